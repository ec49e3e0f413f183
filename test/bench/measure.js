// One measurement, in a process of its own: node measure.js NAME [ARGUMENT]. It prints JSON.
import { median, microsecondsPerCall } from "./timing.js";

const [name, argument] = process.argv.slice(2);
const importStart = performance.now();
const { TemplateBuilder } = await import("html-splicer");
const importMs = performance.now() - importStart;
const { splicerPages } = await import("./pages.js");
const builder = new TemplateBuilder();

const itemAt = (index) => ({ name: `Tea & biscuits no. ${index}`, quantity: index % 9, price: "€4.50" });

function scaling(action) {
  const items = Array.from({ length: Number(argument) }, (_, index) => itemAt(index));
  const times = [1, 2, 3, 4, 5].map(() => microsecondsPerCall(() => action(items), 1));
  return { ms: median(times) / 1000, peakMB: process.resourceUsage().maxRSS / 1024 };
}

function heapMB() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

const MEASUREMENTS = {
  async race() {
    const { raceWorkload } = await import("./workloads.js");
    return raceWorkload(argument);
  },
  async import() {
    const { createRequire } = await import("node:module");
    return {
      ms: importMs,
      hasJSDOM: Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes("jsdom")),
    };
  },
  load() {
    const [, head, card, foot] = /(.*?)(<article.*<\/article>)(.*)/.exec(splicerPages.catalogue);
    const source = head + card.repeat(Math.ceil(70_000 / card.length)) + foot;
    const times = Array.from({ length: 41 }, () => microsecondsPerCall(() => builder.newTemplate(source), 1) / 1000);
    return { firstMs: times[0], ms: median(times) };
  },
  each() {
    const page = builder.newTemplate(
      '<table><tr each="i in items"><td sub="i.name"><td sub="i.quantity"><td sub="i.price"></table>',
    );
    return scaling((items) => page.renderBytes({ items }));
  },
  ins() {
    const [cart, row] = [splicerPages.cart, splicerPages.row].map((source) => builder.newTemplate(source));
    return scaling((items) => items.reduce((page, item) => page.ins("cart", row.sub(item)), cart).getBytes());
  },
  bases() {
    const page = builder.newTemplate('<link href="css/a.css"><img sub:src="image">');
    const heaps = [];
    for (let index = 1; index <= 1_000_000; index++) {
      page.renderBytes({ image: `img/${index}.png` }, `/tenant-${index}`);
      if (index === 100_000 || index === 1_000_000) heaps.push(heapMB());
    }
    return { heaps };
  },
};

console.log(JSON.stringify(await MEASUREMENTS[name]()));
