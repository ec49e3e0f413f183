import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { COMMAND, folder, node, project, write } from "../support/helpers.js";

const TSCONFIG = { compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [] } };
const CONFIG = `export default {
  roots: "t",
  components: { "x-*": "parts/*" },
  globals: { site: { name: "Shop" }, flash: null },
  filters: { mine: (value) => value },
  snippets: { stock: () => ({ left: 1 }) },
};`;
const TYPES = `
enum Size { Small = "s" }
interface User { name: string; nick?: string; address: { city: string } | null; greet(): string }
interface Line { id: number; price: number; product: { title: string; tags: string[] } }
interface Tree { label: string; children: Tree[] }`;
const ARGUMENTS = [COMMAND, "check", "t", "--types", "tsconfig.json", "--json"];

const declaring = (pages, more = "") =>
  `import type { HTMLTemplate } from "html-splicer";${TYPES}
declare module "html-splicer" { interface PageData { ${pages} } ${more} }`;

function program(pages, files, more) {
  return project({
    "tsconfig.json": JSON.stringify(TSCONFIG),
    "html-splicer.config.js": CONFIG,
    "data.ts": declaring(pages, more),
    ...files,
  });
}

async function problemsIn(cwd) {
  const { stdout, stderr, status } = await node(ARGUMENTS, { cwd });
  expect(stderr).toBe("");
  const errors = JSON.parse(stdout).problems.filter(({ severity }) => severity === "error");
  expect(status).toBe(errors.length === 0 ? 0 : 1);
  return errors;
}

const linesOf = (problems) =>
  problems.map(({ file, line, column, message }) => `${file.replaceAll("\\", "/")}:${line}:${column} ${message}`);

/** Each row is a line of one page, and then the names that are wrong in it. */
async function expectWrong(data, rows, files = {}, more = "") {
  const page = rows.map(([line]) => line).join("\n");
  const problems = await problemsIn(program(`page: ${data}`, { "t/page.html": page, ...files }, more));
  const namesAt = (index) =>
    problems.filter(({ line }) => line === index + 1).map(({ message }) => /"(.*?)"/.exec(message)[1]);
  expect(problems.filter(({ file, code }) => !/page\.html$/.test(file) || !/undeclared|not-a-list/.test(code))).toEqual(
    [],
  );
  expect(rows.map(([line], index) => [line, ...namesAt(index)])).toEqual(rows);
}

test("paths are followed in text, attributes, conditions, optional names and let", () =>
  expectWrong("{ user: User; count: number; when: Date; größe: number; 'first name': string }", [
    ['<p sub="{user.name} {user.nick?} {user.address.city} {user.name.length} {größe} {first name}"></p>'],
    ['<p sub="user.nmae"></p>', "user.nmae"],
    ['<p sub="usr.address.town"></p>', "usr.address.town"],
    ['<a sub:href="/u/{user.id}" sub:class="user.kind">u</a>', "user.id", "user.kind"],
    [
      '<p if="user.isAdmin and count > 1">a</p><p else-if="cuont" sub="user.age"></p>',
      "user.isAdmin",
      "cuont",
      "user.age",
    ],
    ['<p sub="user.nikc?"></p><p sub="nite ?? user.name"></p>', "user.nikc", "nite"],
    ['<p let:home="user.address" sub="{home.city} {home.zip}"></p>', "home.zip"],
    ['<p let:lost="user.adress" sub="{lost.city} {lost.zip}"></p>', "user.adress"],
    ['<p let:either="count ? user : user.address" sub="{either.city} {either.name} {either.x}"></p>', "either.x"],
    ['<p sub="{count, plural, one {{user.one}} other {#}}"></p>', "user.one"],
    ['<p sub="{count.length} {when.year} {user.name.trim}"></p>', "count.length", "when.year", "user.name.trim"],
    [`<p sub="user['name']"></p><p sub="user['nmae']"></p>`, "user.nmae"],
    ['<p sub="count | currency(user.currency)"></p>', "user.currency"],
    ['<form fields="usre"><input name="anything"></form>', "usre"],
    ['<p remove sub="mock.up"></p><p sub="count"><b sub="sample"></b></p>'],
  ]));

test("loops are followed over every kind of list and record", () =>
  expectWrong(
    `{ lines: readonly Line[]; set: Set<Line>; cursor: AsyncIterable<Line>; made: Generator<Line>; user: User;
       byId: Record<string, Line>; byUser: Map<User, Line>; pair: [User, Line]; none: never[]; query: URLSearchParams }`,
    [
      ...["lines", "set", "cursor", "made"].map((list) => [`<p each="l in ${list}" sub="{l.id} {l.di}"></p>`, "l.di"]),
      [
        '<p each="l in lines"><i each="tag in l.product.tags" sub="{tag.length} {tag.x} {l.$index} {$last}"></i></p>',
        "tag.x",
      ],
      ['<p each="l in lines where l.prise > 1" sub="l.price"></p>', "l.prise"],
      ['<p each="id, l in byId where l.price" sub="{id} {l.price} {l.prise}"></p>', "l.prise"],
      ['<p each="u, l in byUser" sub="{u.name} {u.id} {l.id} {l.name}"></p>', "u.id", "l.name"],
      ['<p each="i, l in lines" sub="{l.id} {i.id}"></p>', "i.id"],
      ['<p each="entry in byUser" sub="{entry[0].name} {entry[1].name}"></p>', "entry[1].name"],
      ['<p each="key, value in query" sub="{key} {value.length}"></p>'],
      ['<p sub="{lines.length} {set.size} {cursor.length} {lines[0].id} {pair[0].name} {byId.any.id}"></p>'],
      ['<p sub="{lines.size} {lines[0].di} {pair[1].name}"></p>', "lines.size", "lines[0].di", "pair[1].name"],
      ['<p let:l="byId[user.name]" sub="{l.id} {l.di}"></p>', "l.di"],
      ['<p each="x in none" sub="x.anything"></p>'],
      ['<p each="x in user" sub="x.anything"></p><p each="x in user.name">x</p>', "user", "user.name"],
      ['<p each="x in linse" sub="x.anything"></p>', "linse"],
    ],
  ));

test("a name counts if any member of a union has it, and promises and null are looked through", () =>
  expectWrong(
    `{ shape: { radius: number } | { side: number } | false; late: Promise<User | undefined>; rows?: Promise<Promise<Line>[]> | null;
       "a.b": { c: 1 } } & ({ kind: "x"; x: 1 } | { kind: "y"; y: 1 })`,
    [
      ['<p sub="{shape.radius} {shape.side} {shape.depth}"></p>', "shape.depth"],
      ['<p sub="{late.address.city} {late.nmae}"></p>', "late.nmae"],
      ['<p each="row in rows" sub="{row.id} {row.di}"></p>', "row.di"],
      ['<p sub="{kind} {x} {y} {z}"></p>', "z"],
      ['<p sub="{a.b.c} {a.b.d} {a.e}"></p>', "a.b.d", "a.e"],
    ],
  ));

test("a key may be a number or a member of an enum", () =>
  expectWrong("{ bySize: Record<Size, Line>; byYear: Record<number, Line>; podium: { 1: User } }", [
    ['<p sub="{bySize.s.id} {bySize.s.di} {bySize.Small.id}"></p>', "bySize.s.di", "bySize.Small.id"],
    [
      '<p sub="{byYear[2031].id} {byYear[2031].di} {podium[1].name} {podium[2].name}"></p>',
      "byYear[2031].di",
      "podium[2].name",
    ],
  ]));

test("a slot has the names of its page and the props that it asks for, and may stay empty", () =>
  expectWrong(
    "{ lines: Line[]; user: User }",
    [
      [
        '<x-list sub:rows="lines"><p bind="cell" props="row" sub="{row.id} {row.di} {user.age}"></p>',
        "row.di",
        "user.age",
      ],
      ['<p bind="foot" if="user.nick" sub="user.nmae"></p></x-list>', "user.nmae"],
    ],
    { "t/parts/list.html": '<div props="rows"><div each="row in rows" sub="cell"></div><div sub="foot?"></div></div>' },
  ));

test("the built-in filters are followed", () =>
  expectWrong("{ lines: Set<Line>; user: User; key: string; byId: Map<string, Line> }", [
    ['<p each="l in lines | sort:price | limit(2)" sub="{l.id} {l.di}"></p>', "l.di"],
    ['<p each="l in lines | sort:prise" sub="l.id"></p>', "lines[].prise"],
    ['<p each="l in lines | sort(key)" sub="l.di"></p>', "l.di"],
    ['<p let:l="lines | first" let:few="lines | limit(2)" sub="{l.id} {l.di} {few.length}"></p>', "l.di"],
    ['<p each="id, l in byId | limit(2)" sub="{l.id} {l.di}"></p>', "l.di"],
    [`<p let:a="user | get('address')" sub="{a.city} {a.zip} {user | get:nmae}"></p>`, "a.zip", "user.nmae"],
    ['<p let:l="lines | get(-1)" sub="{l.id} {l.di}"></p>', "l.di"],
    ['<p let:u="user.nick | default(user)" sub="{u.name} {u.nmae}"></p>', "u.nmae"],
    ['<p each="n in 3 | range" sub="n.id"></p>', "n.id"],
    ['<p sub="user | join"></p>', "user"],
  ]));

test("the filters that make new lists, and lists that a template writes, are followed", () =>
  expectWrong("{ lines: Line[]; byId: Map<string, Line>; user: User; key: string }", [
    ['<p each="l in lines | reverse | sort:-price | having(\'id\', 2)" sub="{l.id} {l.di}"></p>', "l.di"],
    [
      '<p each="l in lines | sort:-prise">a</p><p each="l in lines | having:sold">b</p>',
      "lines[].prise",
      "lines[].sold",
    ],
    ['<p each="p in lines | map:product" sub="{p.title} {p.id}"></p>', "p.id"],
    ['<p sub="{lines | map:price | sum} {lines | map:product.titel | join}"></p>', "lines[].product.titel"],
    ['<p each="x in lines | map(key)" sub="x.anything"></p>'],
    ['<p each="g in lines | groupBy:product" sub="{g.key.title} {g.items[0].id} {g.rows}"></p>', "g.rows"],
    ['<p each="g in lines | groupBy:id"><i each="l in g.items" sub="l.di"></i></p>', "l.di"],
    ['<p each="row in lines | batch(2)"><i each="l in row" sub="{l.id} {l.di} {row.length}"></i></p>', "l.di"],
    ['<p each="id, l in byId | having:price | sort:1.id" sub="{l.id} {l.di}"></p>', "l.di"],
    ['<p each="p in byId | map:product" sub="{p.title} {p.id}"></p>', "p.id"],
    ['<p each="x in [user, key ? lines[0], usr]" sub="{x.name} {x.price} {x.age}"></p>', "usr", "x.age"],
    [`<p sub="{key | replace(user.from, 'b') | urlencode} {user.born | datetime:iso}"></p>`, "user.from", "user.born"],
  ]));

test("nothing is said of what the types cannot tell", () =>
  expectWrong(
    `{ loose: any; vague: unknown; thing: object; map: Map<string, string>; errors: Record<string, string>;
       part: HTMLTemplate; user: User }`,
    [
      ['<p sub="{loose.a.b} {vague.a.b} {thing.a.b} {map.a.b} {errors.address.city} {part.title}"></p>'],
      ...["loose", "vague", "thing", "user | mine"].map((list) => [`<p each="x in ${list}" sub="x.a.b"></p>`]),
      ['<p each="k, x in loose" sub="{k.a} {x.a.b}"></p>'],
      ['<p let:x="user ?? loose" sub="x.a"></p>'],
      ['<p sub="user.nmae | mine"></p>', "user.nmae"],
    ],
  ));

test("shared names, globals, snippets, ins tags and the prefixes of sub() need no place in a page's data", () =>
  expectWrong(
    "{ lines: Line[] }",
    [
      ['<p sub="{account.name} {account.nmae} {tenant.name} {tenant.id}"></p>', "account.nmae", "tenant.id"],
      ['<p sub="{site.name} {site.nmae} {flash.text?}"></p>', "site.nmae"],
      [
        '<p each="l in lines" snippet="stock?id={l.di}"><b sub="{left} {l.price} {l.prise}"></b></p>',
        "l.di",
        "l.prise",
      ],
      ['<ul ins="list.row"><li remove bind="row" sub="text"></li></ul>'],
      ['<p sub="{side.text} {sied.text} {side}"></p>', "sied.text", "side"],
    ],
    {
      "main.ts":
        'export const withSide = (page: import("html-splicer").HTMLTemplate) => page.sub("side", { text: "" });',
    },
    'interface SharedData { account: User | null } interface GlobalData { "tenant.name": string }',
  ));

test("a mistake in a layout, an include, a component, a slot or a rule is reported once, where it is written", async () => {
  const cwd = program("cart: { user: User; lines: Line[]; menu: Tree }; home: { user: User }; 'mail/plain': {}", {
    "t/layout.html": '<p sub="user.nmae"></p>\n<main sub="main"></main><div include="parts/foot"></div>',
    "t/parts/foot.html": '<p sub="user.age"></p>',
    "t/parts/row.html": '<div props="item">\n  <b sub="item.product.titel"></b><i sub="content"></i></div>',
    "t/parts/tree.html":
      '<ul props="node"><li sub="node.lable"></li><x-tree each="c in node.children" sub:node="c"></x-tree></ul>',
    "t/cart.html": `<div extends="layout"><div bind="main">
<x-row each="line in lines" sub:item="line"><u sub="line.prise"></u></x-row>
<x-row sub:item="lines | first">-</x-row><x-tree sub:node="menu"></x-tree></div></div>`,
    "t/home.html": '<div extends="layout"><p bind="main">Hello</p></div>',
    "t/mail/plain.html": "<h1>Title</h1>",
    "t/mail/plain.rules.json": '{ "h1": { "sub": "title" } }',
    "t/undeclared.html": '<div extends="layout"><p bind="main" sub="anything"></p></div>',
  });
  expect(linesOf(await problemsIn(cwd))).toMatchInlineSnapshot(`
    [
      "t/cart.html:2:48 "line.prise" is not in the declared data of "cart". Did you mean "line.price"?",
      "t/layout.html:1:4 "user.nmae" is not in the declared data of "cart" and "home". Did you mean "user.name"? It is used from cart.html:1:6.",
      "t/mail/plain.html:1:1 "title" is not in the declared data of "mail/plain". It comes from the rule "h1" in mail/plain.rules.json.",
      "t/parts/foot.html:1:4 "user.age" is not in the declared data of "cart" and "home". "user" has "address", "name" and "nick". It is used from layout.html:2:30, from cart.html:1:6.",
      "t/parts/row.html:2:6 "item.product.titel" is not in the declared data of "cart". Did you mean "item.product.title"? It is used from cart.html:2:1. There "item" is "line".",
      "t/parts/tree.html:1:22 "node.lable" is not in the declared data of "cart". Did you mean "node.label"? It is used from cart.html:3:42. There "node" is "menu".",
    ]
  `);
});

test("an optional name of a shared file is a mistake only if nothing ever gives it", async () => {
  const cwd = program("a: { notice: { text: string }; user: User; line: Line }; b: { title: string }", {
    "t/layout.html": `<p if="notice?" sub="notice.text"></p><p sub="aside?"></p><p sub="tone?"></p><p sub="notcie?"></p>
      <h1 sub="title"></h1><main sub="main"></main>`,
    "t/parts/name.html": '<b props="of" sub="{of.name?} {of.nmae?}"></b>',
    "t/parts/box.html": '<b sub="content?">Empty</b>',
    "t/a.html": `<div extends="layout" tone="dark"><p bind="aside">-</p>
      <p bind="main"><x-name sub:of="user"></x-name><x-name sub:of="line"></x-name><x-box></x-box></p></div>`,
    "t/b.html": '<div extends="layout"><p bind="main">-</p></div>',
  });
  const names = (await problemsIn(cwd)).map(({ message }) => /^.*?\.(?= |$)/.exec(message)[0]);
  expect(names).toEqual([
    '"notcie" is not in the declared data of "a" and "b".',
    '"title" is not in the declared data of "a".',
    '"of.nmae" is not in the declared data of "a".',
  ]);
});

test("a component that uses itself may read what only its own tags pass", async () => {
  const cwd = program("page: { top: { children: Tree[] } }", {
    "t/parts/tree.html": `<ul props="node"><x-tree each="c in node.children" sub:node="c"></x-tree>
      <li if="node.children.length == 0" sub="node.label"></li></ul>`,
    "t/page.html": '<x-tree sub:node="top"></x-tree>',
  });
  expect(await problemsIn(cwd)).toEqual([]);
});

test.each([
  [
    "a composite build",
    {
      compilerOptions: {
        composite: true,
        rootDir: "src",
        outDir: "out",
        tsBuildInfoFile: "info",
        declarationMap: true,
        emitDeclarationOnly: true,
      },
      include: ["src"],
    },
  ],
  [
    "a list of files",
    { compilerOptions: { incremental: true, noUnusedLocals: true, noCheck: true }, files: ["src/data.ts"] },
  ],
  [
    "a bundler's loose settings",
    { compilerOptions: { strict: false, module: "preserve", verbatimModuleSyntax: true } },
  ],
])("it works with %s, ignores the program's own type errors, and leaves no file", async (_, settings) => {
  const cwd = project({
    "base.json": JSON.stringify(TSCONFIG),
    "tsconfig.json": `// A comment.\n${JSON.stringify({ extends: "./base.json", ...settings })}`,
    "src/data.ts": `${declaring("page: { user?: User }")}\nexport const wrong: number = "";`,
    "t/page.html": '<p sub="{user.name} {user.nmae}"></p>',
  });
  const files = () => [readdirSync(cwd), readdirSync(join(cwd, "src"))];
  const before = files();
  expect(linesOf(await problemsIn(cwd))).toEqual([
    't/page.html:1:4 "user.nmae" is not in the declared data of "page". Did you mean "user.name"?',
  ]);
  expect(files()).toEqual(before);
});

test("a project that cannot be checked is an error that says why", async () => {
  const cwd = program("crat: {}", { "t/cart.html": '<p sub="x"></p>' });
  const reason = async (files) => {
    write(cwd, files);
    return (await problemsIn(cwd)).map(({ file, code, message }) => `${file} ${code} ${message}`).join("\n");
  };
  expect(await reason({})).toBe(
    'tsconfig.json unknown-page PageData has "crat", and no template has that name. Did you mean "cart"?',
  );
  expect(await reason({ "data.ts": "export {};" })).toMatch(/bad-types This project declares the data of no page/);
  expect(await reason({ "data.ts": "const = ;" })).toMatch(/bad-types tsc cannot check this project: data\.ts\(1,/);
  expect(await reason({ "tsconfig.json": '{ "extends": "./gone.json" }' })).toMatch(/bad-types .*gone\.json/);
  rmSync(join(cwd, "tsconfig.json"));
  expect(await node(ARGUMENTS, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("there is no tsconfig.json"),
  });
  const bare = folder({ "t/a.html": "", "tsconfig.json": "{}" });
  expect(await node(ARGUMENTS, { cwd: bare, env: {} })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("npm install"),
  });
});

test("--watch follows the program's types, and a stop in the middle of a run leaves no file", async () => {
  const cwd = program("page: { old: 1 }", { "t/page.html": '<p sub="renamed"></p>' });
  const before = readdirSync(cwd);
  const child = spawn(process.execPath, [...ARGUMENTS, "--watch"], { cwd });
  onTestFinished(() => child.kill());
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  const soon = (check) => vi.waitFor(check, { timeout: 30_000, interval: 5 });
  await soon(() => expect(output).toContain("undeclared-name"));
  write(cwd, { "data.ts": declaring("page: { renamed: 1 }") });
  await soon(() => expect(output).toContain('{"problems":[]}'));
  write(cwd, { "data.ts": declaring("page: {}") });
  await soon(() => expect(readdirSync(cwd)).not.toEqual(before));
  child.kill("SIGINT");
  expect((await once(child, "exit"))[1]).toBe("SIGINT");
  expect(readdirSync(cwd)).toEqual(before);
});
