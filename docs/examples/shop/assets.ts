// Static files. The templates lie in the same folder, and are not served.
import { readFile } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { extname } from "node:path";
import config from "./html-splicer.config.js";

const HTMX = "htmx.org/dist/htmx.min.js";
const TYPES = new Map([
  [".css", "text/css"],
  [".js", "text/javascript"],
  [".png", "image/png"],
  [".svg", "image/svg+xml"],
]);

function fileOf(path: string): string | URL | undefined {
  if (path === `/node_modules/${HTMX}`) return createRequire(import.meta.url).resolve(HTMX);
  const name = /^\/static\/((?:css|img|js)\/[\w-]+\.\w+)$/.exec(path)?.[1];
  return name === undefined ? undefined : new URL(name, config.roots);
}

/** Sends the file for a path, and tells whether there was one. */
export async function sendAsset(path: string, response: ServerResponse): Promise<boolean> {
  const file = fileOf(path);
  const type = TYPES.get(extname(path));
  const bytes = file === undefined || type === undefined ? null : await readFile(file).catch(() => null);
  if (bytes !== null) response.writeHead(200, { "content-type": type }).end(bytes);
  return bytes !== null;
}
