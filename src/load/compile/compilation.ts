import type { Place } from "../../runtime/errors/errors.js";
import { limitExceeded } from "../../runtime/errors/limits.js";
import type { LinkSite } from "../../runtime/model/markup.js";
import type { Offer } from "../../runtime/template/bindings.js";
import type { Directives } from "../directives/read.js";
import type { Element } from "../parse/tree.js";
import type { Environment, Settings } from "../settings.js";
import { type Sheet, sheetOfFile } from "../sheet.js";
import type { SourceFile } from "../source-file.js";
import type { Head } from "./head.js";
import { Translator } from "./messages/translator.js";

const MOST_USES = 2 ** 16;

/** The state of compiling one template, with all the files that it draws on. */
export class Compilation {
  readonly environment: Environment;
  readonly settings: Settings;
  readonly translator: Translator;
  /** The names that are bound, the key of each element that may win one, and the content of those that are compiled. */
  readonly claimed = new Set<string>();
  readonly keys = new Map<Element, string>();
  readonly offers = new Map<string, Offer | null>();
  /** The body of a full document, which is on offer too. */
  body: Element | null = null;
  /** The stylesheets and scripts that the layout's head has. */
  readonly headAssets = new Set<string>();
  /** The layout's head, if the template extends one that has a head. */
  head: Head | null = null;
  /** Whether what is being compiled lands inside a conditional comment. */
  isInComment = false;
  /** Whether some tag got its value at load. */
  holdsValues = false;
  /** How many tasks are running inside one another on the call stack. */
  nestedRuns = 0;
  readonly #sheets = new Map<string, Sheet>();
  readonly #sites = new Map<string, LinkSite>();
  #loops = 0;
  #size = 0;

  constructor(environment: Environment) {
    this.environment = environment;
    this.settings = environment.settings;
    this.translator = new Translator(environment);
  }

  /** An id that no other loop of the template has. */
  nextLoop(): number {
    return this.#loops++;
  }

  /** The file that a directive names. `./` and `../` start from the file where it stands. */
  open(name: string, from: SourceFile | null, place: Place, isCalled?: true, meansItself = false): Sheet {
    const path = /^\.\.?[/\\]/.test(name) ? (from?.folder ?? "") + name : name;
    const firstRoot = from === null ? 0 : this.environment.firstRootFor(path, from.name, meansItself);
    const key = `${isCalled} ${firstRoot} ${path}`;
    let sheet = this.#sheets.get(key);
    if (sheet === undefined) {
      sheet = sheetOfFile(this.environment.find(path, place, firstRoot), [], this.environment, isCalled);
      this.#sheets.set(key, sheet);
    }
    return sheet;
  }

  /** The file that an `include` names. With its own name and a binding that it has elsewhere, a file means itself. */
  openIncluded(element: Element, { file, binding, place }: NonNullable<Directives["include"]>, user: Sheet): Sheet {
    const binds = binding === null ? [] : (user.binds.get(binding) ?? []);
    const round = new Set<Element>();
    for (let outer: Element | null = element; outer !== null; outer = outer.parent) round.add(outer);
    const meansItself = binds.length > 0 && !binds.some((bind) => round.has(bind));
    return this.open(file, user.file, place, undefined, meansItself);
  }

  /** Counts one more use of a file or binding. Small ones count as larger, so that a flood of them ends quickly. */
  countUse(size: number, place: Place): void {
    this.count(Math.max(size, this.settings.limits.sourceSize / MOST_USES), place);
  }

  /** Counts source against its limit. */
  count(size: number, place?: Place): void {
    const { limits } = this.settings;
    this.#size += size;
    if (this.#size > limits.sourceSize) {
      throw limitExceeded("The source is too large with all that it includes", limits, "sourceSize", place);
    }
  }

  /** The one object for all sites that are alike, since a page has many links and few kinds. */
  share(site: LinkSite): LinkSite {
    const key = `${site.tag} ${site.attribute} ${site.role} ${site.format} ${site.folder}`;
    if (!this.#sites.has(key)) this.#sites.set(key, site);
    return this.#sites.get(key) as LinkSite;
  }
}
