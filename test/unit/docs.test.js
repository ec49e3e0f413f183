import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { examplesOf } from "../support/examples.js";
import { COMMAND, PROJECT, project } from "../support/helpers.js";
import { warmNode } from "../support/warm-node.js";

const node = warmNode();

const PAGES = [
  "README.md",
  ...readdirSync(`${PROJECT}/docs`)
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

// Lines that are left blank by dropped elements are not shown in the docs.
const tidy = (text) => text.replace(/^\s*\n/gm, "").trim();

const proseOf = (path) => readFileSync(path, "utf8").replace(/^```[\s\S]*?^```$/gm, "");

function anchorsOf(path) {
  const headings = proseOf(path).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^a-z0-9_ -]/g, "")
      .replaceAll(" ", "-"),
  );
}

async function served(cwd, path) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const child = spawn(process.execPath, ["example.js"], { cwd, env: { ...process.env, PORT: port }, stdio: "inherit" });
  onTestFinished(() => child.kill());
  return (await vi.waitFor(() => fetch(`http://127.0.0.1:${port}${path}`), { timeout: 60_000 })).text();
}

async function printed(cwd, args) {
  const { stdout, stderr } = await node(args, { cwd });
  return stdout + stderr;
}

describe.each(PAGES)("%s", (page) => {
  const examples = examplesOf(page);

  test.each(examples)("the example at line $line", async ({ language, code, files, output, serves }) => {
    const cwd = project({ ...files, "example.js": code });
    const commandOf = (line) => [COMMAND, ...line.replace("$ npx html-splicer ", "").trim().split(" ")];
    // A script may use what an earlier command of the page has compiled.
    for (const earlier of examples.filter((example) => example.code.includes("html-splicer compile"))) {
      if (earlier.code !== code) await printed(cwd, commandOf(earlier.code));
    }
    const actual = serves
      ? await served(cwd, serves)
      : await printed(cwd, language === "js" ? ["example.js"] : commandOf(code));
    expect(tidy(actual)).toBe(tidy(output));
  });

  test("its links lead somewhere", () => {
    const links = [...proseOf(join(PROJECT, page)).matchAll(/\]\(([^)#:]*)(?:#([\w-]+))?\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const path = file === "" ? join(PROJECT, page) : join(PROJECT, dirname(page), file);
      return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("the table of directives has each one that editors complete", () => {
  const { globalAttributes } = JSON.parse(readFileSync(`${PROJECT}/dist/directives.html-data.json`, "utf8"));
  const table = readFileSync(`${PROJECT}/docs/directives.md`, "utf8");
  const names = globalAttributes.map(({ name }) => name).filter((name) => !name.includes(":"));
  expect(names.length).toBeGreaterThan(10);
  expect(names.filter((name) => !new RegExp(`\`${name}[=\`]`).test(table))).toEqual([]);
});
