// What the finders of warnings have in common.
import type { Library } from "../../builder/library.js";
import { readLabel } from "../../builder/roots.js";
import { EXTENDS } from "../../load/directives/extends.js";
import type { Props } from "../../load/directives/props.js";
import { pathFrom } from "../../load/expand/compilation.js";
import type { Element } from "../../load/parse/tree.js";
import type { Environment, Settings } from "../../load/settings.js";
import { type Sheet, sheetOfFile } from "../../load/sheet.js";
import { variablesOf } from "../../runtime/template/variables.js";
import { unlessFaulty } from "../inspect.js";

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
}

/** What lies outside the file at hand: the builder's settings, and the other files. */
export class Surroundings {
  readonly settings: Settings;
  readonly #library: Library;
  readonly #intakes = new Map<string, Intake | null>();
  readonly #sheets = new Map<string, Sheet | undefined>();
  readonly #layouts = new Map<string, readonly string[]>();

  constructor(library: Library) {
    this.settings = library.settings;
    this.#library = library;
  }

  /** What a file takes; `null` if it has a fault, which is reported where it is used. */
  intakeOf(name: string): Intake | null {
    if (!this.#intakes.has(name)) this.#intakes.set(name, this.#read(name));
    return this.#intakes.get(name) ?? null;
  }

  /** The props that a file declares; `null` if it has none, or has a fault. This needs no compiling. */
  propsOf(name: string): Props | null {
    return this.#sheetOf(name)?.props ?? null;
  }

  /** What the layouts of a file take, from the inside out. */
  layoutsOf(page: Sheet): Intake[] {
    if (!this.#layouts.has(page.file.name)) this.#layouts.set(page.file.name, this.#layoutNamesOf(page));
    return (this.#layouts.get(page.file.name) ?? []).flatMap((layout) => this.intakeOf(layout) ?? []);
  }

  // The set also ends a circle of layouts.
  #layoutNamesOf(page: Sheet): string[] {
    const names = new Set([page.file.name]);
    for (const name of names) {
      const sheet = name === page.file.name ? page : this.#sheetOf(name);
      const target = sheet?.extender && sheet.directivesOf(sheet.extender).get(EXTENDS);
      if (!sheet || !target) break;
      const { roots } = this.#library;
      const path = pathFrom(sheet.file, target.file);
      const layout = unlessFaulty(() => roots.template(path, undefined, roots.firstRootFor(path, name, false)));
      if (layout !== undefined) names.add(layout.name);
    }
    return [...names].slice(1);
  }

  #sheetOf(name: string): Sheet | undefined {
    const read = (): Sheet => sheetOfFile(this.#finderFor(name)(name), [], this.#library.environment());
    if (!this.#sheets.has(name)) this.#sheets.set(name, unlessFaulty(read));
    return this.#sheets.get(name);
  }

  #read(name: string): Intake | null {
    // The template lists the names in a snippet's parameters, and only its preview those inside the snippet.
    const find = this.#finderFor(name);
    const states = unlessFaulty(() =>
      [false, true].map((keepsSamples) => this.#library.compile(name, { find, keepsSamples })),
    );
    if (states === undefined) return null;
    const names = states.flatMap(variablesOf).flatMap((tag) => [tag.name, tag.name.replace(/[.[].*/s, "")]);
    return { props: this.propsOf(name), names: new Set(names) };
  }

  // The name may be that of a file which an earlier root overrides.
  #finderFor(name: string): Environment["find"] {
    const own = readLabel(name);
    return (wanted, place, firstRoot) =>
      wanted === name && firstRoot === undefined
        ? this.#library.roots.template(own.name, place, own.firstRoot)
        : this.#library.roots.template(wanted, place, firstRoot);
  }
}
