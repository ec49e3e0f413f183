// The workbench keeps all that it shows in its address, so every control is a link.
import { parametersOf, queryOf, type View, viewOf } from "../view.js";

/** A view, and how the workbench shows it. An empty text is a default. */
export interface Address extends View {
  readonly width: string;
  readonly panel: string;
}

/** One link among several, of which one is in force. */
export interface Choice {
  /** Stays the same from one address to the next, so that the keyboard's focus can stay too. */
  readonly id: string;
  readonly label: string;
  readonly href: string;
  readonly isCurrent: boolean;
}

/** The address that a query stands for. */
export function addressOf(query: URLSearchParams, firstPage: string): Address {
  const view = viewOf(query.get("page") || firstPage, query);
  return { ...view, width: query.get("width") ?? "", panel: query.get("panel") ?? "" };
}

/** The link to an address. */
export function linkTo(address: Address): string {
  const { page, width, panel } = address;
  return `/${queryOf([["page", page], ...parametersOf(address), ["width", width], ["panel", panel]])}`;
}

/** The links that set one part of an address to each of some values. */
export function choicesOf(
  address: Address,
  part: "state" | "variant" | "width" | "panel",
  values: readonly (readonly [value: string, label: string])[],
): Choice[] {
  return values.map(([value, label]) => ({
    id: `${part}:${encodeURIComponent(value)}`,
    label,
    href: linkTo({ ...address, [part]: value }),
    isCurrent: address[part] === value,
  }));
}
