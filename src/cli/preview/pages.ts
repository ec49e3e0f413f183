// Renders the templates of the previewed folder.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { pathBelow } from "../../builder/folder-root.js";
import type { Library } from "../../builder/library.js";
import type { BuilderOptions } from "../../builder/options.js";
import { Roots } from "../../builder/roots.js";
import { libraryOf, TemplateBuilder } from "../../builder/template-builder.js";
import type { Source } from "../../runtime/data/sources.js";
import { amended, HTMLSplicerError } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import { isXMLFile } from "../../runtime/model/formats.js";
import type { HTMLTemplate } from "../../runtime/template/template.js";
import { findingsIn } from "../check/findings.js";
import { type Config, optionsFor } from "../config.js";
import { nameInRoots, PAGE_EXTENSION } from "../files.js";
import type { Problem } from "../report.js";
import { type DataFile, DataFiles, MODULE_EXTENSION, type State } from "../states/files.js";
import { readSample, sampleBuilder, templateFor } from "../states/sample.js";
import { inputsOf } from "../watch.js";
import { Conditions, FORCING_GLOBALS } from "./conditions.js";
import type { Samples } from "./samples.js";
import { type PreviewSettings, previewSettingsOf } from "./settings.js";
import { hrefOf, parametersOf, type View } from "./view.js";

const DOCUMENT_TAG = /<(?:!doctype|html|head|body)[\s>]/i;
// pnpm keeps each package in node_modules/.pnpm, and links to it there.
const HIDDEN_STEP = /(?:^|(?<!node_modules)\/)\./;

/** A view whose data is read and whose template is loaded. */
export interface Prepared {
  /** Those of the frame are among them once the page has been rendered. */
  readonly conditions: Conditions;
  render(): string;
}

/** A folder, as the preview shows it. */
export class Pages {
  readonly folder: string;
  /** The folders and files that a page may be made from, in any variant. */
  readonly watched: readonly string[];
  readonly settings: PreviewSettings;
  readonly #options: BuilderOptions;
  readonly #samples: Samples;
  /** By variant, with "" for the config as it is. */
  readonly #libraries: ReadonlyMap<string, Library>;
  /** The folder alone, whatever other roots the config has. */
  readonly #served: Roots;

  constructor(folder: string, config: Config, samples: Samples) {
    this.#samples = samples;
    this.folder = folder;
    this.settings = previewSettingsOf(folder, config);
    this.#options = optionsFor(folder, config.options);
    const builder = new TemplateBuilder(this.#options);
    const variants = ["", ...this.settings.variants.keys()];
    this.#libraries = new Map(variants.map((variant) => [variant, libraryOf(this.#inVariant(builder, variant))]));
    this.#served = new Roots([folder], libraryOf(builder).settings.limits);
    this.watched = [...new Set([...this.#libraries.values()].flatMap(inputsOf))];
  }

  /** The real path of the file at the path of a URL; `null` if there is none that may be served. */
  fileAt(path: string): string | null {
    const file = this.#served.asset(path)?.path;
    if (file === undefined || MODULE_EXTENSION.test(file)) return null;
    // A link with a plain name may lead to a hidden file.
    return HIDDEN_STEP.test(pathBelow(realpathSync.native(this.folder), file) as string) ? null : file;
  }

  /** The templates as an application loads them, in a variant if there is one of that name. */
  libraryFor(variant: string): Library {
    return this.#libraries.get(variant) ?? this.libraryFor("");
  }

  /** The tag of each page that is a component. */
  tagsOf(pages: readonly string[]): Map<string, string> {
    const { settings, roots } = this.libraryFor("");
    const tagged = pages.map((page) => [page, settings.components.tagOf(nameInRoots(join(this.folder, page), roots))]);
    return new Map(tagged.filter((entry): entry is [string, string] => entry[1] !== undefined));
  }

  /** The states of a view's page, and the files that lie under them all. */
  dataOf({ page, variant }: View): { states: State[]; shared: readonly DataFile[] } {
    const { roots } = this.libraryFor(variant);
    const dataFiles = new DataFiles(this.folder, roots);
    return { states: dataFiles.statesOf(nameInRoots(join(this.folder, page), roots)), shared: dataFiles.shared };
  }

  /** The files of a view's state, and those that lie under it. */
  filesOf(view: View): { own: readonly DataFile[]; shared: readonly DataFile[] } {
    const { states, shared } = this.dataOf(view);
    checkChoice("variant", view.variant, [...this.settings.variants.keys()]);
    checkChoice("state", view.state, states.map(({ name }) => name).slice(1));
    return { own: (states.find(({ name }) => name === view.state) ?? (states[0] as State)).files, shared };
  }

  /** The HTML of a view. A tag with no data keeps its sample. */
  async render(view: View): Promise<string> {
    return (await this.prepare(view)).render();
  }

  /** Runs the data files of a view, and loads its template. */
  async prepare(view: View): Promise<Prepared> {
    const { own, shared } = this.filesOf(view);
    const files = [...own, ...shared];
    return this.#samples.run(JSON.stringify([view.page, parametersOf(view)]), files, async () => {
      const sample = await readSample(own, shared);
      const conditions = new Conditions(view.forced);
      const plain = sampleBuilder(this.#options, (tree) => conditions.edit(tree));
      const builder = this.#inVariant(plain, view.variant).withOptions({ globals: FORCING_GLOBALS });
      const name = nameInRoots(join(this.folder, view.page), libraryOf(builder).roots);
      const template = await templateFor(sample, name, builder);
      const render = (): string => namingData(files, () => this.#write(view, name, template, sample.sources, builder));
      return { conditions, render };
    });
  }

  /** The warnings that `check` gives for the page of a view, in its state and variant. */
  async warningsOf(view: View): Promise<Problem[]> {
    const { own, shared } = this.filesOf(view);
    const files = [...own, ...shared];
    const project = {
      folder: this.folder,
      options: this.#options,
      library: this.libraryFor(view.variant),
      state: view.state,
    };
    return this.#samples.run(JSON.stringify([view.page, view.state, view.variant]), files, async () => {
      const { problems } = await findingsIn(project, false, [join(this.folder, view.page)]);
      const withData = (warning: Problem): Problem =>
        warning.code === "missing-binding"
          ? { ...warning, message: `${warning.message} ${noteOnData(files)}` }
          : warning;
      return problems.filter(({ severity }) => severity === "warning").map(withData);
    });
  }

  #write(
    view: View,
    name: string,
    template: HTMLTemplate,
    sources: readonly Source[],
    builder: TemplateBuilder,
  ): string {
    const output = { baseURL: "/", rewriteURL: withoutPrefix(hrefOf(name.slice(0, -view.page.length))) };
    const html = template.render(sources, output);

    const { frame } = this.settings;
    if (frame === null || fileNameOf(frame) === name || isXMLFile(name)) return html;
    if (DOCUMENT_TAG.test(html) && this.tagsOf([view.page]).size === 0) return html;
    // Tags that a call brings in stay open, so the data is given once for the frame and once for its content.
    return loadFrame(frame, builder)
      .sub({ content: template }, ...sources)
      .render(sources, output);
  }

  #inVariant(builder: TemplateBuilder, variant: string): TemplateBuilder {
    const options = this.settings.variants.get(variant);
    return options === undefined ? builder : builder.withOptions(options);
  }
}

// An error at output is placed in the template, though the value to mend is in a data file.
function namingData(files: readonly DataFile[], render: () => string): string {
  try {
    return render();
  } catch (error) {
    if (!(error instanceof HTMLSplicerError) || error.code === "bad-template" || files.length === 0) throw error;
    throw amended(error, noteOnData(files));
  }
}

function noteOnData(files: readonly DataFile[]): string {
  return `The data is that of ${new Intl.ListFormat("en").format(files.map(({ name }) => name))}.`;
}

// Where there is nothing to choose from, a parameter of that name is the page's own, as in ?state=Texas.
function checkChoice(kind: string, chosen: string, names: readonly string[]): void {
  if (chosen === "" || names.length === 0 || names.includes(chosen)) return;
  const advice = didYouMean(chosen, names) || ` Choose from ${names.join(", ")}.`;
  throw new HTMLSplicerError("not-found", `There is no ${kind} "${chosen}".${advice}`);
}

function loadFrame(name: string, builder: TemplateBuilder): HTMLTemplate {
  const frame = builder.load(name, undefined);
  if (frame.variables.some((tag) => tag.name === "content")) return frame;
  const reason = 'The frame of the preview needs a tag with sub="content", to show a component in.';
  throw new HTMLSplicerError("bad-template", reason, { template: fileNameOf(name) });
}

function fileNameOf(template: string): string {
  const name = template.replace(/^\.\//, "");
  return PAGE_EXTENSION.test(name) ? name : `${name}.html`;
}

// The folder may be one below the template root, which is where links start.
function withoutPrefix(prefix: string): (url: string) => string {
  return (url) => (url.startsWith(prefix) ? `/${url.slice(prefix.length)}` : url);
}
