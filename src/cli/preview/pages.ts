// Renders the templates of the previewed folder.
import { join } from "node:path";
import type { Library } from "../../builder/library.js";
import type { BuilderOptions } from "../../builder/options.js";
import { Roots } from "../../builder/roots.js";
import { libraryOf, TemplateBuilder } from "../../builder/template-builder.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { didYouMean } from "../../runtime/errors/suggest.js";
import type { HTMLTemplate } from "../../runtime/template/template.js";
import { type Config, optionsFor } from "../config.js";
import { nameInRoots, PAGE_EXTENSION } from "../files.js";
import { type DataFile, DataFiles, MODULE_EXTENSION, type State } from "../states/files.js";
import { readSample, sampleBuilder, templateFor } from "../states/sample.js";
import { inputsOf } from "../watch.js";
import { Conditions, FORCING_GLOBALS } from "./conditions.js";
import { type PreviewSettings, previewSettingsOf } from "./settings.js";
import { hrefOf, type View } from "./view.js";

const DOCUMENT_TAG = /<(?:!doctype|html|head|body)[\s>]/i;

/** A folder, as the preview shows it. */
export class Pages {
  readonly folder: string;
  /** The folders and files that a page may be made from, in any variant. */
  readonly watched: readonly string[];
  readonly settings: PreviewSettings;
  readonly #options: BuilderOptions;
  /** By variant, with "" for the config as it is. */
  readonly #libraries: ReadonlyMap<string, Library>;
  /** The folder alone, whatever other roots the config has. */
  readonly #served: Roots;

  constructor(folder: string, config: Config) {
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
    return file === undefined || MODULE_EXTENSION.test(file) ? null : file;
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

  /** The HTML of a view. A tag with no data keeps its sample. `conditions` is told those of each file that is read. */
  async render(view: View, conditions = new Conditions(view.forced)): Promise<string> {
    const { states, shared } = this.dataOf(view);
    checkChoice("variant", view.variant, [...this.settings.variants.keys()]);
    checkChoice("state", view.state, states.map(({ name }) => name).slice(1));
    const { files } = states.find(({ name }) => name === view.state) ?? (states[0] as State);
    const sample = await readSample(files, shared);

    const plain = sampleBuilder(this.#options, (tree) => conditions.edit(tree));
    const builder = this.#inVariant(plain, view.variant).withOptions({ globals: FORCING_GLOBALS });
    const name = nameInRoots(join(this.folder, view.page), libraryOf(builder).roots);
    const template = await templateFor(sample, name, builder);
    const output = { baseURL: "/", rewriteURL: withoutPrefix(hrefOf(name.slice(0, -view.page.length))) };
    const html = template.render(sample.sources, output);

    const { frame } = this.settings;
    if (frame === null || fileNameOf(frame) === name) return html;
    if (DOCUMENT_TAG.test(html) && this.tagsOf([view.page]).size === 0) return html;
    // Tags that a call brings in stay open, so the data is given once for the frame and once for its content.
    return loadFrame(frame, builder)
      .sub({ content: template }, ...sample.sources)
      .render(sample.sources, output);
  }

  #inVariant(builder: TemplateBuilder, variant: string): TemplateBuilder {
    const options = this.settings.variants.get(variant);
    return options === undefined ? builder : builder.withOptions(options);
  }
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
