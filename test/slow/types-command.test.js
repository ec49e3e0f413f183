import { spawn } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { COMMAND, folder, node, write } from "../support/helpers.js";

const types = (cwd, ...args) => node([COMMAND, "types", "t", ...args], { cwd });
const OUT = ["--out", "t/all.d.ts"];
const declared = (cwd) => readFileSync(join(cwd, "t/all.d.ts"), "utf8");

test("a file that would not change is not touched, and a fault leaves it as it was", async () => {
  const cwd = folder({ "t/a.html": '<p sub="one"></p>' });
  expect(await types(cwd, ...OUT)).toMatchObject({ stdout: "The types of 1 template are in t/all.d.ts\n", status: 0 });
  const { ino } = statSync(join(cwd, "t/all.d.ts"));
  await types(cwd, ...OUT);
  write(cwd, { "t/a.html": '<p sub="two"></p>', "t/b.html": '<br sub="x">' });
  expect(await types(cwd, ...OUT)).toMatchObject({ stderr: expect.stringMatching(/^t.b\.html:1:5: error/), status: 1 });
  expect(statSync(join(cwd, "t/all.d.ts")).ino).toBe(ino);
  expect(declared(cwd)).toContain("readonly one: Value;");
});

test("it needs a TypeScript file as --out, and does not replace one that somebody wrote", async () => {
  const cwd = folder({ "t/a.html": "", "t/all.d.ts": "export {};" });
  const [none, page, own] = await Promise.all([types(cwd), types(cwd, "--out", "t/a.html"), types(cwd, ...OUT)]);
  expect([none.status, page.status, own.status]).toEqual([2, 2, 1]);
  expect(own.stderr).toContain("was not written by types");
  expect(declared(cwd)).toBe("export {};");
});

test("--watch follows the templates and the config, and outlives a fault in either", async () => {
  const cwd = folder({ "t/a.html": '<p sub="one"></p>' });
  const child = spawn(process.execPath, [COMMAND, "types", "t", ...OUT, "--watch"], { cwd });
  onTestFinished(() => child.kill());
  let errors = "";
  child.stderr.on("data", (chunk) => {
    errors += chunk;
  });
  const soon = (read, text) => vi.waitFor(() => expect(read(cwd)).toContain(text), { timeout: 20_000 });

  await soon(declared, "one: Value");
  write(cwd, { "t/a.html": '<br sub="two">' });
  await soon(() => errors, "a.html:1:5");
  write(cwd, { "t/a.html": '<p sub="two"></p>', "html-splicer.config.js": "module.exports = { nope: 1 };" });
  await soon(() => errors, "nope");
  write(cwd, { "html-splicer.config.js": "module.exports = { globals: { two: 2 } };" });
  await soon(declared, "two?: Value");
});
