// What the preview shows in the place of a page.
import { errorHTML, isTemplateError } from "../../adapters/error-page.js";
import { messageOf } from "../../runtime/errors/errors.js";
import { escapeText } from "../../runtime/escape/html.js";
import type { PageAnswer } from "./renderer/messages.js";

const STYLE =
  "body{font:16px/1.5 system-ui,sans-serif;max-width:40rem;margin:3rem auto;padding:0 1rem;color:#444}" +
  "h1{font-size:1.2rem}p{white-space:pre-wrap;overflow-wrap:anywhere}";

/** A plain note. `head` is markup. */
export function notePage(status: number, heading: string, text: string, head = ""): PageAnswer {
  const html =
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">' +
    `${head}<title>${heading}</title><style>${STYLE}</style><h1>${heading}</h1><p>${escapeText(text)}</p>`;
  return { status, html, reloadsItself: true };
}

/** A page about an error. One in a template or a data file comes with its source line, and needs no `heading`. */
export function faultPage(heading: string, error: unknown): PageAnswer {
  if (!isTemplateError(error)) return notePage(500, heading, messageOf(error));
  return { status: 500, html: errorHTML(error, true), reloadsItself: true };
}
