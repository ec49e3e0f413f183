// What the finders of warnings have in common.
import type { Library } from "../../builder/library.js";
import { readLabel } from "../../builder/roots.js";
import type { Props } from "../../load/directives/props.js";
import type { Element } from "../../load/parse/tree.js";
import type { Environment, Settings } from "../../load/settings.js";
import type { Sheet, SheetInspector } from "../../load/sheet.js";
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { variablesOf } from "../../runtime/template/variables.js";

/** Something that loads, but is hardly what its author meant. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  /** Where in the element's file. */
  readonly offset: number;
}

/** Finds the warnings of one kind about an element. */
export type Finder = (element: Element, sheet: Sheet, surroundings: Surroundings) => Iterable<Warning>;

/** What a component or a layout takes from whoever uses it. */
export interface Intake {
  /** `null` if it declares none. */
  readonly props: Props | null;
  /** The names that it reads, each whole and by its first step. */
  readonly names: ReadonlySet<string>;
  /** The files that it extends. */
  readonly layouts: readonly string[];
}

/** What lies outside the file at hand: the builder's settings, and the other files. */
export class Surroundings {
  readonly settings: Settings;
  readonly #library: Library;
  readonly #intakes = new Map<string, Intake | null>();

  constructor(library: Library) {
    this.settings = library.settings;
    this.#library = library;
  }

  /** What a file takes; `null` if it has a fault, which is reported where it is used. */
  intakeOf(name: string): Intake | null {
    if (!this.#intakes.has(name)) this.#intakes.set(name, this.#read(name));
    return this.#intakes.get(name) ?? null;
  }

  /** What the layouts of a file take, from the inside out. None, if the file has a fault. */
  layoutsOf(name: string): Intake[] {
    return (this.intakeOf(name)?.layouts ?? []).flatMap((layout) => this.intakeOf(layout) ?? []);
  }

  #read(name: string): Intake | null {
    const sheets: Sheet[] = [];
    const inspector: SheetInspector = {
      link() {},
      sheet: (sheet) => void sheets.push(sheet),
      fault(error) {
        throw error;
      },
    };
    // The name may be that of a file which an earlier root overrides.
    const own = readLabel(name);
    const find: Environment["find"] = (wanted, place, firstRoot) =>
      wanted === name && firstRoot === undefined
        ? this.#library.roots.template(own.name, place, own.firstRoot)
        : this.#library.roots.template(wanted, place, firstRoot);
    try {
      // The template lists the names in a snippet's parameters, and only its preview those inside the snippet.
      const states = [false, true].map((keepsSamples) =>
        this.#library.compile(name, { find, inspector, keepsSamples }),
      );
      const tags = states.flatMap(variablesOf);
      const names = tags.flatMap((tag) => [tag.name, tag.name.replace(/[.[].*/s, "")]);
      const { props } = sheets[0] as Sheet;
      return { props, names: new Set(names), layouts: layoutsAmong(sheets) };
    } catch (error) {
      if (error instanceof HTMLSplicerError) return null;
      throw error;
    }
  }
}

// A load reads the file, then its layouts from the inside out, and only then any other.
function layoutsAmong(sheets: readonly Sheet[]): string[] {
  const outermost = sheets.findIndex(({ extender }) => extender === null);
  return sheets.slice(1, outermost + 1).map(({ file }) => file.name);
}
