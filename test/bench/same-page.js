import assert from "node:assert/strict";
import { parse, serialize } from "parse5";

export const BASE = "/static";
export const withBase = (name) => `${name}, base URL`;

// Engines spell entities differently, so pages are compared as a browser reads them.
const asRead = (page) => serialize(parse(Buffer.from(page).toString()));

/** Throws unless the runner of that name wrote the expected page, with every link under the base if it has one. */
export function assertSamePage(name, page, expected) {
  const links = /(?<= (?:href|src|action)=")/g;
  const wanted = name.endsWith(withBase("")) ? asRead(expected).replace(links, `${BASE}/`) : asRead(expected);
  assert.ok(asRead(page) === wanted, `${name} writes another page`);
}
