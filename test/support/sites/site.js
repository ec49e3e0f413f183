// A random site: a page, with a layout, included files and components, that uses any directive anywhere.
import fc from "fast-check";
import { TemplateBuilder } from "html-splicer";
import { RECORDS } from "./data.js";
import { Dice } from "./dice.js";
import { contentIn, element, headIn } from "./elements.js";
import { Scope } from "./expressions.js";
import { filesOf } from "./spelling.js";

const PROPS = "of label? flag=false size='small'";

export const SNIPPETS = {
  source: async ({ params }) => ({ echo: `<${params.x}>` }),
  text: ({ params }) => `text ${params.x}`,
  nothing: () => null,
};

// A global with a tag's full name is its default.
const GLOBALS = { shop: { name: "<Shop>" }, "a.it.standby": "A", "b.it.standby": "", "c.it.standby": "C" };

/** The site for a seed. `trees` has the nodes of each file. */
export function siteFor(seed) {
  const dice = new Dice(seed);
  const parts = { components: [], hasIncludes: false, hasSnippets: dice.oneIn(4) };
  const top = new Scope(dice).with({ records: RECORDS, slots: [], offers: null, parts });
  const inComponent = top.with({ records: [...RECORDS, "of"], texts: ["label?", "size"], tests: ["flag"] });
  const withSlot = inComponent.with({ slots: ["content?"] });
  const trees = {
    "blocks/one": contentIn(top, 0),
    "blocks/two": ["two", element("div", { bind: "inner" }, contentIn(top, 0))],
    "parts/badge": [element("div", { props: PROPS }, componentContent(withSlot, 0), 'class="own"')],
  };
  // With no props, what the tag gives are bindings.
  trees["parts/plain"] = [element("div", {}, componentContent(top.with({ texts: ["label"], slots: ["content?"] }), 0))];
  parts.components = ["badge", "plain"];
  trees["parts/card"] = [card(withSlot)];
  trees["parts/tree"] = [tree(withSlot)];
  trees["parts/frame"] = [element("div", { props: PROPS }, [element("div", { if: "content", sub: "content?" })])];
  Object.assign(parts, { components: ["badge", "plain", "card", "tree", "frame"], hasIncludes: true });
  const page = top.with({ offers: [] });
  if (dice.oneIn(4)) Object.assign(trees, withLayout(page));
  else trees.page = contentIn(page, dice.pick(2, 2, 3));
  return {
    seed,
    trees,
    hasSnippets: parts.hasSnippets,
    isStrict: dice.oneIn(3),
    spelling: dice.pick("plain", "plain", "rules", "prefixed"),
  };
}

// A component that is given children has to show them somewhere.
function componentContent(scope, depth) {
  return [...contentIn(scope, depth), element("div", { sub: "content?" }, ["no content"])];
}

function card(scope) {
  const rows = element("div", { each: "entry in of.rows", sub: "row?" }, ["no row"]);
  const inner = element("div", { forward: "", "sub:class.on": "flag" }, componentContent(scope, 1), 'style="left: 0"');
  return element("section", { props: PROPS }, [inner, rows]);
}

function tree(scope) {
  const inLoop = scope.adding("records", "child").adding("loops", "child");
  const again = { each: "child in of.rows", "sub:of": "child", "sub:label": inLoop.value() };
  if (scope.dice.oneIn(2)) again.if = inLoop.test(1);
  const given = scope.dice.oneIn(3) ? contentIn(inLoop, 0) : [];
  return element("div", { props: PROPS }, [...componentContent(scope, 0), element("x-tree", again, given)]);
}

function withLayout(page) {
  const own = page.with({ offers: null, texts: ["label?"], slots: ["side?"] });
  const bind = (name) => {
    const condition = page.dice.oneIn(3) ? { if: page.test(1) } : {};
    return element("div", { bind: name, ...condition }, contentIn(page, 1));
  };
  const holes = [element("main", { sub: "main" }), element("aside", { sub: "side?" }, ["no side"])];
  const pageHead = element("head", { bind: "head.more" }, headIn(page.with({ offers: null })));
  const pageBody = element("body", {}, [bind("main"), bind("side"), bind("side")]);
  const head = element("head", { ins: "head.more?" }, headIn(own));
  return {
    layout: [element("html", { props: "label?" }, [head, element("body", {}, [...contentIn(own, 1), ...holes])])],
    page: [element("html", { extends: "layout", "sub:label": page.value() }, [pageHead, pageBody])],
  };
}

/** The options of a builder for a site, but for its roots. */
export function optionsOf({ isStrict, spelling }) {
  const attributePrefix = spelling === "prefixed" ? "data-splice-" : undefined;
  return {
    strict: isStrict,
    attributePrefix,
    globals: GLOBALS,
    components: { "x-*": "parts/*" },
    filters: { same: (value) => value },
    snippets: SNIPPETS,
  };
}

/** The page of a site. */
export function load(site) {
  const roots = new Map(Object.entries(filesOf(site)));
  return new TemplateBuilder({ roots, ...optionsOf(site) }).load("page");
}

/** Sites for a property test. One that fails is printed with its files. */
export const sites = fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
  const site = siteFor(seed);
  const print = () => JSON.stringify({ ...site, trees: filesOf(site) }, null, 2);
  return Object.defineProperty(site, fc.toStringMethod, { value: print });
});
