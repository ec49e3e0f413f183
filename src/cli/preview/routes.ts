// What the preview answers at each path.
import mime from "mime";
import { nameOfPath } from "../../builder/roots.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { isXMLFile } from "../../runtime/model/formats.js";
import { PAGE_EXTENSION } from "../files.js";
import { MODULE_EXTENSION } from "../states/files.js";
import { faultPage, notePage } from "./notes.js";
import type { Pages } from "./pages.js";
import type { Answer, Question } from "./renderer/messages.js";
import { StillWaiting } from "./samples.js";
import { viewOf } from "./view.js";
import { WORKBENCH_ASSETS, workbenchPage } from "./workbench/page.js";

/** Answers one request. */
export async function answer(pages: Pages, question: Question): Promise<Answer> {
  try {
    return await route(pages, question);
  } catch (error) {
    if (error instanceof StillWaiting)
      return notePage(504, "Waiting for the data", error.message, '<meta http-equiv="refresh" content="1">');
    if (isAboutAddress(error)) return notePage(404, "Not in this preview", error.message);
    return faultPage("The page cannot be shown", error);
  }
}

async function route(pages: Pages, question: Question): Promise<Answer> {
  const [path = "/", search] = question.url.split(/\?(.*)/s);
  const query = new URLSearchParams(search);
  if (/^\/*$/.test(path))
    return { status: 200, html: await workbenchPage(pages, query, question), reloadsItself: false };

  const found = WORKBENCH_ASSETS.get(path) ?? find(pages, path);
  if (found === null) {
    const reason = `There is no file for /${nameOfPath(path)}. It may be a route of the application, which does not run here.`;
    throw new HTMLSplicerError("not-found", reason);
  }
  if (!PAGE_EXTENSION.test(found.name))
    return { file: found.file, type: mime.getType(found.name) ?? "application/octet-stream" };
  if (question.fault !== null) throw new Error(question.fault);
  const isXML = isXMLFile(found.name);
  return { status: 200, html: await pages.render(viewOf(found.name, query)), reloadsItself: true, isXML };
}

// As on a web server, a folder stands for its index page, and ".html" may be left out.
function find(pages: Pages, path: string): { name: string; file: string } | null {
  for (const candidate of [path, `${path.replace(/\/$/, "")}/index.html`, `${path}.html`]) {
    const [name, file] = [nameOfPath(candidate), pages.fileAt(candidate)];
    if (file !== null && !MODULE_EXTENSION.test(name)) return { name, file };
  }
  return null;
}

// When a file asks for another that is not there, the error names the file that asks.
function isAboutAddress(error: unknown): error is HTMLSplicerError {
  return error instanceof HTMLSplicerError && error.code === "not-found" && error.template === undefined;
}
