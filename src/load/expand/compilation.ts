import type { Place } from "../../runtime/errors/errors.js";
import { limitExceeded } from "../../runtime/errors/limits.js";
import { formatOf } from "../../runtime/model/formats.js";
import type { Use } from "../directives/directive.js";
import type { Expression } from "../expression/expression.js";
import { Translator } from "../messages/translator.js";
import type { Element, Node } from "../parse/tree.js";
import type { Environment, Settings } from "../settings.js";
import { type Sheet, sheetOfFile } from "../sheet.js";
import { badTemplate, type SourceFile } from "../source-file.js";
import { Agenda } from "../tree/agenda.js";
import { type Parts, type Step, Variables } from "../tree/parts.js";
import type { Binding, Scope, Trail } from "./scope.js";

const MOST_USES = 2 ** 16;

/** The steps of expansion that call one another. They are passed in, so that their files do not import each other. */
export interface Visitor {
  /** Some children of an element. `textFollows` says that text comes straight after the last of them. */
  nodes(parent: Element, nodes: readonly Node[], scope: Scope, out: Parts, textFollows?: boolean): void;
  /** An element. It returns the steps that decide whether it is written, the outermost first. */
  element(element: Element, scope: Scope, out: Parts, neighbours: Neighbours): readonly Step[];
  /** What is inside an element, without its tags. `nodes` stand for its children, and then nothing else of it counts. */
  inside(element: Element, scope: Scope, out: Parts, nodes?: readonly Node[] | null): void;
  /** All of a file's content: for a full document, its body's. */
  file(scope: Scope, out: Parts, textFollows?: boolean): void;
  /** The binds in some mock-up, which stay on offer. `scope` is that inside `top`, or at the root for `null`. */
  mockUp(elements: readonly Node[], top: Element | null, scope: Scope, out: Parts): void;
  /** The value that some given content has for a name. */
  given(reference: Expression, bindings: readonly Binding[], use: Use, host: Scope): Expression;
}

/** What an element needs to know of the nodes round it. */
export interface Neighbours {
  /** Whether something other than its source may follow it. */
  readonly endsItself: boolean;
  /** Whether the caller sees to the branches before it. */
  readonly isInChain: boolean;
  /** Whether text follows it with no space between. */
  readonly textFollows: boolean;
}

/** A bind that the template offers. */
export interface Claim {
  readonly name: string;
  isPlaced: boolean;
}

/** The state of expanding one template, with all the files that it draws on. */
export class Compilation {
  readonly environment: Environment;
  readonly settings: Settings;
  readonly visit: Visitor;
  readonly translator: Translator;
  readonly agenda = new Agenda();
  readonly variables = new Variables();
  /** The names that are bound, and the elements that may win them. */
  readonly claimed = new Set<string>();
  readonly claims = new Map<Element, Claim>();
  /** The body of a full document, which is on offer too. */
  body: Element | null = null;
  /** The `<title>` of the outermost layout if that has no directive, and the pages inside that layout. */
  fixedTitle: { readonly element: Element; readonly pages: readonly Scope[] } | null = null;
  /** The names of the elements that have become tags, of their directives, and after a `|` those of the filters. */
  readonly uses = new Set<string>();

  readonly #sheets = new Map<string, Sheet>();
  readonly #ids = new Map<Trail, Map<Element, number>>();
  #size = 0;

  constructor(environment: Environment, visit: Visitor) {
    this.environment = environment;
    this.settings = environment.settings;
    this.visit = visit;
    this.translator = new Translator(environment);
  }

  /** The file that a directive names. `./` and `../` start from the file where it stands. */
  open(name: string, from: SourceFile | null, place: Place, isCalled?: true, meansItself = false): Sheet {
    const path = pathFrom(from, name);
    const firstRoot = from === null ? 0 : this.environment.firstRootFor(path, from.name, meansItself);
    const key = `${isCalled} ${firstRoot} ${path}`;
    let sheet = this.#sheets.get(key);
    if (sheet === undefined) {
      sheet = sheetOfFile(
        this.environment.find(path, place, firstRoot),
        [],
        this.environment,
        isCalled ? "called" : "included",
      );
      this.#sheets.set(key, sheet);
    }
    if (isCalled && sheet.context !== formatOf(place.template).context) {
      const reason = `${sheet.file.name} cannot be a layout or a component here: one file is XML, and the other HTML. Write both in the same language.`;
      throw badTemplate(reason, place);
    }
    return sheet;
  }

  /** A number for an element in one use of its file. */
  idOf(element: Element, trail: Trail): number {
    const ids = this.#ids.get(trail) ?? new Map<Element, number>();
    if (!ids.has(element)) this.#ids.set(trail, ids.set(element, this.variables.next()));
    return ids.get(element) as number;
  }

  /** Counts one more use of a file or binding. Small ones count as larger, so that a flood of them ends quickly. */
  countUse(size: number, place: Place): void {
    this.count(Math.max(size, this.settings.limits.sourceSize / MOST_USES), place);
  }

  /** Counts source against its limit. */
  count(size: number, place?: Place): void {
    const { limits } = this.settings;
    this.#size += size;
    if (this.#size > limits.sourceSize)
      throw limitExceeded("The source is too large with all that it includes", limits, "sourceSize", place);
  }
}

/** A name that a file mentions, as it is from the template root. */
export function pathFrom(from: SourceFile | null, name: string): string {
  return /^\.\.?[/\\]/.test(name) ? (from?.folder ?? "") + name : name;
}
