import { describe, expect, test } from "vitest";
import { failure, site, t } from "../../support/helpers.js";

describe("snippets", () => {
  test("give a source, a template or null", async () => {
    const snippets = {
      "a/b": ({ params, context }) => ({ n: params.limit + context }),
      twice: ({ content }) => t('<b sub="list"></b>').sub({ list: [content.sub({ n: 1 }), content.sub({ n: 2 })] }),
      gone: async () => null,
    };
    const page = t(
      '<p snippet="a/b?limit=3" sub:id="n" sub="n"></p><p snippet="twice"><i sub="n"></i></p><p snippet="gone">x</p>',
      { snippets },
    );
    expect(page.variables).toEqual([]);
    expect((await page.sub({ n: "outer" }).runSnippets("!")).getHTML()).toBe(
      '<p id="3!">3!</p><p><b><i>1</i><i>2</i></b></p>',
    );
  });

  test("all start before any has ended, with their loop variables", async () => {
    const waiting = [];
    const meet = () =>
      new Promise((resolve) => {
        waiting.push(() => resolve({ n: waiting.length }));
        if (waiting.length === 2) for (const release of waiting) release();
      });
    const page = t('<p each="x in list" snippet="meet" sub="{x}{n}"></p>', { snippets: { meet } });
    expect((await page.sub({ list: ["a", "b"] }).runSnippets()).getHTML()).toBe("<p>a2</p><p>b2</p>");
  });

  test("one on a bound element goes with its content, to a layout or a fragment", async () => {
    const files = {
      "l.html": '<main sub="c"></main>',
      "p.html": '<p extends="l" bind="c" snippet="s">old</p>',
      "q.html": '<p bind="c" snippet="s">old</p>',
    };
    const builder = site(files, { snippets: { s: () => t("new") } });
    expect((await builder.load("p").runSnippets()).getHTML()).toBe("<main>new</main>");
    expect((await builder.load("q").runSnippets()).fragment("c").getHTML()).toBe("new");
    expect((await builder.load("q").fragment("c").runSnippets()).getHTML()).toBe("new");
  });

  test("a loop over a global, and a form round it, reach inside", async () => {
    const source = '<form fields="f"><p each="i in list" snippet="s"><b sub="i"></b><input name="a"></p></form>';
    const page = t(source, { globals: { list: [1] }, snippets: { s: () => ({}) } });
    const expected = '<form><p><b>1</b><input name="a" value="x"></p></form>';
    expect((await page.runSnippets()).render({ f: { a: "x" } })).toBe(expected);
    expect((await page.sub({ f: { a: "x" } }).runSnippets()).getHTML()).toBe(expected);
  });

  test("one under a false if never runs, and one left unrun is an error", async () => {
    const page = t('<p if="on?" snippet="s"></p>', { snippets: { s: () => expect.unreachable() } });
    expect((await page.sub({ on: false }).runSnippets()).getHTML()).toBe("");
    expect((await page.runSnippets()).getHTML()).toBe("");
    failure("snippet-not-run", () => page.render({ on: true }));
    failure("bad-template", () => t('<p snippet="unknown"></p>'));
  });

  test.each([
    [
      "throws",
      (cause) => {
        throw cause;
      },
    ],
    ["rejects", (cause) => Promise.reject(cause)],
  ])("one that %s fails the call", async (_, s) => {
    const cause = new Error("down");
    const page = t('\n<p snippet="s"></p>', { snippets: { s: ({ context }) => s(context) } });
    await expect(page.runSnippets(cause)).rejects.toMatchObject({
      code: "snippet-failed",
      line: 2,
      cause,
      message: expect.stringContaining('"s"'),
    });
  });
});

describe("a snippet's parameters", () => {
  const snippets = { show: ({ params }) => JSON.stringify(params) };
  const run = async (query, data) =>
    (await t(`<p snippet='show?${query}'></p>`, { snippets }).sub(data).runSnippets()).getHTML();

  test("may be patterns, whose values stay whole", async () => {
    expect(await run("id=n{a | upper}&b={b?}&c=x+y", { a: "x&y=%20" })).toBe(
      '<p>{"id":"nX&amp;Y=%20","b":"","c":"x y"}</p>',
    );
    await expect(run("id={a}", {})).rejects.toMatchObject({ code: "missing-binding" });
  });

  test("may still hold JSON", async () => {
    expect(await run('q={"a":1}', {})).toBe('<p>{"q":"{\\"a\\":1}"}</p>');
  });
});
