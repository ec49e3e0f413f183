// The slots of a page, a fragment or the inside of a snippet: one for each open name and each `ins` tag.

import { showsText } from "../../runtime/escape/policy.js";
import { Markup } from "../../runtime/model/markup.js";
import { createPath, type Path } from "../../runtime/model/path.js";
import { type Site, siteOfValue, Unbound } from "../../runtime/model/site.js";
import type { Slot } from "../../runtime/model/slot.js";
import type { OpenTag } from "../../runtime/template/blueprint.js";
import type { Globals } from "../../runtime/template/globals.js";
import type { Variable } from "../../runtime/template/variables.js";
import { isReference, isTestOf, mayBeUnbound, startOfList } from "../expression/compose.js";
import { type Expression, type ExpressionOf, Has, Kind } from "../expression/expression.js";
import { EMPTY, Holds, type Operation, type Region, regionOf } from "../plan/plan.js";
import { type Deep, finished } from "../tree/deep.js";
import { Code } from "../tree/instruction.js";

type Name = ExpressionOf<Kind.Name>;

/** Where an operation or an expression stands. */
interface Position {
  /** Whether the page reaches it whatever the data is. */
  readonly isCertain: boolean;
  /** Whether it is in a bind that the page does not show. */
  readonly isAside: boolean;
  /** Whether it has a say in whether something is shown. */
  readonly decidesOffer: boolean;
}

/** The kinds of expression that read all of their operands. Any other is sure to read only its first. */
const EAGER: readonly Kind[] = [Kind.Pattern, Kind.Compare, Kind.List, Kind.Classes, Kind.Field];

const KINDS: ReadonlyMap<Code, Variable["kind"]> = new Map([
  [Code.If, "if"],
  [Code.Each, "each"],
]);

type MutableSlot = { -readonly [Key in keyof Slot]: Slot[Key] };

/** One tag that uses a slot, as the loader knows it. */
interface TagUse {
  readonly slot: number;
  readonly name: Name;
  readonly kind: Variable["kind"];
}

/** The key of the slot for a name. An optional `sub` stays open where any other tag is settled, so it has its own. */
export function keyOfName({ name, detail }: Name, isInsertion = false): string {
  return `${isInsertion ? "ins" : detail.scope}${detail.unbound === Unbound.Waits ? "?" : ""} ${name}`;
}

const SNIPPETS = "snippets";

/** The slots of some regions, which are found by going through those. */
export class SlotTable {
  readonly slots: MutableSlot[] = [];
  readonly #globals: Globals;
  readonly #isInSnippet: boolean;
  readonly #indexes = new Map<string, number>();
  readonly #uses: TagUse[] = [];
  readonly #takingJSON = new Set<string>();
  readonly #seen = new Set<Region>();
  /** The values of the `let`s, whose names count where they are read. */
  readonly #lets = new Map<number, { readonly value: Expression; readonly position: Position; isRead: boolean }>();
  /** What each variable is set to, so that a loop's list can be traced to its name. */
  readonly #valuesOfVariables = new Map<number, Expression>();

  /** `test` is the way to a fragment's bind. The tags inside a snippet are never certain, and never aside. */
  constructor(regions: readonly Region[], test: Region | null, globals: Globals, isInSnippet = false) {
    this.#globals = globals;
    this.#isInSnippet = isInSnippet;
    const position = { isCertain: !isInSnippet, isAside: false, decidesOffer: false };
    for (const region of regions) finished(this.#region(region, position));
    if (test === null) return;
    const listed = this.#uses.length;
    finished(this.#region(test, { ...position, decidesOffer: true }));
    this.#uses.length = listed;
  }

  /** The slot of a name, or of an `ins` tag, that the page can reach. */
  indexOf(name: Name, isInsertion = false): number {
    return this.#indexes.get(keyOfName(name, isInsertion)) as number;
  }

  /** The slot for the results of the snippets. */
  get snippets(): number {
    return this.#indexes.get(SNIPPETS) as number;
  }

  /** Whether the `ins` tag of a key stands where a value may be written as JSON. */
  takesJSON(key: string): boolean {
    return this.#takingJSON.has(key);
  }

  /** The tags that use the slots, in the order of the page. */
  tags(): OpenTag[] {
    return this.#uses.map(({ slot, kind, name: { name, place, detail } }) => {
      const optional = detail.unbound === Unbound.Waits || detail.unbound === Unbound.Settles;
      const position = { template: place.template, line: place.line, column: place.column };
      return { slot, variable: detail.scope === "global" ? null : { name, kind, optional, position } };
    });
  }

  *#region(region: Region, position: Position): Deep {
    for (const item of region.items) {
      if (item instanceof Markup) continue;
      this.#operand(item, position);
      if (item.first !== EMPTY || item.second !== EMPTY) yield this.#inside(item, position);
    }
  }

  #operand(operation: Operation, position: Position): void {
    const { code, payload, operand, variable } = operation;
    if (code === Code.Snippet) this.#slotFor(SNIPPETS, "snippets", siteOfValue(payload));
    if (operand === null) return;
    if (code === Code.Let) this.#valuesOfVariables.set(variable, operand);
    if (code === Code.Insertion) {
      if (!showsText(payload.context)) this.#takingJSON.add(keyOfName(operand as Name, true));
      if (!position.isAside) this.#insertion(operand as Name, payload.isInserted, position);
    } else if (operand.kind === Kind.Attempt) {
      this.#lets.set(variable, { value: operand, position, isRead: false });
    } else {
      // The conditions in a part that is aside stand round its binds.
      const decidesOffer =
        position.decidesOffer || (position.isAside && code === Code.If && (operation.holds & Holds.Bind) !== 0);
      this.#expression(operand, KINDS.get(code) ?? "sub", { ...position, decidesOffer });
      if (code === Code.Each) this.#noteList(operand);
      const isShown = code === Code.Value && operand.kind === Kind.Name && position.isCertain && !position.isAside;
      if (isShown) (this.slots[this.indexOf(operand)] as MutableSlot).isShown = true;
    }
  }

  #noteList(list: Expression): void {
    const steps: string[] = [];
    let start = startOfList(list);
    while (start.kind === Kind.Variable && this.#valuesOfVariables.has(start.detail.variable)) {
      if (start.detail.path !== null) steps.unshift(start.detail.path.whole);
      start = startOfList(this.#valuesOfVariables.get(start.detail.variable) as Expression);
    }
    const slot = start.kind === Kind.Name && steps.length > 0 ? this.slots[this.indexOf(start)] : undefined;
    const path = createPath(steps.join("."));
    if (slot !== undefined && !slot.lists.includes(path)) slot.lists = [...slot.lists, path];
  }

  *#inside(operation: Operation, position: Position): Deep {
    const { code, payload, variable, first, second } = operation;
    if (code === Code.Snippet || (code === Code.Aside && payload.isMockUp)) return;
    if (code === Code.Group || code === Code.Bind) {
      if (this.#seen.has(first) && (code === Code.Group || position.isAside)) return;
      this.#seen.add(first);
    }
    const uncertain = { ...position, isCertain: false };
    const aside = { ...uncertain, isAside: !this.#isInSnippet };
    const mayBeSkipped = [Code.If, Code.Each, Code.Value, Code.Field, Code.Once, Code.Group, Code.SnippetContent];
    yield this.#region(first, code === Code.Aside ? aside : mayBeSkipped.includes(code) ? uncertain : position);
    if (code === Code.If) yield this.#region(second, uncertain);
    if (code === Code.Element && second.items[0] !== first.items[0]) yield this.#region(second, aside);
    // Only a snippet or mock-up reads it.
    if (code === Code.Let && this.#lets.get(variable)?.isRead === false) this.#readLet(variable, "sub", uncertain);
  }

  #expression(expression: Expression, kind: Variable["kind"], position: Position): void {
    if (expression.has === Has.Nothing) return;
    if (expression.kind === Kind.Name) this.#name(expression, kind, position);
    if (expression.kind === Kind.Variable) this.#readLet(expression.detail.variable, kind, position);
    if (expression.kind === Kind.Draft) finished(this.#region(regionOf(expression), position));
    const uncertain = { ...position, isCertain: false };
    const isEager = EAGER.includes(expression.kind);
    for (const [index, operand] of expression.operands.entries()) {
      // A filter passes a value that is unbound by, and then does not read its arguments. So does a member.
      const followsValue = expression.kind === Kind.Filter || expression.kind === Kind.Member;
      const isSure = index === 0 || isEager || (followsValue && !mayBeUnbound(expression.operands[0] as Expression));
      const isWritten = operand.kind !== Kind.Draft || expression.kind === Kind.Reaches;
      this.#expression(operand, kindOfOperand(expression, index, kind), isSure && isWritten ? position : uncertain);
    }
  }

  #readLet(variable: number, kind: Variable["kind"], { isCertain, decidesOffer }: Position): void {
    const held = this.#lets.get(variable);
    if (held === undefined || (held.isRead && !isCertain && !decidesOffer)) return;
    held.isRead = true;
    if (isCertain || decidesOffer) this.#lets.delete(variable);
    this.#expression(held.value, kind, { ...held.position, isCertain, decidesOffer });
  }

  #name(name: Name, kind: Variable["kind"], { isCertain, isAside, decidesOffer }: Position): void {
    const { unbound, scope, path } = name.detail;
    const role = scope === "global" ? "global" : isAside ? "aside" : "name";
    const site = siteOf(name, -1);
    const index = this.#slotFor(keyOfName(name), role, site);
    const slot = this.slots[index] as MutableSlot;
    const mayFail = unbound === Unbound.Fails || unbound === Unbound.NeedsKey;
    if (isCertain && mayFail && (!slot.isNeeded || (unbound === Unbound.Fails && slot.site.unbound !== unbound)))
      slot.site = site;
    slot.isNeeded ||= isCertain && mayFail;
    slot.mayFail ||= mayFail;
    slot.decidesOffer ||= decidesOffer;
    slot.global ??= this.#globals.find(path as Path, name.place);
    if (!isAside) this.#uses.push({ slot: index, name, kind });
  }

  #insertion(name: Name, isInserted: boolean, { isCertain }: Position): void {
    const index = this.#slotFor(keyOfName(name, true), "insertion", siteOf(name, -1));
    const slot = this.slots[index] as MutableSlot;
    slot.isNeeded ||= isCertain;
    slot.isShown ||= isCertain;
    slot.mayFail ||= name.detail.unbound === Unbound.Fails && !isInserted;
    this.#uses.push({ slot: index, name, kind: "ins" });
  }

  #slotFor(key: string, role: Slot["role"], site: Site): number {
    const own = role === "aside" ? `aside ${key}` : key;
    if (!this.#indexes.has(own)) {
      this.#indexes.set(own, this.slots.length);
      this.slots.push({
        key,
        site,
        role,
        isNeeded: false,
        mayFail: false,
        isShown: false,
        decidesOffer: false,
        lists: [],
        global: undefined,
      });
    }
    return this.#indexes.get(own) as number;
  }
}

/** The site of an expression. `slot` is that of a name. */
export function siteOf(expression: Expression, slot: number, isCompared = false): Site {
  if (!isReference(expression)) return siteOfValue(expression);
  const { name, place, detail } = expression;
  const { unbound, within, scope } = detail;
  return { name, place, unbound, path: scope === "global" ? null : detail.path, slot, isCompared, within };
}

function kindOfOperand(expression: Expression, index: number, outer: Variable["kind"]): Variable["kind"] {
  if (isTestOf(expression, index) || expression.kind === Kind.Compare) return "if";
  if (expression.kind === Kind.Field) return index === 0 ? "fields" : "sub";
  return expression.kind === Kind.Filter && index > 0 ? "sub" : outer;
}
