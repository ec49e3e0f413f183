// A site of many templates that are each rendered a few times, so that the engine has optimised none of their code.
import { Eta } from "eta";
import { TemplateBuilder } from "html-splicer";
import { median } from "./timing.js";

const [TEMPLATES, RENDERS, ROUNDS] = [300, 100, 5];

const rowsFor = (key) =>
  Array.from({ length: 20 }, (_, id) => ({ id, [key]: `Tea number ${id} of the shop`, isNew: id % 3 === 0 }));

const ENGINES = {
  "html-splicer"(key) {
    const page = new TemplateBuilder().newTemplate(
      `<h1 sub="title"></h1><ul class="${key}"><li each="row in rows"><a sub:href="/tea/{row.id}" sub="row.${key}"></a><b if="row.isNew">New</b></li></ul>`,
    );
    return (data) => page.renderBytes(data);
  },
  Eta(key) {
    const eta = new Eta({ autoTrim: false });
    const page = eta.compile(
      `<h1><%= it.title %></h1><ul class="${key}"><% for (const row of it.rows) { %><li><a href="/tea/<%= row.id %>"><%= row.${key} %></a><% if (row.isNew) { %><b>New</b><% } %></li><% } %></ul>`,
    );
    return (data) => Buffer.from(eta.render(page, data));
  },
};

function timeSite(prepare, round) {
  const pages = Array.from({ length: TEMPLATES }, (_, index) => {
    const key = `name${round}_${index}`;
    return [prepare(key), { title: "Teas", rows: rowsFor(key) }];
  });
  const start = performance.now();
  for (let turn = 0; turn < RENDERS; turn++) for (const [render, data] of pages) render(data);
  const [render, data] = pages[0];
  return { ms: performance.now() - start, page: Buffer.from(render(data)).toString() };
}

const rounds = Array.from({ length: ROUNDS }, (_, round) =>
  Object.values(ENGINES).map((prepare) => timeSite(prepare, round)),
);
if (rounds.some(([ours, theirs]) => ours.page !== theirs.page)) throw new Error("The engines write different pages.");
const [ours, theirs] = [0, 1].map((engine) => median(rounds.map((round) => round[engine].ms)));
console.log(
  `${TEMPLATES} templates, the first ${RENDERS} renders of each: ${ours.toFixed(0)} ms, Eta ${theirs.toFixed(0)} ms, speed ${(theirs / ours).toFixed(2)}`,
);
