import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, posix, relative } from "node:path";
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

const inDist = (extension) =>
  readdirSync(`${PROJECT}/dist`, { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => `dist/${name}`);

test("the build imports each dependency, and nothing that is not one", () => {
  const specifiers = inDist(".js").flatMap((name) =>
    [...read(name).matchAll(/^import (?:.* from )?'(?!\.|node:)(.*)';$/gm)].map(([, specifier]) => specifier),
  );
  const packages = specifiers
    .map((specifier) => manifest.imports[specifier]?.default ?? specifier)
    .filter((specifier) => !specifier.startsWith("."))
    .map((specifier) => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)[0]);
  // jsdom is required on first use.
  expect(new Set([...packages, "jsdom"])).toEqual(new Set(Object.keys(manifest.dependencies)));
});

test("the build is made of the package's own sources, to which its maps lead", () => {
  const sources = inDist(".js.map").flatMap((name) =>
    JSON.parse(read(name)).sources.map((source) => posix.join(dirname(name), source)),
  );
  expect(sources).toContain("src/builder/template-builder.ts");
  expect(sources.filter((path) => !/^src\/.*\.ts$/.test(path) || !existsSync(`${PROJECT}/${path}`))).toEqual([]);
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
