import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { relative } from "node:path";
import semver from "semver";
import { expect, test } from "vitest";
import { PROJECT } from "../support/helpers.js";

const read = (name) => readFileSync(`${PROJECT}/${name}`, "utf8");
const manifest = JSON.parse(read("package.json"));

test("every Node that the package admits is one that its dependencies admit", () => {
  const refusing = Object.entries(JSON.parse(read("package-lock.json")).packages)
    .filter(([, { dev, devOptional, engines }]) => !dev && !devOptional && engines?.node !== undefined)
    .filter(([, { engines }]) => !semver.subset(manifest.engines.node, engines.node));
  expect(refusing.map(([path]) => path)).toEqual([]);
});

test("TypeScript's node10 resolution, which does not read exports, gets the same types for each subpath", () => {
  const { ".": main, ...subpaths } = manifest.exports;
  const modules = Object.entries(subpaths).filter(([path]) => !path.endsWith(".json"));
  expect(manifest.types).toBe(main.types);
  expect(manifest.typesVersions["*"]).toEqual(
    Object.fromEntries(modules.map(([path, { types }]) => [path.slice("./".length), [types]])),
  );
});

test("the libraries that are built into the package come with their licences", () => {
  const notices = read("dist/platform/LICENSES.txt").split(/^== /m).slice(1);
  expect(notices).toContainEqual(expect.stringMatching(/^whatwg-url /));
  for (const notice of notices) expect(notice).toMatch(/copyright/i);
});

test.each(["rules.schema.json", "directives.html-data.json", "data-splice.html-data.json"])(
  "%s is exported, and among the files that are published",
  (name) => {
    const path = relative(PROJECT, createRequire(import.meta.url).resolve(`html-splicer/${name}`)).replaceAll(
      "\\",
      "/",
    );
    expect(JSON.parse(read(path))).toBeTypeOf("object");
    expect(manifest.files.filter((entry) => `${path}/`.startsWith(`${entry}/`))).toHaveLength(1);
  },
);
