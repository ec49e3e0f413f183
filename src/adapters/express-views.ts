// Which views of an Express app are templates, and what their names mean.
import { extname } from "node:path";
import type { Application } from "express";
import { TEMPLATE_EXTENSIONS } from "../runtime/model/formats.js";
import type { HTMLTemplate } from "../runtime/template/template.js";
import { isTemplateError } from "./error-page.js";
import type { Loader } from "./page.js";

/** A view engine, which Express calls with the locals and the data merged. */
export type Engine = (
  name: string,
  options: Record<string, unknown>,
  done: (error: Error, html: string) => void,
) => void;

interface View {
  readonly name: string;
  readonly ext: string;
  readonly engine: Engine;
}

interface ViewMethods {
  lookup?: (this: View, file: string) => string | undefined;
}

// A name may come from a request, and one folder has endless spellings.
const MOST_FOLDER_VIEWS = 1024;

const ourEngines = new WeakSet<Engine>();
const adaptedViews = new WeakSet<ViewMethods>();
const folderViews = new WeakMap<Loader, Set<string>>();

/** Registers an engine for the extensions of templates, apart from those that the app has one for. */
export function addEngine(app: Application, engine: Engine): void {
  if (app.get("view engine") === undefined) app.set("view engine", "html");
  ourEngines.add(engine);
  const engines = enginesOf(app);
  for (const extension of TEMPLATE_EXTENSIONS) {
    // Only an earlier one of ours is replaced.
    if (!Object.hasOwn(engines, extension) || ourEngines.has(engines[extension] as Engine))
      app.engine(extension, engine as never);
  }
  skipViewsFolder(viewMethodsOf(app));
  if (nameFor(app, "index.html", engine) !== null) return;
  process.emitWarning(
    "The app already has an engine for .html views, so res.render() still uses that one. " +
      "Send templates with res.sendTemplate(), or remove the other engine.",
    "HTMLSplicerWarning",
  );
}

/** The name of the template for a view; `null` if this app, which may be a mounted one, has another engine for it. */
export function nameFor(app: Application, view: string, engine: Engine): string | null {
  const usual = `.${String(app.get("view engine")).replace(/^\./, "")}`;
  const extension = extname(view).toLowerCase() || usual;
  // Nunjucks registers no engine: it puts a class of its own in the place of Express's View.
  const isTaken = extension === usual && viewMethodsOf(app).lookup === undefined;
  return enginesOf(app)[extension] === engine && !isTaken ? withExtension(view, extension) : null;
}

/** The template of a view. As in Express, `users` also stands for `users/index.html`. */
export function loadView(loader: Loader, name: string, remembers: boolean): HTMLTemplate {
  const known = remembers ? folderViews.get(loader) : undefined;
  if (known?.has(name)) return loader.load(indexOf(name));
  try {
    return loader.load(name);
  } catch (error) {
    if (!isAbsent(error)) throw error;
    const template = loadIndex(loader, name, error);
    if (remembers && (known?.size ?? 0) < MOST_FOLDER_VIEWS)
      folderViews.set(loader, (known ?? new Set<string>()).add(name));
    return template;
  }
}

function loadIndex(loader: Loader, name: string, absence: unknown): HTMLTemplate {
  try {
    return loader.load(indexOf(name));
  } catch (error) {
    throw isAbsent(error) ? absence : error;
  }
}

function indexOf(name: string): string {
  const extension = extname(name);
  return `${name.slice(0, name.length - extension.length)}/index${extension}`;
}

// A missing include has the same code, but also the place that asks for it.
function isAbsent(error: unknown): boolean {
  return isTemplateError(error) && error.code === "not-found" && error.template === undefined && !error.cause;
}

// Loaders imply ".html", and get such a name as it was given.
function withExtension(view: string, extension: string): string {
  return extname(view) !== "" || extension === ".html" ? view : view + extension;
}

// A mounted app inherits its parent's engines, but its render() and its View are its own, and the parent has no way to
// reach it. That View would look for a file in the `views` folder, so for our engines it passes the name on instead.
function skipViewsFolder(methods: ViewMethods): void {
  const { lookup } = methods;
  if (lookup === undefined || adaptedViews.has(methods)) return;
  adaptedViews.add(methods);
  methods.lookup = function (file) {
    return ourEngines.has(this.engine) ? withExtension(this.name, this.ext) : lookup.call(this, file);
  };
}

function enginesOf(app: Application): Readonly<Record<string, Engine>> {
  return (app as unknown as { engines: Record<string, Engine> }).engines;
}

function viewMethodsOf(app: Application): ViewMethods {
  return app.get("view").prototype;
}
