import { stateOf, TemplateHandle } from "../data/handle.js";
import { checkPrefix, checkSources, type Source } from "../data/sources.js";
import { badArgument } from "../errors/errors.js";
import { raisedBy } from "../errors/stacks.js";
import { createLinker, type Output, type OutputOptions } from "../links/linker.js";
import type { Filling } from "../model/slot.js";
import { NO_FILLING } from "../run/frame.js";
import type { DataArguments, Several, SubSource } from "../typing/arguments.js";
import type { FragmentData, FragmentNames, Outline } from "../typing/outline.js";
import { withOtherMissingNames } from "./also-missing.js";
import { descriptionOf, INSPECT, type Inspect } from "./description.js";
import { toDocument, toNodes } from "./dom.js";
import type { ByteStream, DOMDocument, DOMFragment } from "./dom-types.js";
import { type FragmentOptions, fragmentOf } from "./fragment.js";
import { closed, inserted } from "./inserting.js";
import { PageWalk } from "./page-walk.js";
import type { AfterSub, Opened } from "./result-types.js";
import { runSnippets } from "./snippets.js";
import { TemplateState } from "./state.js";
import { streamOf } from "./stream.js";
import { Taking } from "./taking.js";
import { type Variable, variablesOf } from "./variables.js";
import { watcherFor } from "./watcher.js";
import { writeBytes, writeString } from "./write.js";

/** The `output` of `stream()`: as for `render()`, with the context for the snippets. */
export type StreamOutput = Output | (OutputOptions & { readonly context?: unknown });

/**
 * A page or a piece of one. It is immutable: each operation returns a new template.
 * `Data` is what `render()` needs, and `Known` what else `html-splicer types` has found out.
 */
export class HTMLTemplate<
  Data extends object = object,
  Known extends Outline | undefined = undefined,
> extends TemplateHandle {
  /** Only for the compiler, which else would take templates with unlike data for one another. */
  declare protected readonly needs?: { method(data: Data): void }["method"];

  /** Templates come from a `TemplateBuilder`, or from a compiled module. */
  private constructor(state: never) {
    if (!((state as unknown) instanceof TemplateState))
      throw badArgument("new HTMLTemplate() makes no template. Call load() or newTemplate() of a TemplateBuilder.");
    super(state);
  }

  /** Fills every `sub` tag and data directive that the prefix covers, from the sources, else from the globals. */
  sub<Sources extends Source[]>(...sources: Several<Known, Sources>): AfterSub<Data, Known, null>;
  sub<Prefix extends string | null | undefined, Sources extends Source[]>(
    prefix: Prefix,
    ...sources: Several<Known, Sources>
  ): AfterSub<Data, Known, Prefix>;
  // Last, since the compiler explains a mistake by the last overload.
  sub<Given>(source: SubSource<Data, Known, null, Given>): AfterSub<Data, Known, null>;
  sub<Prefix extends string | null | undefined, Given>(
    prefix: Prefix,
    source: SubSource<Data, Known, Prefix, Given>,
  ): AfterSub<Data, Known, Prefix>;
  sub(...given: unknown[]): unknown {
    try {
      const state = internalsOf(this);
      const first = given[0];
      const prefix = typeof first === "string" ? checkPrefix(first) : null;
      const sources = prefix !== null || first === null || first === undefined ? given.slice(1) : given;
      return publish(filled(state, new Taking(state.unit.origin, "sub", prefix, checkSources(sources))));
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.sub, error);
    }
  }

  /** Appends once to every `ins` tag that the prefix covers, from the sources only. */
  ins(prefix: string, ...sources: Source[]): Opened<Data, Known>;
  ins(prefix: string, ...sources: Source[]): unknown {
    try {
      return publish(inserted(internalsOf(this), checkPrefix(prefix), sources));
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.ins, error);
    }
  }

  /** Closes all `ins` tags, so that no later call reaches them. Throws if a mandatory one got nothing. */
  insComplete(): Known extends Outline ? this : HTMLTemplate;
  insComplete(): unknown {
    try {
      return publish(closed(internalsOf(this)));
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.insComplete, error);
    }
  }

  /** A template of just that binding's content, or of several in that order. It still offers the names. */
  fragment<
    const Names extends string | readonly string[],
    const Options extends FragmentOptions = FragmentOptions & { outer?: false },
  >(
    names: FragmentNames<Known, Names>,
    options?: Options,
  ): Known extends Outline ? HTMLTemplate<FragmentData<Data, Known, Names, Options>, Known> : HTMLTemplate;
  fragment(names: string | readonly string[], options: FragmentOptions = {}): unknown {
    try {
      return publish(fragmentOf(internalsOf(this), names, options));
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.fragment, error);
    }
  }

  /** Runs the template's snippets, all at once, each with `context`. */
  runSnippets(context?: unknown): Promise<Opened<Data, Known>>;
  async runSnippets(context?: unknown): Promise<unknown> {
    try {
      return publish(await runSnippets(internalsOf(this), { context, publish }));
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.runSnippets, error);
    }
  }

  /** The page as a new `Document`, which runs no script and fetches nothing. */
  getDocument(output?: Output): DOMDocument {
    try {
      return toDocument(writeString(internalsOf(this), NO_FILLING, output), internalsOf(this).name);
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.getDocument, error);
    }
  }

  /** The page as a new `DocumentFragment`. Unlike a document, it keeps rows and cells that stand in no table. */
  getNodes(output?: Output): DOMFragment {
    try {
      return toNodes(writeString(internalsOf(this), NO_FILLING, output), internalsOf(this).name);
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.getNodes, error);
    }
  }

  /** The page as a string. Throws if a mandatory tag is still open. */
  getHTML(output?: Output): string {
    try {
      return writeString(internalsOf(this), NO_FILLING, output);
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.getHTML, error);
    }
  }

  /** The page as UTF-8, in memory that the caller owns. */
  getBytes(output?: Output): Uint8Array<ArrayBuffer> {
    try {
      return writeBytes(internalsOf(this), NO_FILLING, output);
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.getBytes, error);
    }
  }

  /** `getHTML()`, with links as written unless `output` is given. */
  override toString(output?: Output): string {
    try {
      return writeString(internalsOf(this), NO_FILLING, output);
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.toString, error);
    }
  }

  /** `sub(data)` and then `getHTML(output)`, in one pass. */
  render<Given>(...given: DataArguments<Data, Given, "now", Output>): string;
  render(data?: unknown, output?: Output): string {
    try {
      const state = internalsOf(this);
      return writeString(state, fillFrom(data, state, "render"), output);
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.render, error);
    }
  }

  /** `sub(data)` and then `getBytes(output)`, in one pass. The fastest way to a socket. */
  renderBytes<Given>(...given: DataArguments<Data, Given, "now", Output>): Uint8Array<ArrayBuffer>;
  renderBytes(data?: unknown, output?: Output): Uint8Array<ArrayBuffer> {
    try {
      const state = internalsOf(this);
      return writeBytes(state, fillFrom(data, state, "renderBytes"), output);
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.renderBytes, error);
    }
  }

  /** The bytes of `renderBytes(data, output)` as they are written. The data may hold promises, and snippets run. */
  stream<Given>(...given: DataArguments<Data, Given, "later", StreamOutput>): ByteStream;
  stream(data?: unknown, output?: StreamOutput): ByteStream {
    try {
      const hasContext = typeof output === "object" && output !== null && "context" in output;
      const { context, ...links } = hasContext ? output : { context: undefined };
      return streamOf(
        walkOf(this, Array.isArray(data) ? [...data] : [data ?? {}], hasContext ? links : output, context, true),
      );
    } catch (error) {
      throw raisedBy(HTMLTemplate.prototype.stream, error);
    }
  }

  /** The open tags, in the order of the page. */
  get variables(): readonly Variable[] {
    return variablesOf(internalsOf(this));
  }

  /** The names that it offers. */
  get bindings(): readonly string[] {
    return Object.freeze(internalsOf(this).names());
  }

  /** @internal What `console.log` shows. Some test runners call it with no `inspect`. */
  [INSPECT](_depth: number, options: unknown, inspect?: Inspect): unknown {
    const description = descriptionOf(internalsOf(this));
    return inspect === undefined ? description : `HTMLTemplate ${inspect(description, options)}`;
  }
}

/** @internal The template for a state. */
export function publish(state: TemplateState): HTMLTemplate {
  return new (HTMLTemplate as unknown as new (state: TemplateState) => HTMLTemplate)(state);
}

/** @internal The state of a template. */
export function internalsOf(template: TemplateHandle): TemplateState {
  return stateOf(template) as TemplateState;
}

/** @internal A page that runs its snippets as it is written. In a stream it also waits for its data. */
export function walkOf(
  template: TemplateHandle,
  sources: readonly unknown[],
  output: Output | undefined,
  context: unknown,
  isStream: boolean,
): PageWalk {
  const state = internalsOf(template);
  if (isStream) watcherFor(state).watch(sources);
  checkSources(isStream ? sources.filter((source) => !(source instanceof Promise)) : sources);
  return new PageWalk(state, { sources, linker: createLinker(output), isStream, caller: { context, publish } });
}

function fillFrom(data: unknown, { unit }: TemplateState, method: string): Filling {
  return new Taking(unit.origin, method, null, data === undefined || data === null ? [] : checkSources([data]));
}

function filled(state: TemplateState, taking: Taking): TemplateState {
  try {
    return taking.after(state);
  } catch (error) {
    throw withOtherMissingNames(error, state, taking);
  }
}
