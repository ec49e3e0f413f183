// One meaning, however the page is made. ../support/sites has the generator and the ways.
import { readFileSync } from "node:fs";
import fc from "fast-check";

import { expect, test } from "vitest";
import { moduleIn } from "../support/compiled.js";
import { COMMAND, folder, PROJECT } from "../support/helpers.js";
import { holdsLater } from "../support/property.js";
import * as laws from "../support/sites/laws.js";
import { load, optionsOf, siteFor, sites } from "../support/sites/site.js";
import { filesOf } from "../support/sites/spelling.js";
import { warmNode } from "../support/warm-node.js";

/** Checks a law on many sites, enough of which must give a page for it to say anything. */
async function holdsForSites(law, runs) {
  const outcomes = [];
  await holdsLater([sites], async (site) => void outcomes.push(await law(site)), runs);
  expect(outcomes.filter((outcome) => outcome === laws.REFUSED).length).toBeLessThan(outcomes.length * 0.7);
}

test.each([
  ["render, sub, prefixes in any order, a stream and an adapter give one page", laws.waysAgree, 200],
  ["a fragment is the same before and after sub", laws.fragmentsAgree, 120],
  ["ins gives the same before and after sub", laws.insertionsAgree, 80],
  ["directives mean the same in rules and with a prefix", laws.spellingsAgree, 40],
  ["strict refuses a page or leaves it as it is", laws.strictOnlyRefuses, 60],
  ["changing the data after sub changes nothing", laws.laterChangesDoNothing, 120],
])("%s", (_, law, runs) => holdsForSites(law, runs));

const sharedNode = warmNode();

async function compiled(site) {
  const { filters, snippets, ...settings } = optionsOf(site);
  const stubs = (functions) => `{ ${Object.keys(functions).map((name) => `${name}() {}`)} }`;
  const config = `export default { ...${JSON.stringify(settings)}, filters: ${stubs(filters)}, snippets: ${stubs(snippets)} };`;
  const files = Object.entries(filesOf(site)).map(([name, text]) => [`t/${name}`, text]);
  const cwd = folder({ ...Object.fromEntries(files), "config.mjs": config });
  const { status, stderr } = await sharedNode([COMMAND, "compile", "t", "--out", "out", "--config", "config.mjs"], {
    cwd,
  });
  expect(status, stderr).toBe(0);
  return moduleIn(`${cwd}/out/page.js`, { filters, snippets });
}

test("a compiled module gives the page of its source, in every way", () =>
  holdsForSites(async (site) => {
    const [source, module] = [load(site), await compiled(site)];
    expect([module.variables, module.bindings]).toEqual([source.variables, source.bindings]);
    return laws.agree({ source: laws.waysOf(source, site).sub, ...laws.waysOf(module, site) });
  }, 32));

test("the sites use every directive that editors are told of", () => {
  const { globalAttributes } = JSON.parse(readFileSync(`${PROJECT}/dist/directives.html-data.json`, "utf8"));
  const familyOf = (name) => name.replace(/(?<=[.]).*|(?<=:)[^*.]+$/, "NAME");
  const namesIn = (node) =>
    typeof node === "string" ? [] : [...Object.keys(node.directives), ...(node.children ?? []).flatMap(namesIn)];
  const sample = fc.sample(fc.nat(), { seed: 1, numRuns: 60 }).map(siteFor);
  const used = sample.flatMap(({ trees }) => Object.values(trees).flat().flatMap(namesIn));
  expect(new Set(used.map(familyOf))).toEqual(new Set(globalAttributes.map(({ name }) => familyOf(name))));
});
