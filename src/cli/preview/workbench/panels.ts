// The data for each panel below the page.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathBelow } from "../../../builder/folder-root.js";
import { decodeHTML, decodeJSON } from "../../../load/input/decode.js";
import { messageOf } from "../../../runtime/errors/errors.js";
import { publish } from "../../../runtime/template/template.js";
import { contractOf } from "../../check/contract.js";
import { nameInRoots } from "../../files.js";
import type { DataFile } from "../../states/files.js";
import type { Condition } from "../conditions.js";
import type { Pages } from "../pages.js";
import { hrefOf } from "../view.js";
import { type Address, type Choice, linkTo } from "./address.js";

/** What one panel holds. `panel.html` has a section for each of these. */
type PanelData =
  | { readonly conditions: { readonly rows: readonly ConditionRow[] } }
  | { readonly contract: Record<"needs" | "takes" | "reads", readonly string[]> & { offers: readonly Offer[] } }
  | { readonly texts: { readonly files: readonly Shown[] } }
  | { readonly fault: string };

/** A bind, and the names that it reads and the page does not. */
interface Offer {
  readonly name: string;
  readonly names: readonly string[];
}

interface ConditionRow {
  readonly text: string;
  readonly places: readonly string[];
  readonly isForced: boolean;
  readonly choices: readonly Choice[];
}

/** A file to show. One that the preview does not serve has no lines. */
interface Shown {
  readonly name: string;
  readonly lines: readonly string[] | null;
}

interface Panel {
  readonly label: string;
  readonly runsData?: true;
  readonly fill: (pages: Pages, address: Address) => PanelData | Promise<PanelData>;
}

/** The panels, by their name in the address. */
export const PANELS: ReadonlyMap<string, Panel> = new Map<string, Panel>([
  ["", { label: "Conditions", runsData: true, fill: conditionsPanel }],
  ["contract", { label: "Needs and offers", fill: contractPanel }],
  ["data", { label: "Data", fill: dataPanel }],
  ["source", { label: "Source", fill: sourcePanel }],
  ["html", { label: "HTML", runsData: true, fill: htmlPanel }],
]);

/** The data for the panel of an address; `null` if none is open. With a `fault`, no data file is run. */
export async function panelOf(pages: Pages, address: Address, fault: string | null): Promise<PanelData | null> {
  const panel = PANELS.get(address.panel);
  if (panel?.runsData && fault !== null) return { fault };
  try {
    return (await panel?.fill(pages, address)) ?? null;
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

async function conditionsPanel(pages: Pages, address: Address): Promise<PanelData> {
  const { conditions, render } = await pages.prepare(address);
  try {
    render();
  } catch {
    // The page shows its own fault. Forcing a condition may be the way round it, so the list stays.
  }
  // A layout's conditions come first in the output, and would push the page's own out of sight.
  const name = nameInRoots(join(pages.folder, address.page), pages.libraryFor(address.variant).roots);
  const isOwn = ({ places }: Condition): number => Number([...places].some((place) => place.startsWith(`${name}:`)));
  const sorted = conditions.all.sort((a, b) => isOwn(b) - isOwn(a));
  return { conditions: { rows: sorted.map((condition) => rowOf(condition, address)) } };
}

function rowOf({ text, isList, places }: Condition, address: Address): ConditionRow {
  const choice = (label: string, value: boolean | undefined): Choice => {
    const forced = new Map(address.forced);
    if (value === undefined) forced.delete(text);
    else forced.set(text, value);
    const id = `${value ?? "data"}:${encodeURIComponent(text)}`;
    return { id, label, href: linkTo({ ...address, forced }), isCurrent: address.forced.get(text) === value };
  };
  const forcing = isList ? [choice("Empty", false)] : [choice("True", true), choice("False", false)];
  const choices = [choice("From data", undefined), ...forcing];
  return { text, places: [...places], isForced: address.forced.has(text), choices };
}

function contractPanel(pages: Pages, { page, variant }: Address): PanelData {
  const path = join(pages.folder, page);
  const state = pages.libraryFor(variant).compile(path, {});
  const { variables, itemFields, bindings } = contractOf(path, state);
  const needs = new Set(variables.filter(({ optional }) => !optional).map(({ name }) => name));
  const takes = new Set(variables.map(({ name }) => name).filter((name) => !needs.has(name)));
  const offers = bindings.map((name) => {
    const names = new Set(
      publish(state)
        .fragment(name, { outer: true })
        .variables.map((tag) => tag.name),
    );
    return { name, names: [...names].filter((own) => !needs.has(own) && !takes.has(own)) };
  });
  return { contract: { needs: [...needs], takes: [...takes], reads: itemFields, offers } };
}

function dataPanel(pages: Pages, address: Address): PanelData {
  const { states, shared } = pages.dataOf(address);
  const own = states.find(({ name }) => name === address.state)?.files ?? [];
  return { texts: { files: [...own, ...shared].map((file) => shownData(pages, file)) } };
}

function shownData(pages: Pages, { path }: DataFile): Shown {
  const name = pathBelow(pages.folder, path);
  const file = name === null ? null : pages.fileAt(hrefOf(name));
  if (name === null || file === null) return { name: name ?? basename(path), lines: null };
  return shown(name, decodeJSON(readFileSync(file), name));
}

function sourcePanel(pages: Pages, { page }: Address): PanelData {
  const bytes = readFileSync(pages.fileAt(hrefOf(page)) as string);
  return { texts: { files: [shown(page, decodeHTML(bytes, page))] } };
}

async function htmlPanel(pages: Pages, address: Address): Promise<PanelData> {
  return { texts: { files: [shown("As it is sent", await pages.render(address))] } };
}

function shown(name: string, text: string): Shown {
  return { name, lines: text.trimEnd().split(/\r\n?|\n/) };
}
