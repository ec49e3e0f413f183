// What to show of a template, as the query of an address says it.
import { DEFAULT_STATE } from "../states/files.js";

/** One way to show one template. */
export interface View {
  /** The template's name in the previewed folder. */
  readonly page: string;
  readonly state: string;
  /** "" for the config as it is. */
  readonly variant: string;
  /** The conditions that are forced, by their text. */
  readonly forced: ReadonlyMap<string, boolean>;
}

/** The view of a page that a query asks for. */
export function viewOf(page: string, query: URLSearchParams): View {
  const forcedTo = (key: string, value: boolean) => query.getAll(key).map((text) => [text, value] as const);
  return {
    page,
    state: query.get("state") ?? DEFAULT_STATE,
    variant: query.get("variant") ?? "",
    forced: new Map([...forcedTo("on", true), ...forcedTo("off", false)]),
  };
}

/** The parameters that stand for a view, but for its page. An empty value is a default. */
export function parametersOf({ state, variant, forced }: View): [key: string, value: string][] {
  const conditions = [...forced].map(([text, value]): [string, string] => [value ? "on" : "off", text]);
  return [["state", state], ["variant", variant], ...conditions];
}

/** A query, with its "?", of the parameters that have a value. */
export function queryOf(parameters: readonly [key: string, value: string][]): string {
  const query = String(new URLSearchParams(parameters.filter(([, value]) => value !== "")));
  return query === "" ? "" : `?${query.replaceAll("%2F", "/")}`;
}

/** The path at which the preview serves a file. */
export function hrefOf(name: string): string {
  return `/${name.split("/").map(encodeURIComponent).join("/")}`;
}
