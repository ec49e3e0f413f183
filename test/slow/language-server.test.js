import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Editor } from "../support/editor.js";
import { COMMAND, folder, node, PROJECT, project, run, write } from "../support/helpers.js";

const CONFIG = "html-splicer.config.js";
const WITH_PARTS = { [CONFIG]: 'export default { roots: "site", components: { "x-*": "parts/*" } };' };

async function open(files, options, root = folder({ "package.json": '{ "type": "module" }', ...files })) {
  const editor = await Editor.start(root, options);
  onTestFinished(async () => expect(await editor.quit()).toBe(0));
  return editor;
}

const brief = (diagnostics = []) =>
  diagnostics.map(({ range: { start, end }, code }) => `${start.line}:${start.character}-${end.character} ${code}`);
const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const shown = (editor, name) => eventually(() => brief(editor.diagnostics.get(name)));

describe("diagnostics", () => {
  test("are those of check, for text that is not saved", async () => {
    const text = '<p sbu="a"></p>\n<p each="a"></p><img src="no.png">\n<x-none></x-none><p include="gone"></p>';
    const editor = await open({ ...WITH_PARTS, "site/p.html": "" });
    const diagnostics = await editor.type("site/p.html", text);
    write(editor.root, { "site/p.html": text });
    const { problems } = JSON.parse((await node([COMMAND, "check", "site", "--json"], { cwd: editor.root })).stdout);
    expect(problems).toHaveLength(5);
    expect(
      diagnostics.map(({ range: { start }, severity, code, message }) => ({
        file: join("site", "p.html"),
        line: start.line + 1,
        column: start.character + 1,
        severity: severity === 1 ? "error" : "warning",
        code,
        message,
      })),
    ).toEqual(problems);
  });

  test("count UTF-16 units and CRLF, and follow edits in a file that was never saved", async () => {
    const editor = await open({});
    const name = "new folder/é.html";
    expect(brief(await editor.type(name, '<p>\r\n😀<b sbu="a"></b>'))).toEqual(["1:5-12 misspelt-directive"]);
    const range = { start: { line: 1, character: 6 }, end: { line: 1, character: 8 } };
    expect(await editor.type(name, "ub", range)).toEqual([]);
    expect(brief(await editor.type(name, '<p>\r\n<b sub="a'))).toEqual(["1:0-2 bad-template"]);
    await editor.close(name);
    await shown(editor, name).toEqual([]);
  });

  test("include the guess at a saved file's encoding", async () => {
    const editor = await open({ "p.html": Buffer.from("<p>caf\xe9</p>", "latin1") });
    expect((await editor.type("p.html", "<p>café</p>")).map(({ code }) => code)).toEqual(["guessed-encoding"]);
  });

  test("follow another file, in the editor and on disk", async () => {
    const editor = await open({ ...WITH_PARTS, "site/parts/a.html": "<b></b>" });
    expect(await editor.type("site/p.html", "<x-a/>")).toEqual([]);
    await editor.type("site/parts/a.html", '<b props="n" sub="n"></b>');
    await shown(editor, "site/p.html").toEqual(["0:0-5 bad-template"]);
    await editor.close("site/parts/a.html");
    await shown(editor, "site/p.html").toEqual([]);
    rmSync(join(editor.root, "site/parts/a.html"));
    await shown(editor, "site/p.html").toEqual(["0:0-5 not-found"]);
  });

  test("show in a layout, once, what only its pages' data brings out", async () => {
    const page = '<p extends="layout"></p>';
    const data = '{ "n": "many" }';
    const editor = await open({
      "layout.html": "",
      "a.html": page,
      "a.data.json": data,
      "b.html": page,
      "b.data.json": data,
    });
    await editor.type("layout.html", '<p sub="n | number"></p>');
    await shown(editor, "layout.html").toEqual(["0:3-19 bad-value"]);
    expect(brief(await editor.type("layout.html", '\n<p sub="n | number"></p>'))).toEqual(["1:3-19 bad-value"]);
    expect(await editor.type("layout.html", '<p sub="n"></p>')).toEqual([]);
  });

  test("show a fault of the open page's data in that file", async () => {
    const editor = await open({ "p.html": "", "p.data.json": "{ a" });
    await editor.type("p.html", "<p></p>");
    await eventually(() => editor.diagnostics.get("p.data.json")?.[0].code).toBe("bad-value");
    write(editor.root, { "p.data.json": "{}" });
    await shown(editor, "p.data.json").toEqual([]);
  });

  test("leave alone what is no template", async () => {
    const editor = await open({ ...WITH_PARTS, "site/a.css": "" });
    expect(await editor.type("coverage/index.html", '<p sbu="a">')).toEqual([]);
    expect(await editor.type("site/a.css", '<p sbu="a">')).toEqual([]);
  });
});

describe("the config", () => {
  const PAGE = '<p sub="a | shout"></p>';
  const GOOD = "export default { filters: { shout: String } };";

  test("is followed from when it is written, with the modules that it imports", async () => {
    const editor = await open({ "filters.js": "export default { shout: String };" });
    expect(brief(await editor.type("p.html", PAGE))).toEqual(["0:12-17 bad-template"]);
    write(editor.root, { [CONFIG]: 'import filters from "./filters.js"; export default { filters };' });
    await shown(editor, "p.html").toEqual([]);
    write(editor.root, { "filters.js": "export default {};" });
    await shown(editor, "p.html").toEqual(["0:12-17 bad-template"]);
  });

  test.each([
    ['throw new Error("No database");', "No database"],
    ["export default {", "Unexpected end"],
    ["export default { rots: 1 };", '"roots"'],
    ['export default { messages: "de.json" };', "Cannot read the messages"],
    ["process.exit(1);", "ended the process"],
  ])("%s is reported, until it is mended", async (source, reason) => {
    const editor = await open({ [CONFIG]: source });
    expect(await editor.type("p.html", PAGE)).toEqual([]);
    await eventually(() => editor.diagnostics.get(CONFIG)).toMatchObject([
      { code: "bad-config", message: expect.stringContaining(reason) },
    ]);
    expect(editor.messages).toEqual([expect.stringContaining(reason)]);
    write(editor.root, { [CONFIG]: GOOD });
    await shown(editor, CONFIG).toEqual([]);
    expect(await editor.ask("completion", "p.html", '<p sub="a | ‸">')).toContainEqual(
      expect.objectContaining({ label: "shout" }),
    );
  });

  test("that throws leaves the directives to complete", async () => {
    const editor = await open({ [CONFIG]: "throw 1;" });
    expect(await editor.ask("completion", "p.html", "<p ‸>")).toContainEqual(
      expect.objectContaining({ label: "each" }),
    );
  });

  test("that never ends is replaced by the next save", async () => {
    const editor = await open({ [CONFIG]: 'console.log("stuck"); for (;;);' });
    const answered = editor.type("p.html", '<p sbu="a">');
    await eventually(() => editor.log).toContain("stuck");
    write(editor.root, { [CONFIG]: GOOD });
    expect(brief(await answered)).toEqual(["0:3-10 misspelt-directive"]);
  });

  test("may print, throw later, and leave a timer", async () => {
    const noise = `import { writeSync } from "node:fs";
      console.log("one"); writeSync(1, "two\\n");
      setInterval(() => {}, 1000); setTimeout(() => { throw new Error("three"); });`;
    const editor = await open({ [CONFIG]: noise + GOOD });
    await editor.type("p.html", "");
    await eventually(() => editor.log).toMatch(/one\ntwo\n.*three/s);
    expect(await editor.type("p.html", PAGE)).toEqual([]);
    expect([...editor.diagnostics.keys()]).toEqual(["p.html"]);
  });

  test("that is nearest to a file counts, with its prefix", async () => {
    const editor = await open(
      { [CONFIG]: GOOD, [`b/${CONFIG}`]: 'export default { roots: "site", attributePrefix: "data-splice-" };' },
      { capabilities: {} },
    );
    expect(await editor.type("a/p.html", PAGE)).toEqual([]);
    const items = await editor.ask("completion", "b/site/p.html", "<p ‸>");
    expect(items.map(({ textEdit }) => textEdit.newText)).toContain("data-splice-sub-href");
  });
});

describe("the root", () => {
  const PAGE = '<p include="nav"></p>';

  test("is a folder named views or templates, if no config has one", async () => {
    const editor = await open({ "app/views/nav.html": "" });
    expect(await editor.type("app/views/shop/p.html", PAGE)).toEqual([]);
  });

  test("can be given, as can the config", async () => {
    const files = { "pages/nav.html": "", "own.js": "export default { filters: { shout: String } };" };
    const editor = await open(files, { args: ["pages", "--config", "own.js", "--stdio"] });
    expect(await editor.type("pages/p.html", `${PAGE}<p sub="a | shout"></p>`)).toEqual([]);
  });

  test("may be reached through a link, which the answers keep", async () => {
    const config = 'export default { roots: new URL("site", import.meta.url) };';
    const above = folder({
      "package.json": '{ "type": "module" }',
      [`real/${CONFIG}`]: config,
      "real/site/nav.html": "",
    });
    symlinkSync(join(above, "real"), join(above, "link"), "junction");
    const editor = await open({}, {}, join(above, "link"));
    const [{ uri }] = await editor.ask("definition", "site/p.html", '<p include="n‸av">');
    expect(uri).toBe(editor.uriOf("site/nav.html"));
  });

  test("of a theme lets a file lead to the one that it overrides", async () => {
    const config = 'export default { roots: ["own", "theme"] };';
    const editor = await open({ [CONFIG]: config, "own/nav.html": "", "theme/nav.html": "" });
    const [{ uri }] = await editor.ask("definition", "own/nav.html", '<p include="n‸av">');
    expect(uri).toBe(editor.uriOf("theme/nav.html"));
    const uses = await editor.ask("references", "theme/nav.html", "‸");
    expect(uses.map((use) => use.uri)).toEqual([editor.uriOf("own/nav.html")]);
  });
});

test("no other command loads the server's libraries", async () => {
  const listing = `process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));`;
  const cwd = folder({ "list.cjs": listing, "p.html": "" });
  const loadedBy = async (...args) => (await node(["-r", "./list.cjs", COMMAND, ...args], { cwd })).stderr;
  expect(await loadedBy("lsp")).toContain("vscode-languageserver");
  expect(await loadedBy("check", ".")).not.toContain("vscode-languageserver");
});

test("Neovim, with the documented set-up, gets every feature", async () => {
  const [, setUp] = /```lua.*\n([^`]*)```/.exec(readFileSync(join(PROJECT, "docs/editors.md"), "utf8"));
  const cwd = project({
    ...WITH_PARTS,
    "init.lua": setUp,
    "session.lua": readFileSync(join(PROJECT, "test/support/neovim.lua")),
    "site/parts/card.html": '<b props="title" sub="title"></b>',
    "site/p.html": '<x-card title="a"/>\r\n',
    "site/p.data.json": '{ "user": { "name": "Ada" } }',
  });
  const env = { ...process.env, XDG_STATE_HOME: cwd, XDG_CACHE_HOME: cwd };
  const args = ["--clean", "--headless", "-n", "-c", "luafile session.lua", "-c", "quitall!"];
  const { stdout, stderr } = await run("nvim", args, { cwd, env });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    marked: 'sbu="a"',
    completion: ["name"],
    hover: expect.stringContaining("'Ada'"),
    definition: "card.html",
    references: 1,
  });
});
