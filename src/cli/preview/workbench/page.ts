// The workbench's own page.
import { basename, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { TemplateBuilder } from "../../../builder/template-builder.js";
import { templatesIn } from "../../files.js";
import { POLL_INTERVAL } from "../../watch.js";
import { HURRY_HEADER, OWN_PATH, VERSION_PATH } from "../changes.js";
import type { Pages } from "../pages.js";
import type { Question } from "../renderer/messages.js";
import { hrefOf, parametersOf, queryOf } from "../view.js";
import { type Address, addressOf, choicesOf, linkTo } from "./address.js";
import { PANELS, panelOf } from "./panels.js";
import { treeOf } from "./tree.js";

// The build puts this module in dist/cli/preview/renderer, and the workbench's files in dist/workbench.
const FILES = new URL("../../../workbench/", import.meta.url);

/** The workbench's stylesheet, script and icon, by the path at which each is served. */
export const WORKBENCH_ASSETS: ReadonlyMap<string, { name: string; file: string }> = new Map(
  ["workbench.css", "workbench.js", "icon.svg"].map((name) => [
    `${OWN_PATH}/${name}`,
    { name, file: fileURLToPath(new URL(name, FILES)) },
  ]),
);

/** In CSS pixels. With none of these, the page is as wide as there is room for. */
const WIDTHS: ReadonlyMap<string, number> = new Map([
  ["phone", 375],
  ["tablet", 768],
  ["desktop", 1280],
]);

const builder = new TemplateBuilder({
  roots: FILES,
  components: { "x-branch": "branch", "x-choices": "choices", "x-names": "names" },
  globals: { versionPath: VERSION_PATH, pollInterval: POLL_INTERVAL, hurryHeader: HURRY_HEADER },
  reload: false,
});

/** The workbench at the address that a query gives. */
export async function workbenchPage(pages: Pages, query: URLSearchParams, question: Question): Promise<string> {
  const names = templatesIn(pages.folder);
  const tags = pages.tagsOf(names);
  const address = addressOf(query, firstPageOf(names.filter((name) => !tags.has(name))) ?? names[0] ?? "");
  const exists = names.includes(address.page) && pages.fileAt(hrefOf(address.page)) !== null;
  const data = {
    version: question.version,
    isHurried: question.isHurried,
    folder: basename(pages.folder),
    count: names.length,
    page: address.page,
    tree: treeOf(names, tags, address),
    shown: exists ? await shownAt(address, pages, question) : null,
  };
  return builder.load("index", undefined).render(data, OWN_PATH);
}

function firstPageOf(names: readonly string[]): string | undefined {
  return names.find((name) => name === "index.html") ?? names.find((name) => !name.includes("/")) ?? names[0];
}

async function shownAt(address: Address, pages: Pages, { isHurried, fault }: Question): Promise<object> {
  const labelled = (name: string): [string, string] => [name, name || "default"];
  const widths = [...WIDTHS].map(([name, pixels]): [string, string] => [name, `${name} ${pixels}`]);
  const panels = [...PANELS].map(([name, { label }]): [string, string] => [name, label]);
  const stateNames = pages.dataOf(address).states.map(({ name }) => name);
  const [panel, warnings] = await Promise.all([
    isHurried ? null : panelOf(pages, address, fault),
    isHurried || fault !== null ? [] : warningsAt(address, pages),
  ]);
  return {
    href: hrefOf(address.page) + queryOf(parametersOf(address)),
    pixels: WIDTHS.get(address.width) ?? null,
    states: choicesOf(address, "state", stateNames.map(labelled)),
    variants: choicesOf(address, "variant", ["", ...pages.settings.variants.keys()].map(labelled)),
    widths: choicesOf(address, "width", [["", "fit"], ...widths]),
    panels: choicesOf(address, "panel", panels),
    panel,
    isPanelOpen: PANELS.has(address.panel),
    warnings,
    forcedCount: address.forced.size,
    resetHref: linkTo({ ...address, forced: new Map() }),
    forcedHref: linkTo({ ...address, panel: "" }),
    toggleHref: linkTo({ ...address, panel: PANELS.has(address.panel) ? "none" : "" }),
  };
}

// The page itself shows any fault.
async function warningsAt(address: Address, pages: Pages): Promise<object[]> {
  const warnings = await pages.warningsOf(address).catch(() => []);
  return warnings.map((warning) => ({ ...warning, file: relative(pages.folder, warning.file) }));
}
