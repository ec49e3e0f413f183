import { readFileSync } from "node:fs";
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
  const { ".": main, "./package.json": _, ...subpaths } = manifest.exports;
  expect(manifest.types).toBe(main.types);
  expect(manifest.typesVersions["*"]).toEqual(
    Object.fromEntries(Object.entries(subpaths).map(([path, { types }]) => [path.slice("./".length), [types]])),
  );
});

test("the libraries that are built into the package come with their licences", () => {
  const notices = read("dist/platform/LICENSES.txt").split(/^== /m).slice(1);
  expect(notices).toContainEqual(expect.stringMatching(/^whatwg-url /));
  for (const notice of notices) expect(notice).toMatch(/copyright/i);
});
