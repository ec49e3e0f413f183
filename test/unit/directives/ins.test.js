import { describe, expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";

test("sub with ins gives the content, then the insertions", () => {
  expect(t('<p sub="a" ins="l.x">x</p>').ins("l", { x: 2 }).render({ a: 1 })).toBe("<p>12</p>");
});

describe("ins", () => {
  const row = t('<ul bind="row"><li sub="n"></li></ul>');

  test("appends once to every covered tag, and skips an optional one", () => {
    const page = t('<p ins="l.a">0</p><p ins="l.b"></p><p ins="l.c?"></p>');
    expect(page.ins("l", { a: 1, b: 2 }).ins("l", { a: 3, b: 4, c: 5 }).getHTML()).toBe("<p>013</p><p>24</p><p>5</p>");
  });

  test("takes nothing from the globals", () => {
    failure("missing-binding", () => t('<p ins="l.a"></p>', { globals: { a: 1, l: { a: 1 } } }).ins("l", {}));
  });

  test("needs a prefix, so a name with no dot is a load error", () => {
    failure("bad-argument", () => t("").ins(null, {}));
    failure("bad-template", () => t('<p ins="a"></p>'));
  });

  test.each(["insComplete", "getHTML", "getBytes", "getDocument", "toString", "render"])(
    "%s needs an insertion",
    (method) => {
      expect(failure("missing-insertion", () => t('<p ins="l.a"></p>')[method]()).variable).toBe("l.a");
    },
  );

  test("insComplete puts the tags out of a host's reach", () => {
    const inner = t('<p bind="c" ins="l.a"></p>').ins("l", { a: 1 });
    const host = t('<main sub="c"></main>');
    expect(host.sub(inner).ins("l", { a: 2 }).getHTML()).toBe("<main>12</main>");
    failure("bad-argument", () => host.sub(inner.insComplete()).ins("l", { a: 2 }));
  });

  test("every step of a long chain stays as it was, and can branch", () => {
    const steps = [t('<ul ins="l.row?"></ul>')];
    for (let n = 0; n < 20; n++)
      steps.push(
        steps[n].ins("l", n % 7 ? row.sub({ n }) : t(`<p bind="row"><li>${n}</li></p>`.replaceAll("p", "ol"))),
      );
    const list = (count) => Array.from({ length: count }, (_, n) => `<li>${n}</li>`).join("");
    for (const count of [20, 3, 11, 12, 0]) {
      expect(steps[count].getHTML()).toBe(`<ul>${list(count)}</ul>`);
      expect(steps[count].ins("l", row.sub({ n: "x" })).getHTML()).toBe(`<ul>${list(count)}<li>x</li></ul>`);
    }
  });

  test("a long run of calls keeps its order, its open tags and each earlier template", () => {
    const isOpen = (n) => n % 100 === 99;
    const steps = [t('<ul ins="l.row?"></ul>')];
    for (let n = 0; n < 800; n++) steps.push(steps[n].ins("l", isOpen(n) ? row : row.sub({ n })));
    for (const count of [800, 255, 256, 257, 513]) {
      const items = Array.from({ length: count }, (_, n) => `<li>${isOpen(n) ? "late" : n}</li>`);
      expect(steps[count].render({ n: "late" })).toBe(`<ul>${items.join("")}</ul>`);
    }
  });

  test("a later call reaches the ins tags of earlier rows", () => {
    const nested = t('<div bind="row"><ol ins="l.row?"></ol></div>');
    const page = t('<ul ins="l.row"></ul>')
      .ins("l", row.sub({ n: 1 }))
      .ins("l", nested)
      .ins("l", row.sub({ n: 2 }));
    expect(page.getHTML()).toBe("<ul><li>1</li><ol><li>2</li></ol><li>2</li></ul>");
  });
});

test("a template that has had insertions may be a source of its own next one", () => {
  const page = t('<p ins="list.row"></p><b remove bind="row">own</b>').ins("list", { row: "first " });
  expect(page.ins("list", page).getHTML()).toBe("<p>first own</p>");
});
