import { Buffer } from "node:buffer";
import { compileTemplate } from "../load/compile.js";
import { rulesOfObject } from "../load/rules/sources.js";
import type { RuleSets } from "../load/rules/types.js";
import type { Environment, FoundFile, Settings } from "../load/settings.js";
import { sheetOfFile } from "../load/sheet.js";
import { BoundedCache } from "../runtime/support/bounded-cache.js";
import type { TemplateState } from "../runtime/template/state.js";
import { type HTMLTemplate, publish } from "../runtime/template/template.js";
import { type Messages, messagesOf } from "./messages.js";
import type { BuilderOptions } from "./options.js";
import { Roots, rootsOf, type Unsaved } from "./roots.js";
import { keyOfRules } from "./rules-key.js";
import { settingsOf } from "./settings.js";

const MOST_CACHED = 4096;

/** One search for a file. */
interface Lookup {
  readonly name: string;
  readonly firstRoot: number | undefined;
}

/** The key of an option that only the command gives. As a symbol, it passes the check of options and `withOptions()`. */
export const ADAPT_LOADS = Symbol("adaptLoads");

/** The key of another such option, for the files that are open in an editor. */
export const UNSAVED = Symbol("unsaved");

/** A builder's options, with those that only the command gives. */
export interface LibraryOptions extends BuilderOptions {
  /** Changes what each load works with. */
  readonly [ADAPT_LOADS]?: (environment: Environment) => Environment;
  readonly [UNSAVED]?: Unsaved;
}

/** A template, and the files that it is built from. */
interface Built {
  readonly template: HTMLTemplate;
  /** What each search led to when it was built. The cache keeps these only with `reload`. */
  readonly files: ReadonlyMap<Lookup, FoundFile>;
  /** The same for each folder from which data picks an include. */
  readonly folders: ReadonlyMap<string, readonly string[]>;
}

/** The templates of one builder's roots. */
export class Library {
  readonly roots: Roots;
  readonly messages: Messages | undefined;
  #settings: Settings;
  readonly #reload: boolean;
  readonly #adapt: (environment: Environment) => Environment;
  readonly #cache = new Map<string, Built>();
  /** Without `reload`: the file that each spelling of a name, and each list of variants, has led to. */
  readonly #spellings = new BoundedCache<string>(MOST_CACHED);
  readonly #choices = new BoundedCache<string>(MOST_CACHED);

  constructor(options: LibraryOptions) {
    this.#adapt = options[ADAPT_LOADS] ?? ((environment) => environment);
    this.messages = messagesOf(options.messages);
    this.#settings = settingsOf(options, this.messages);
    this.roots = new Roots(rootsOf(options), this.settings.limits, options[UNSAVED]);
    this.#reload = options.reload ?? process.env.NODE_ENV !== "production";
  }

  get settings(): Settings {
    return this.#settings;
  }

  /** What a load works with, apart from what is given. */
  environment(given: Partial<Environment> = {}): Environment {
    this.#followMessages();
    const find: Environment["find"] = (...search) => this.roots.template(...search);
    const firstRootFor: Environment["firstRootFor"] = (...mention) => this.roots.firstRootFor(...mention);
    const list: Environment["list"] = (folder) => this.roots.list(folder);
    return this.#adapt({
      settings: this.settings,
      find,
      firstRootFor,
      list,
      inspector: null,
      keepsSamples: false,
      ...given,
    });
  }

  /** The template of a file, or of the first of some that exists. It comes from the cache if that is still right. */
  load(given: string | readonly string[], rules: RuleSets | undefined): HTMLTemplate {
    const name = this.choose(given);
    this.#followMessages();
    const key = rules === undefined ? name : `${name}\0${keyOfRules(rules)}`;
    const cached = this.#cache.get(key);
    if (cached !== undefined && (!this.#reload || this.#isCurrent(cached))) return cached.template;

    const built = this.build(name, rules);
    if (this.#cache.size >= MOST_CACHED) this.#cache.delete(this.#cache.keys().next().value as string);
    this.#cache.set(key, this.#reload ? built : { ...built, files: new Map() });
    return built.template;
  }

  /** The name of the file that a name leads to, or the first of some that exists. */
  choose(given: string | readonly string[]): string {
    const first = (): string => this.roots.firstOf([given].flat());
    if (this.#reload) return first();
    return typeof given === "string"
      ? this.#spellings.get(given, first)
      : this.#choices.get(JSON.stringify(given), first);
  }

  /** Builds the template of a file afresh, and notes each file that it draws on. */
  build(name: string, rules?: RuleSets): Built {
    const files = new Map<Lookup, FoundFile>();
    const find: Environment["find"] = (wanted, place, firstRoot) => {
      const file = this.roots.template(wanted, place, firstRoot);
      files.set({ name: wanted, firstRoot }, file);
      return file;
    };
    const folders = new Map<string, readonly string[]>();
    const list: Environment["list"] = (folder) => {
      const names = this.roots.list(folder);
      folders.set(folder, names);
      return names;
    };
    return { template: publish(this.compile(name, { find, list }, rules)), files, folders };
  }

  /** Compiles a file afresh. */
  compile(name: string, given: Partial<Environment>, rules: RuleSets = {}): TemplateState {
    const environment = this.environment(given);
    const file = environment.find(name);
    return compileTemplate(sheetOfFile(file, rulesOfObject(rules, "the call", file.name), environment), environment);
  }

  // Templates are translated as they load, so a changed catalogue outdates them all.
  #followMessages(): void {
    if (!this.#reload || this.messages === undefined) return;
    this.messages.reread();
    if (this.messages.catalogue === this.#settings.messages) return;
    this.#settings = { ...this.#settings, messages: this.messages.catalogue };
    this.#cache.clear();
  }

  // Bytes are compared, since two saves within one tick of the file system's clock have the same time.
  #isCurrent({ files, folders }: Built): boolean {
    try {
      if ([...folders].some(([folder, names]) => this.roots.list(folder).join("/") !== names.join("/"))) return false;
      return [...files].every(([{ name, firstRoot }, before]) => {
        const now = this.roots.template(name, undefined, firstRoot);
        return isSame(before.bytes, now.bytes) && isSame(before.rules?.bytes, now.rules?.bytes);
      });
    } catch {
      // Compiling again meets the same fault, and can say where the file is used.
      return false;
    }
  }
}

function isSame(before: Uint8Array | undefined, now: Uint8Array | undefined): boolean {
  return before === undefined || now === undefined ? before === now : Buffer.compare(before, now) === 0;
}
