import { readdirSync, renameSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { watching } from "../support/check.js";
import { COMMAND, folder, write } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";

const node = warmNode();
const run = (files, line) => node([COMMAND, ...line.split(" ")], { cwd: folder(files) });

describe("sample data", () => {
  test("each value of the wrong kind is an error at its tag, also in a layout", async () => {
    const files = {
      "layout.html": '<h1 sub="shop.name"></h1><main sub="content"></main>',
      "p.html": `<div extends="layout" bind="content">
<p each="tea in teas" sub="tea"></p>
<p sub="shop.opened | date"></p>
<p sub="absent"></p><ul ins="list.row"></ul></div>`,
      "p.data.json": '{ "shop": { "name": {}, "opened": "soon" }, "teas": "Assam" }',
    };
    const { status, stdout } = await run(files, "check .");
    expect(status).toBe(1);
    expect(stdout.split("\n")).toEqual([
      expect.stringMatching(/^layout.html:1:5: error: "shop.name" is an object.* p.data.json. \[bad-value\]$/),
      'p.html:2:4: error: "teas" is a string, but each needs an array or another iterable. The data is that of p.data.json. [bad-value]',
      expect.stringMatching(/^p.html:3:4: error: .*date.*\[bad-value\]$/),
      "2 templates, 3 errors, 0 warnings",
      "",
    ]);
  });

  test("a fault in an item of a list is reported once", async () => {
    const files = {
      "p.html": '<p each="t in teas" sub="t.name"></p>',
      "p.data.json": '[{ "teas": [{ "name": {} }] }]',
    };
    expect((await run(files, "check .")).stdout).toMatch(/^p.html:1:21: error: "t.name" .*\n1 template, 1 error, 0 w/);
  });

  test("a name that the items of a list have only in another spelling is a warning", async () => {
    const files = {
      "p.html": '<p each="t in teas" sub:id="t.note">\n<b each="s in t.sizes" sub="{s.gram} {s.other}"></b></p>',
      "p.data.json": '{ "teas": [{ "nose": 1 }, { "note": 1, "sizes": [{ "grams": 50 }] }] }',
    };
    expect((await run(files, "check .")).stdout).toBe(
      'p.html:2:24: warning: The sample data has no "s.gram". Did you mean "s.grams"? [missing-binding]\n1 template, 0 errors, 1 warning\n',
    );
  });

  test("names that it lacks are no fault in logic and props either", async () => {
    const files = {
      "p.html": `<div props="label"><p if="a > b" sub="label"></p><p else sub="{n, plural, other {#}}"></p>
<p each="k, v in o" sub="v | currency(c)" sub:hidden="d == 1"></p><form fields="f"><input name="x"></form></div>`,
      "p.data.json": "{}",
    };
    expect((await run(files, "check .")).stdout).toBe("1 template, 0 errors, 0 warnings\n");
  });

  test("it may be partial, and leaves snippets and dummy text alone", async () => {
    const files = {
      "html-splicer.config.mjs": "export default { dummyMarker: /Lorem/, snippets: { s() { throw new Error(); } } };",
      "p.html": '<p sub="a">Lorem</p><p snippet="s" sub="{b} {c}"></p><p each="x in xs" sub="x.y | number"></p>',
      "p.data.json": '{ "b": 1 }',
    };
    const { stdout } = await run(files, "check . --config html-splicer.config.mjs");
    expect(stdout).toBe("1 template, 0 errors, 0 warnings\n");
  });
});

test.each([
  ["<p sbu=a></p>", "check .", 0],
  ["<p sbu=a></p>", "check . --strict", 1],
  ["<p sbu=a></p>", "check . --strict --json", 1],
  ["<p sub=a></p>", "check . --strict", 0],
])("for %s, %s has status %i", async (source, line, status) => {
  expect((await run({ "p.html": source }, line)).status).toBe(status);
});

test("compile tells of a guessed encoding, and still writes the module", async () => {
  const cwd = folder({ "t/p.html": Buffer.from("caf\xe9", "latin1") });
  const { status, stderr } = await node([COMMAND, "compile", "t", "--out", "out"], { cwd });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^t\/p.html:1:4: warning: .*\[guessed-encoding\]\n$/)]);
  expect(readdirSync(`${cwd}/out`)).toContain("p.js");
});

describe.each([
  ["export default {", "Unexpected end of input"],
  ["export default { root: 1 };", 'TemplateBuilder has no option "root". Did you mean "roots"?'],
  ['export default { rules: { "p[": {} } };', "p["],
  ['throw new Error("no\\ndatabase");', "no database"],
])("the broken config %s", (config, message) => {
  const files = { "c.mjs": config, "p.html": "" };

  test("is a problem in JSON", async () => {
    const { status, stdout, stderr } = await run(files, "check . --config c.mjs --json --variables");
    const problem = { file: "c.mjs", line: 1, column: 1, severity: "error", code: "bad-config" };
    expect([status, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout)).toEqual({
      problems: [{ ...problem, message: expect.stringContaining(message) }],
      templates: [],
    });
  });

  test("is otherwise an error of the command", async () => {
    const result = await run(files, "check . --config c.mjs");
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(/^error: /) });
  });
});

describe("--watch", () => {
  // A save that is not atomic could be seen half done.
  function save(root, name, content) {
    write(root, { ".draft": content });
    renameSync(`${root}/.draft`, `${root}/${name}`);
  }

  test("reports again after each change, and outlives faults and the loss of its folder", async () => {
    const root = folder({ "t/p.html": "<p></p>" });
    const next = watching(root, "t");
    expect(await next()).toEqual(["Checking t", "1 template, 0 errors, 0 warnings"]);
    save(root, "t/q.html", "<p each></p>");
    expect((await next()).at(-1)).toBe("2 templates, 1 error, 0 warnings");
    renameSync(`${root}/t`, `${root}/away`);
    expect((await next())[1]).toMatch(/^t:1:1: error: .*\[not-found\]$/);
    save(root, "away/q.html", "<p></p>");
    renameSync(`${root}/away`, `${root}/t`);
    expect(await next()).toEqual(["Checking t", "2 templates, 0 errors, 0 warnings"]);
  });

  test.each([
    ["c.mjs", "export default"],
    ["c.cjs", "module.exports ="],
  ])("follows the config %s and its other roots, with a line of JSON for each report", async (name, exported) => {
    const root = folder({ [name]: `${exported} {`, "t/p.html": '<p include="part"></p>', "base/other.html": "" });
    const next = watching(root, "t", "--json", "--config", name);
    const codes = async () => JSON.parse((await next())[0]).problems.map(({ code }) => code);
    expect(await codes()).toEqual(["bad-config"]);
    save(root, name, `${exported} {};`);
    expect(await codes()).toEqual(["not-found"]);
    save(root, "base/part.html", "<b sbu=a></b>");
    save(root, name, `${exported} { roots: ["t", "base"] };`);
    expect(await codes()).toEqual(["misspelt-directive"]);
    save(root, "base/part.html", "<b></b>");
    expect(await codes()).toEqual([]);
  });
});
