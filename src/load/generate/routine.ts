import { type Markup, NO_MARKUP } from "../../runtime/model/markup.js";
import { MarkupBuilder } from "../../runtime/model/markup-builder.js";
import type { Origin } from "../../runtime/template/unit.js";
import type { SlotTable } from "../analysis/slots.js";
import type { Expression } from "../expression/expression.js";
import type { Region } from "../plan/plan.js";
import { type Js, joinJs, js, Lines } from "./js.js";

/** What the functions of one script have in common. */
export interface Script {
  /** The code for an entry in the table of markup. Entries that are added one after another lie side by side. */
  markup(markup: Markup): number;
  /** The code for an entry in the table of sites, which also has all other objects that the code needs. `more` is added to a new entry. */
  site(entry: object, more?: object): Js;
  /** The names in the code of the template's variables. */
  readonly variables: Map<number, Js>;
  /** The name of the function for a region. It takes a frame, and then the variables that the region reads. */
  partFor(region: Region, slots: SlotTable): Js;
  /** The same for a function that returns a test. */
  testFor(test: Expression, reads: readonly number[], slots: SlotTable): Js;
  /** A test as a script of its own, for the table of sites. Its function takes a frame, and a record of variables. */
  subscriptFor(test: Expression, reads: readonly number[], slots: SlotTable): object;
  /** The slots of the inside of a snippet. */
  slotsOfSnippet(id: number): SlotTable;
  readonly origin: Origin;
  /** Whether the template has any snippet. */
  readonly hasSnippets: boolean;
}

/** The variable that holds a value from where it is read to where it is used, with nothing in between. */
export const VALUE: Js = js`value`;

/** One generated function, while it is being written. */
export class Routine {
  readonly script: Script;
  readonly slots: SlotTable;
  readonly lines = new Lines(1);
  /** The frame in hand. A loop with snippets has one for each turn. */
  frame: Js = js`frame`;
  /** How many operations it has, and how many blocks are open. An engine optimises no function that is too long. */
  length = 0;
  depth = 0;
  /** Markup that is due before the next statement. */
  readonly #pending = new MarkupBuilder();
  readonly #declareRecord = new Map<number, () => void>();
  readonly #declareLocals = this.lines.reserve();
  readonly #declareFrame = this.lines.reserve();
  #temporaries = 0;
  #mostTemporaries = 0;

  constructor(script: Script, slots: SlotTable, parameters: readonly number[]) {
    this.script = script;
    this.slots = slots;
    for (const variable of parameters) this.#mayNeedRecord(variable);
  }

  /** Adds markup. It is written together with its neighbours, or with the value that follows. */
  write(markup: Markup): void {
    this.#pending.addMarkup(markup);
  }

  /** Returns the markup that is due, which is then the caller's to write. */
  takePending(): Markup {
    return this.#pending.take();
  }

  /** The code for some markup, with its links resolved. */
  markup(markup: Markup): Js {
    const entry = js`markup[${this.script.markup(markup)}]`;
    return markup.links === null ? entry : js`linked(${entry})`;
  }

  /** Writes the markup that is due. */
  flush(): void {
    const markup = this.takePending();
    if (markup !== NO_MARKUP) this.lines.add(js`writeMarkup(${this.markup(markup)});`);
  }

  /** Adds a statement, after the markup that is due. */
  statement(code: Js): void {
    this.flush();
    this.lines.add(code);
  }

  /** Adds a statement with a block, which `fill` writes. `otherwise` writes its `else`. */
  block(head: Js, fill: () => void, otherwise?: () => void, otherHead: Js = js`else`): void {
    this.flush();
    this.lines.open(head);
    this.depth++;
    fill();
    this.flush();
    if (otherwise !== undefined) {
      this.lines.reopen(otherHead);
      otherwise();
      this.flush();
    }
    this.depth--;
    this.lines.close();
  }

  /** A variable for a value that is held while others are read. It is free again at the next operation. */
  temporary(): Js {
    this.#mostTemporaries = Math.max(this.#mostTemporaries, ++this.#temporaries);
    return js`value${this.#temporaries}`;
  }

  /** Notes that the next operation starts. */
  nextOperation(): void {
    this.length++;
    this.#temporaries = 0;
  }

  /** Gives one of the template's variables its name in the code. `declare` adds the statements that set it. */
  define(variable: number, name: Js, declare: (name: Js) => void): void {
    this.script.variables.set(variable, name);
    declare(name);
    this.#mayNeedRecord(variable);
  }

  /** The name of one of the template's variables. */
  variable(variable: number): Js {
    return this.script.variables.get(variable) as Js;
  }

  /** The same if it holds a plain record, and else an empty one. That is checked once, and not for each member. */
  record(variable: number): Js {
    this.#declareRecord.get(variable)?.();
    return js`record${variable}`;
  }

  /** The slots of the frame, and the record among its data. */
  get frameMembers(): { readonly slots: Js; readonly source: Js } {
    this.#declareFrame(js`const { slots, source } = frame;`);
    return { slots: js`slots`, source: js`source` };
  }

  /** The call that starts the function of a region. */
  call(region: Region, frame = this.frame, slots = this.slots): Js {
    const given = region.reads.map((variable) => this.variable(variable));
    return js`${this.script.partFor(region, slots)}(${joinJs([frame, ...given])})`;
  }

  /** The body of the function. */
  finish(): Js {
    this.flush();
    const temporaries = Array.from({ length: this.#mostTemporaries }, (_, index) => js`value${index + 1}`);
    if (this.length > 0) this.#declareLocals(js`let ${joinJs([VALUE, ...temporaries])};`);
    return this.lines.finish();
  }

  #mayNeedRecord(variable: number): void {
    const put = this.lines.reserve();
    const name = this.variable(variable);
    this.#declareRecord.set(variable, () =>
      put(js`const record${variable} = isHolder(${name}) && ${name}.then === undefined ? ${name} : NO_RECORD;`),
    );
  }
}
