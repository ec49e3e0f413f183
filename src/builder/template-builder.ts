import { Buffer } from "node:buffer";
import { compileBindings, compileTemplate } from "../load/compile.js";
import { decodeHTML, withoutBOM } from "../load/input/decode.js";
import { serializeNodes } from "../load/input/nodes.js";
import { type RuleSource, rulesOfObject } from "../load/rules/sources.js";
import type { RuleSets } from "../load/rules/types.js";
import { Sheet } from "../load/sheet.js";
import { SourceFile } from "../load/source-file.js";
import { isPlainObject } from "../runtime/data/snapshot.js";
import { badArgument, describeType, shortened } from "../runtime/errors/errors.js";
import { limitExceeded } from "../runtime/errors/limits.js";
import { isForeignTemplate } from "../runtime/errors/package-marks.js";
import { passedOnBy, raisedBy } from "../runtime/errors/stacks.js";
import { checkOptions } from "../runtime/errors/suggest.js";
import type { Loaded } from "../runtime/template/result-types.js";
import { HTMLTemplate, publish } from "../runtime/template/template.js";
import type { Found, TypedName } from "../runtime/typing/declared.js";
import { stateOfStrings } from "./binding-strings.js";
import { Library } from "./library.js";
import { bytesOf } from "./map-root.js";
import { messagesOf } from "./messages.js";
import type { BuilderOptions, LoadOptions, NewTemplateOptions, NodeLike, TemplateSource } from "./options.js";
import { rootsOf } from "./roots.js";
import { checkBuilderOptions, copyGlobals } from "./settings.js";

/** Names with values: a `Map` or an object. */
export type BindingMap<Value> = ReadonlyMap<string, Value> | Readonly<Record<string, Value>>;

/** @internal */
export let libraryOf: (builder: TemplateBuilder) => Library;

/** Makes templates from files, strings and nodes, with one set of globals and options. */
export class TemplateBuilder {
  readonly #options: BuilderOptions;
  readonly #library: Library;

  constructor(...globalTemplates: HTMLTemplate[]);
  // Last, since the compiler explains a mistake by the last overload.
  constructor(options?: BuilderOptions);
  constructor(...given: unknown[]) {
    try {
      const options = optionsOf(given);
      checkBuilderOptions(options);
      // Only withOptions() passes built messages on, so the option's public type leaves them out.
      const messages = messagesOf(options.messages) as unknown as BuilderOptions["messages"];
      this.#options = { ...options, roots: rootsOf(options), globals: copyGlobals(options), messages };
      this.#library = new Library(this.#options);
    } catch (error) {
      throw raisedBy(TemplateBuilder, error);
    }
  }

  static {
    libraryOf = (builder) => builder.#library;
  }

  /** The template in the first root that has the file; of several names, the first that exists. It is cached. */
  load(name: string | readonly string[], options: LoadOptions | undefined): HTMLTemplate;
  load<const Name extends string | readonly string[]>(name: TypedName | Found<Name>): Loaded<Name>;
  load(name: string | readonly string[], options?: LoadOptions): unknown {
    try {
      const rules = options === undefined ? undefined : rulesOf(options, ["rules"], "load()");
      return this.#library.load(typeof name === "string" ? name : checkNames(name), rules);
    } catch (error) {
      throw raisedBy(TemplateBuilder.prototype.load, error);
    }
  }

  /** A template from a string, bytes, or DOM or domhandler nodes. The input is not changed or kept. */
  newTemplate(source: TemplateSource, options: NewTemplateOptions = {}): HTMLTemplate {
    try {
      const rules = rulesOf(options, ["name", "rules"], "newTemplate()") ?? {};
      const { name = "template" } = options;
      if (typeof name !== "string") throw badArgument(`The name of a template is a string, not ${describeType(name)}.`);
      const sheet = this.#sheetOf(source, name, rulesOfObject(rules, "the call", name));
      return publish(compileTemplate(sheet, this.#library.environment()));
    } catch (error) {
      throw raisedBy(TemplateBuilder.prototype.newTemplate, error);
    }
  }

  /** A template that offers each text under its name. */
  fromMapOfBindingStrings(map: BindingMap<string>): HTMLTemplate {
    try {
      return publish(stateOfStrings(entriesOf(map), this.#library.settings));
    } catch (error) {
      throw raisedBy(TemplateBuilder.prototype.fromMapOfBindingStrings, error);
    }
  }

  /** A template that offers each node, or the members of each list, under its name. Their directives are live. */
  fromMapOfBindingNodes(map: BindingMap<NodeLike | Iterable<NodeLike>>): HTMLTemplate {
    try {
      const { limits } = this.#library.settings;
      const sheets = entriesOf(map).map(
        ([name, nodes]) => [name, this.#sheetOf(serializeNodes(nodes, name, limits), name, [])] as const,
      );
      return publish(compileBindings("bindings", new Map(sheets), this.#library.environment()));
    } catch (error) {
      throw raisedBy(TemplateBuilder.prototype.fromMapOfBindingNodes, error);
    }
  }

  /** A new builder that differs by these options. Its new globals go before the old. */
  withOptions(options: BuilderOptions): TemplateBuilder {
    try {
      checkBuilderOptions(options);
      const old = this.#options;
      const changed = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
      const globals = [options.globals ?? [], old.globals ?? []].flat();
      return new TemplateBuilder({ ...old, ...changed, globals, limits: { ...old.limits, ...options.limits } });
    } catch (error) {
      throw passedOnBy([TemplateBuilder.prototype.withOptions], error);
    }
  }

  #sheetOf(source: unknown, name: string, rules: readonly RuleSource[]): Sheet {
    const { limits } = this.#library.settings;
    if (source instanceof Promise || (typeof source !== "string" && (typeof source !== "object" || source === null)))
      throw badArgument(`A template is made from a string, bytes or nodes, not ${describeType(source)}.`);
    const input =
      bytesOf(source) ?? withoutBOM(typeof source === "string" ? source : serializeNodes(source, name, limits));
    const size = Buffer.byteLength(input);
    if (size > limits.sourceSize) throw limitExceeded(`${name} is too large`, limits, "sourceSize");
    const text = typeof input === "string" ? input : decodeHTML(input, name);
    return new Sheet(new SourceFile(name, text), size, rules, this.#library.environment());
  }
}

function optionsOf(given: readonly unknown[]): BuilderOptions {
  const isTemplate = (value: unknown): value is HTMLTemplate => value instanceof HTMLTemplate;
  if (given.every(isTemplate)) return { globals: given };
  const foreign = given.find(isForeignTemplate);
  if (foreign !== undefined) throw badArgument(`A global of TemplateBuilder cannot be ${describeType(foreign)}.`);
  const [options = {}] = given;
  if (given.length === 1 && isPlainObject(options)) return options;
  throw badArgument("TemplateBuilder takes one object of options, or any number of templates as its globals.");
}

function rulesOf(options: LoadOptions, known: readonly string[], owner: string): RuleSets | undefined {
  checkOptions(options, known, owner);
  const { rules } = options;
  for (const set of rules === undefined ? [] : [rules].flat()) {
    if (isPlainObject(set)) continue;
    throw badArgument(
      `The rules of ${owner} must be an object of selectors or an array of them, but hold ${describeType(set)}.`,
    );
  }
  return rules;
}

function checkNames(names: unknown): readonly string[] {
  if (!Array.isArray(names)) throw badArgument(`load() takes the name of a template, not ${describeType(names)}.`);
  if (names.length === 0) throw badArgument("load() needs at least one name.");
  for (const name of names) {
    if (typeof name !== "string") throw badArgument(`The names for load() are strings, not ${describeType(name)}.`);
  }
  return names;
}

function entriesOf(map: unknown): [string, unknown][] {
  if (!(map instanceof Map || isPlainObject(map)))
    throw badArgument(`The bindings must be a Map or an object of names, not ${describeType(map)}.`);
  const entries: [unknown, unknown][] = map instanceof Map ? [...map] : Object.entries(map);
  return entries.map(([name, value]) => {
    if (typeof name !== "string" || name.trim() === "" || /[{}|?]/.test(name)) {
      throw badArgument(
        `${typeof name === "string" ? `"${shortened(name)}"` : describeType(name)} cannot be the name of a binding. A name is text with none of { } | ?.`,
      );
    }
    return [name.trim(), value];
  });
}
