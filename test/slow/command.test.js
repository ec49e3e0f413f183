import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { get } from "node:http";
import { describe, expect, test } from "vitest";
import { COMMAND, folder, node, PROJECT, SAVED_AS, start } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";

const sharedNode = warmNode();

/** Runs the command: in a process of its own if it is given standard input, even an empty one. */
function command(cwd, line, input) {
  return (input === undefined ? sharedNode : node)([COMMAND, ...line.split(" ").filter(Boolean)], { cwd, input });
}

test("--help and --version", async () => {
  expect(await command(PROJECT, "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("compile DIR") });
  expect((await command(PROJECT, "--version")).stdout).toBe(
    `${JSON.parse(readFileSync(`${PROJECT}/package.json`)).version}\n`,
  );
});

test.each([
  "",
  "rendr a",
  "render",
  "render a b",
  "render a --port 1",
  "render a --nope",
  "render a --out a",
  "render a --out=",
  "check nowhere",
  "compile .",
  "preview . --port x",
  "check . --config no.js",
])("the wrong call %j has status 2", async (line) => {
  expect(await command(folder(), line)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^error: .*\nSee html-splicer --help/),
  });
});

test.each([
  ["--version", 0],
  ["render gone.html", 1],
  ["rendr a", 2],
])("the process of %j ends with status %i", async (line, status) => {
  expect((await command(folder(), line, "")).status).toBe(status);
});

test.each([
  ["", "\u001b[31merror\u001b[39m: "],
  ["1", "error: "],
])("on a terminal with NO_COLOR=%j, an error starts with %j", async (NO_COLOR, label) => {
  // Node has no way to open a pseudo-terminal, so the stream is only marked as one.
  const asTerminal = ["--import", "data:text/javascript,process.stderr.isTTY = true"];
  const { stderr } = await node([...asTerminal, COMMAND], { env: { ...process.env, TERM: "xterm", NO_COLOR } });
  expect(stderr.slice(0, label.length)).toBe(label);
});

describe("render", () => {
  const files = {
    "site/p.html": '<img src="a"><p sub="v | shout" ></p><i include="q"></i>',
    "site/q.html": "q",
    "html-splicer.config.js": "module.exports = { filters: { shout: (text) => text + '!' } };",
  };

  test("takes the config, a base and data from standard input", async () => {
    const result = await command(folder(files), "render site/p.html --data - --base /s", '{ "v": "é" }');
    expect(result).toEqual({ status: 0, stdout: '<img src="/s/a"><p >é!</p><i>q</i>', stderr: "" });
  });

  test("keeps every digit of a long integer", async () => {
    const page = '<p sub="{id} {all | join} {id | number} {text} {real}"></p>';
    const data = `{ "id": 1234567890123456789, "all": [-9007199254740993.0, 7],
      "text": "\\" 1234567890123456789", "real": 0.50000000000000000000 }`;
    expect((await command(folder({ "p.html": page }), "render p.html --data -", data)).stdout).toBe(
      '<p>1234567890123456789 -9007199254740993, 7 1,234,567,890,123,456,789 " 1234567890123456789 0.5</p>',
    );
  });

  test("--config goes before the config in the working folder", async () => {
    const root = folder({ ...files, "other.mjs": "export default { filters: { shout: (text) => text + '?' } };" });
    const { stdout } = await command(root, "render site/p.html --data - --config other.mjs", '{ "v": "a" }');
    expect(stdout).toContain("<p >a?</p>");
  });

  test.each(Object.entries(SAVED_AS))("reads data in %s", async (_, save) => {
    const root = folder({ ...files, "d.json": save('{\r\n"v": "é" }') });
    await command(root, "render site/p.html --data d.json --out out/p.html");
    expect(readFileSync(`${root}/out/p.html`, "utf8")).toContain("é!");
  });

  test.each([
    ['{\n  "v": 1,\n}', "d.json:3:1: This is not valid JSON"],
    [Buffer.from('{"v": "\xe9"}', "latin1"), "d.json:1:8: These bytes are not valid utf-8"],
    ["7", "d.json:1:1: Data is an object"],
    ["{}", 'p.html:1:17: Nothing is bound to "v"'],
  ])("data %# is a fault that leaves the old output alone", async (data, message) => {
    const root = folder({ ...files, "d.json": data, "out/p.html": "old" });
    expect(await command(root, "render site/p.html --data d.json --out out/p.html")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
    expect([readdirSync(`${root}/out`), readFileSync(`${root}/out/p.html`, "utf8")]).toEqual([["p.html"], "old"]);
  });

  test.each([
    ["site/p", "site/p.html"],
    ["site/p.html", "alias/p.html"],
    ["site/p.html", "site/q.html"],
    ["site/p.html", "site/p.rules.json"],
    ["site/p.html", "d.json"],
    ["site/p.html", "html-splicer.config.js"],
  ])("rendering %s refuses to overwrite its input %s", async (template, out) => {
    const root = folder({ ...files, "d.json": '{ "v": "a" }', "site/p.rules.json": "{}" });
    symlinkSync(`${root}/site`, `${root}/alias`);
    const before = readFileSync(`${root}/${out}`, "utf8");
    expect(await command(root, `render ${template} --data d.json --out ${out}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`--out would overwrite ${out}, which the page is made from.`),
    });
    expect(readFileSync(`${root}/${out}`, "utf8")).toBe(before);
  });

  test("--out writes through a link, and keeps the file's permissions", async () => {
    const root = folder({ "p.html": "new", "kept/p.html": "old" });
    chmodSync(`${root}/kept/p.html`, 0o660);
    symlinkSync(`${root}/kept/p.html`, `${root}/link.html`);
    expect((await command(root, "render p.html --out link.html")).status).toBe(0);
    expect(lstatSync(`${root}/link.html`).isSymbolicLink()).toBe(true);
    expect(readFileSync(`${root}/kept/p.html`, "utf8")).toBe("new");
    expect(statSync(`${root}/kept/p.html`).mode & 0o777).toBe(0o660);
  });

  test.each([
    ["render p.html --out d", 1, "error: Cannot write d: it is not a file."],
    ["render p.html --out p.html/x", 1, "error: Cannot write p.html/x: "],
    ["compile d --out p.html", 1, "error: Cannot write p.html/q.js: "],
    ["check p.html/x", 2, "error: p.html/x is not a folder."],
  ])("%s names the path that cannot be used", async (line, status, message) => {
    const result = await command(folder({ "p.html": "p", "d/q.html": "q" }), line);
    expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});

describe("check", () => {
  const files = {
    "t/a.html": '<p each="x"></p>\n<input sub="y">\n<p include="gone"></p><p include="sub/b"></p>',
    "t/sub/b.html": '<p if="a += b"></p><img src="../there.png"><img src="gone.png"><a href="route"></a>',
    "t/c.html": "<p></p>",
    "t/c.rules.json": '{ "q": {}, "p[": {} }',
    "t/c.data.json": "{",
    "t/there.png": "",
  };

  test("reports every fault once, with no colour off a terminal", async () => {
    const { status, stdout } = await command(folder(files), "check t");
    expect(status).toBe(1);
    expect(stdout.replace(/(error|warning): .*\[/g, "$1 [").split("\n")).toEqual([
      "t/a.html:1:11: error [bad-template]",
      "t/a.html:2:8: error [bad-template]",
      "t/a.html:3:4: error [not-found]",
      "t/c.data.json:1:2: error [bad-value]",
      "t/c.rules.json:1:3: error [unmatched-rule]",
      "t/c.rules.json:1:12: error [bad-template]",
      "t/sub/b.html:1:10: error [bad-template]",
      "t/sub/b.html:1:54: warning [missing-asset]",
      "3 templates, 7 errors, 1 warning",
      "",
    ]);
  });

  test("a warning is no failure, and --json and --variables give the contract", async () => {
    const root = folder({ "p.html": '<img src="a"><p bind="b" each="x in list" sub="{x.name}{note?}"></p>' });
    const { status, stdout } = await command(root, "check . --json --variables");
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      problems: [{ file: "p.html", line: 1, column: 11, severity: "warning", code: "missing-asset" }],
      templates: [
        {
          file: "p.html",
          variables: [
            { name: "list", kind: "each" },
            { name: "note", optional: true },
          ],
          itemFields: ["list[].name"],
          bindings: ["b"],
        },
      ],
    });
    expect((await command(root, "check . --variables")).stdout).toContain(
      "p.html\n  needs  list (each)\n  takes  note (sub)\n  reads  list[].name\n  offers b\n",
    );
  });

  test("warns of a name that the sample data spells otherwise, and knows that a tested name is optional", async () => {
    const root = folder({
      "p.html": '<p sub="{titel}{other}"></p><p if="flash" sub="flash"></p>',
      "p.data.json": '{ "title": 1 }',
    });
    const { stdout } = await command(root, "check . --variables");
    expect(stdout).toContain('p.html:1:4: warning: The sample data has no "titel". Did you mean "title"?');
    expect(stdout).toContain("takes  flash (sub)");
    expect(stdout).toContain("1 warning");
  });

  test("says that a template is a link which leaves the folder", async () => {
    const root = folder({ "t/a.html": "a", "b.html": "b" });
    symlinkSync(`${root}/b.html`, `${root}/t/b.html`);
    expect(await command(root, "check t")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(
        /^t\/b.html:1:1: error: .* b.html is a link that leads to no file inside the roots/,
      ),
    });
  });

  test("finds nothing wrong with the shop", async () => {
    const { stdout } = await command(PROJECT, "check templates --config docs/examples/shop/html-splicer.config.js");
    expect(stdout).toMatch(/^\d+ templates, 0 errors, 0 warnings/);
  });
});

describe("preview", () => {
  // fetch() would tidy the path and refuse the header.
  const ask = (url, path, headers) =>
    new Promise((resolve) =>
      get(url, { path, headers }, async (response) =>
        resolve({ status: response.statusCode, body: Buffer.concat(await response.toArray()).toString() }),
      ),
    );

  test("a tag with no data keeps its sample", async () => {
    const root = folder({
      "layout.html": '<link href="a.css"><main sub="content">layout</main><ul ins="l.x"></ul>',
      "d/p.html":
        '<div extends="layout" bind="content"><b sub="a">1</b><b sub="z">2</b><b sub="{a}!">3</b><b sub="{a}{z}">4</b><a href="#" class="on" sub:href="/{z}" sub:class.on="z" sub:class.off="z" if="z"></a><i each="x in zs" sub="x.n">5</i><i each="x in list" sub="x">6</i><i if="no">7</i></div>',
      "d/p.data.json": '{ "a": "A", "list": [8, 9], "no": false }',
    });
    const url = await start([COMMAND, "preview", root, "--port", "0"], { cwd: root });
    expect((await ask(url, "/d/p.html")).body.split("<script")[0]).toBe(
      '<link href="/a.css"><main><b>A</b><b>2</b><b>A!</b><b>4</b><a href="#" class="on"></a><i>5</i><i>8</i><i>9</i></main><ul></ul>',
    );
    expect((await ask(url, "/")).body).toContain('href="/?page=d/p.html"');
  });

  test("a pattern is written as in a render, also in a script or a style", async () => {
    const root = folder({
      "p.html":
        '<script sub="f({n | json}, {n, plural, one {1} other {0}})"></script><style sub="{n, select, 2 {a} other {b}}"></style><script sub="f({z | json})">kept</script><b sub="{z?}{z | default(n)}!">x</b>',
      "p.data.json": '{ "n": 2 }',
    });
    const url = await start([COMMAND, "preview", root, "--port", "0"], { cwd: root });
    expect((await ask(url, "/p.html")).body.split("<script src")[0]).toBe(
      "<script>f(2, 0)</script><style>a</style><script>kept</script><b>2!</b>",
    );
  });

  test("a filter that lacks its argument keeps the sample, and a prop that a tag leaves out is not made up", async () => {
    const root = folder({
      "html-splicer.config.js": 'module.exports = { components: { "x-field": "field" } };',
      "field.html": '<p props="error? hints?"><em if="error">Wrong</em><u each="hint in hints?">Hint</u></p>',
      "p.html":
        '<b sub="total | currency(code)">1</b><i each="x in list | limit(n)">2</i><i each="x in groups | get(k)">3</i><x-field></x-field>',
      "p.data.json": '{ "total": 5, "list": [1, 2] }',
    });
    const url = await start([COMMAND, "preview", root, "--port", "0"], { cwd: root });
    expect((await ask(url, "/p.html")).body.split("<script")[0]).toBe("<b>1</b><i>2</i><i>3</i><p></p>");
  });

  test("a link to a folder shows its index page, and an escaped name its page", async () => {
    const root = folder({
      "index.html": "home",
      "a b/index.html": '<img src="c.png"><p sub="v">sample</p>',
      "a b/index.data.json": '{ "v": "data" }',
      "bare/p.html": "p",
    });
    const url = await start([COMMAND, "preview", root, "--port", "0"], { cwd: root });
    for (const path of ["/a%20b/", "/a%20b", "/a%20b/?q=1", "/a%20b/index%2Ehtml"]) {
      expect((await ask(url, path)).body.split("<script")[0], path).toBe('<img src="/a%20b/c.png"><p>data</p>');
    }
    expect((await ask(url, "/bare/")).status).toBe(404);
    expect((await ask(url, "/")).body).toContain("<h1>Templates</h1>");
  });

  test("serves assets, and nothing outside its folder", async () => {
    const root = folder({
      "site/a.css": "p{}",
      "site/.env": "SECRET",
      "secret.txt": "SECRET",
      "secret.html": "SECRET",
    });
    symlinkSync(`${root}/secret.txt`, `${root}/site/link.txt`);
    const url = await start([COMMAND, "preview", "site", "--port", "0"], { cwd: root });
    expect(await ask(url, "/a.css?v=1")).toEqual({ status: 200, body: "p{}" });
    for (const path of [
      "/../secret.txt",
      "/..%2fsecret.html",
      "/%2e%2e/secret.txt",
      "/..\\secret.txt",
      `/${root}/secret.txt`,
      "/link.txt",
      "/.env",
      "/%00",
      "/%",
    ]) {
      expect(await ask(url, path), path).toEqual({ status: 404, body: expect.not.stringContaining("SECRET") });
    }
    expect((await ask(url, "/a.css", { host: "elsewhere.test" })).status).toBe(403);
  });
});
