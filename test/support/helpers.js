import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { HTMLSplicerError, TemplateBuilder } from "html-splicer";
import { expect, onTestFinished } from "vitest";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(PROJECT, "dist/cli/main.js");

export function t(source, options) {
  return new TemplateBuilder(options).newTemplate(source);
}

/** The error that an action throws, which must be the library's own and have that code. */
export function failure(code, action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof HTMLSplicerError)) throw error;
    expect(error.code, error.message).toBe(code);
    return error;
  }
  return expect.unreachable(`Expected ${code}, but nothing was thrown`);
}

export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

/** A folder of these files, which lasts until the test ends. */
export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "html-splicer-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  write(root, files);
  return root;
}

export function site(files, options) {
  return new TemplateBuilder({ roots: folder(files), ...options });
}

/** A folder in which this package and its development dependencies can be imported. */
export function project(files = {}) {
  // Node looks for packages in each folder on the way up, so one link above the project serves for them all.
  const above = folder();
  symlinkSync(join(PROJECT, "node_modules"), join(above, "node_modules"), "junction");
  const root = join(above, "project");
  write(root, { "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(root, "node_modules"));
  symlinkSync(PROJECT, join(root, "node_modules/html-splicer"), "junction");
  return root;
}

/** Runs a program to its end. */
export async function run(program, args, { input = "", ...options } = {}) {
  const child = spawn(program, args, options);
  child.stdin.on("error", () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { stdout, stderr, status };
}

export function node(args, options) {
  return run(process.execPath, args, options);
}

export function typeCheck(cwd, files, ...flags) {
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "--ignoreConfig", ...flags];
  return node([join(PROJECT, "node_modules/typescript/bin/tsc"), ...options, ...files], { cwd });
}

/** Starts a Node program that prints its address, and stops it when the test ends. */
export async function start(args, options) {
  const child = spawn(process.execPath, args, { ...options, stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => child.kill());
  const [line] = await once(child.stdout, "data");
  return /http:\/\/127\.0\.0\.1:\d+/.exec(line)[0];
}

/** Serves on a free loopback port until the test ends. */
export async function listen(app) {
  const server = app.listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** The ways that editors and Windows save a text file. */
export const SAVED_AS = {
  "UTF-8 with a BOM": (content) => Buffer.from(`\ufeff${content}`),
  "UTF-16 LE": (content) => Buffer.from(`\ufeff${content}`, "utf16le"),
  "UTF-16 BE": (content) => Buffer.from(`\ufeff${content}`, "utf16le").swap16(),
};
