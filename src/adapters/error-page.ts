import { type HTMLSplicerError, isError, messageOf } from "../runtime/errors/errors.js";
import { escapeText } from "../runtime/escape/html.js";
import { type Page, pageOf } from "./page.js";

const STYLE =
  "body{font:16px/1.5 system-ui,sans-serif;max-width:60rem;margin:3rem auto;padding:0 1rem;color:#222}" +
  "h1{font-size:1.4rem;color:#a11}pre{background:#f6f3ee;padding:1rem;border-radius:6px;overflow:auto}";

/** What a handler may have said about the page that it meant to send. None of it is true of an error page. */
export const PAGE_HEADERS: readonly string[] = [
  "cache-control",
  "cdn-cache-control",
  "content-digest",
  "content-disposition",
  "content-encoding",
  "content-language",
  "content-length",
  "content-location",
  "content-range",
  "etag",
  "expires",
  "last-modified",
  "location",
  "repr-digest",
  "surrogate-control",
  "transfer-encoding",
];

/** Whether an error is the library's own, of this copy of the package or of another. */
export function isTemplateError(error: unknown): error is HTMLSplicerError {
  return isError(error) && error.name === "HTMLSplicerError";
}

/** A page about an error. Only in development does it say anything about it. */
export function errorHTML(error: unknown, development: boolean): string {
  const start = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Internal Server Error</title><style>${STYLE}</style>`;
  if (!development) return `${start}<h1>Internal Server Error</h1>`;
  const [reason = "", ...source] = messageOf(error).split("\n\n");
  const title = isTemplateError(error) ? `Template error: ${error.code}` : "Internal Server Error";
  const excerpt = source.length === 0 ? "" : `<pre>${escapeText(source.join("\n\n"))}</pre>`;
  return `${start}<h1>${title}</h1><p>${escapeText(reason)}</p>${excerpt}`;
}

/** That page, ready to send. */
export function errorPageOf(error: unknown, development: boolean): Page {
  return pageOf(new TextEncoder().encode(errorHTML(error, development)), 500);
}
