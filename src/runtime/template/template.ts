import { stateOf, TemplateHandle } from "../data/handle.js";
import { checkPrefix, checkSources, type Source } from "../data/sources.js";
import { badArgument } from "../errors/errors.js";
import { type Action, CLOSE, fill, KEEP } from "../evaluate/action.js";
import { createLinker, type Output, type OutputOptions } from "../links/linker.js";
import type { DataArguments, Several, SubSource } from "../typing/arguments.js";
import type { FragmentData, FragmentNames, Outline } from "../typing/outline.js";
import { toDocument, toNodes } from "./dom.js";
import type { ByteStream, DOMDocument, DOMFragment } from "./dom-types.js";
import { type FragmentOptions, fragmentOf } from "./fragment.js";
import { PageWalk } from "./page-walk.js";
import type { AfterSub, Opened } from "./result-types.js";
import { callSnippet, runSnippets } from "./run-snippets.js";
import { TemplateState } from "./state.js";
import { streamOf } from "./stream.js";
import { checkForRows } from "./strict-insertions.js";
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
    if (!((state as unknown) instanceof TemplateState)) throw badArgument("Templates are made by a TemplateBuilder.");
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
    const state = internalsOf(this);
    const first = given[0];
    const prefix = typeof first === "string" ? checkPrefix(first) : null;
    const sources = prefix !== null || first === null || first === undefined ? given.slice(1) : given;
    return publish(state.after(fill(prefix, checkSources(sources), state.definition.globals)));
  }

  /** Appends once to every `ins` tag that the prefix covers, from the sources only. */
  ins(prefix: string, ...sources: Source[]): Opened<Data, Known>;
  ins(prefix: string, ...sources: Source[]): unknown {
    const state = internalsOf(this);
    const checked = checkSources(sources);
    if (state.definition.globals.isStrict) checkForRows(checkPrefix(prefix), sources, state.targetsOf(prefix));
    return publish(state.inserting(checkPrefix(prefix), checked));
  }

  /** Closes all `ins` tags, so that no later call reaches them. Throws if a mandatory one got nothing. */
  insComplete(): Known extends Outline ? this : HTMLTemplate;
  insComplete(): unknown {
    return publish(internalsOf(this).after(CLOSE));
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
    return publish(fragmentOf(internalsOf(this), names, options));
  }

  /** Runs the template's snippets, all at once, each with `context`. */
  runSnippets(context?: unknown): Promise<Opened<Data, Known>>;
  async runSnippets(context?: unknown): Promise<unknown> {
    return publish(await runSnippets(internalsOf(this), context, publish));
  }

  /** The page as a new `Document`, which runs no script and fetches nothing. */
  getDocument(output?: Output): DOMDocument {
    return toDocument(this.getHTML(output), internalsOf(this).definition.name);
  }

  /** The page as a new `DocumentFragment`. Unlike a document, it keeps rows and cells that stand in no table. */
  getNodes(output?: Output): DOMFragment {
    return toNodes(this.getHTML(output), internalsOf(this).definition.name);
  }

  /** The page as a string. Throws if a mandatory tag is still open. */
  getHTML(output?: Output): string {
    return writeString(internalsOf(this), KEEP, output);
  }

  /** The page as UTF-8, in memory that the caller owns. */
  getBytes(output?: Output): Uint8Array<ArrayBuffer> {
    return writeBytes(internalsOf(this), KEEP, output);
  }

  /** `getHTML()`, with links as written unless `output` is given. */
  override toString(output?: Output): string {
    return this.getHTML(output);
  }

  /** `sub(data)` and then `getHTML(output)`, in one pass. */
  render<Given>(...given: DataArguments<Data, Given, "now", Output>): string;
  render(data?: unknown, output?: Output): string {
    const state = internalsOf(this);
    return writeString(state, fillFrom(data, state), output);
  }

  /** `sub(data)` and then `getBytes(output)`, in one pass. The fastest way to a socket. */
  renderBytes<Given>(...given: DataArguments<Data, Given, "now", Output>): Uint8Array<ArrayBuffer>;
  renderBytes(data?: unknown, output?: Output): Uint8Array<ArrayBuffer> {
    const state = internalsOf(this);
    return writeBytes(state, fillFrom(data, state), output);
  }

  /** The bytes of `renderBytes(data, output)` as they are written. The data may hold promises, and snippets run. */
  stream<Given>(...given: DataArguments<Data, Given, "later", StreamOutput>): ByteStream;
  stream(data?: unknown, output?: StreamOutput): ByteStream {
    const hasContext = typeof output === "object" && output !== null && "context" in output;
    const { context, ...links } = hasContext ? output : { context: undefined };
    return streamOf(
      walkOf(this, Array.isArray(data) ? [...data] : [data ?? {}], hasContext ? links : output, context, true),
    );
  }

  /** The open tags, in the order of the page. */
  get variables(): readonly Variable[] {
    return variablesOf(internalsOf(this).root.program);
  }

  /** The names that it offers. */
  get bindings(): readonly string[] {
    return Object.freeze(internalsOf(this).names());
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
  if (isStream) watcherFor(state.root.program).watch(sources);
  checkSources(isStream ? sources.filter((source) => !(source instanceof Promise)) : sources);
  return new PageWalk(state, {
    sources,
    linker: createLinker(output),
    isStream,
    callSnippet: (snippet, params, content) =>
      callSnippet(snippet, params, context, publish(state.extract(content, []))),
  });
}

function fillFrom(data: unknown, state: TemplateState): Action {
  return fill(null, data === undefined || data === null ? [] : checkSources([data]), state.definition.globals);
}
