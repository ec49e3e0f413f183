// Writes the objects in the tables of generated code as JavaScript.

import { type Js, joinJs, js, keyInLiteral, Lines, literal } from "../../load/generate/js.js";
import { type Deep, finished } from "../../load/tree/deep.js";
import { isObject } from "../../runtime/data/kinds.js";
import { ORIGINAL } from "../../runtime/data/lookup.js";
import { isPlainObject } from "../../runtime/data/snapshot.js";
import { Trusted } from "../../runtime/data/trusted.js";
import { describeType } from "../../runtime/errors/errors.js";
import { Markup, NO_MARKUP } from "../../runtime/model/markup.js";
import type { Path } from "../../runtime/model/path.js";
import { PLAIN_CLASSES } from "../../runtime/module/parts.js";

// A longer value gets a constant of its own. That keeps lines short, and bounds how deep the code nests.
const LONGEST_IN_LINE = 100;

// How many members of an array share one constant.
const STRETCH = 8;

/** Code for an object that only the module's writer knows how to make; `undefined` for any other. */
export type OwnCode = (value: object) => Js | undefined;

/** The constants of one module. Equal values share one. */
export class Tables {
  /** Their declarations, each after those that it uses. */
  readonly lines = new Lines();
  readonly #names = new Map<string, Js>();
  readonly #known = new Map<object, Js | "in hand">();
  readonly #ownCode: OwnCode;

  constructor(ownCode: OwnCode) {
    this.#ownCode = ownCode;
  }

  /** The name of a constant with that code. `kind` starts it. */
  constant(kind: Js, code: Js): Js {
    const known = this.#names.get(code.text);
    if (known !== undefined) return known;
    const name = js`${kind}${this.#names.size}`;
    this.#names.set(code.text, name);
    this.lines.add(js`const ${name} = ${code};`);
    return name;
  }

  /** The members of an array. Those of a template's fragments often start alike, so each whole stretch is a constant. */
  membersOf(codes: readonly Js[]): readonly Js[] {
    if (codes.length < STRETCH) return codes;
    const stretches: Js[] = [];
    let index = 0;
    for (; index + STRETCH <= codes.length; index += STRETCH)
      stretches.push(js`...${this.constant(js`stretch`, js`[${joinJs(codes.slice(index, index + STRETCH))}]`)}`);
    return [...this.membersOf(stretches), ...codes.slice(index)];
  }

  /** Says what stands for an object from now on. */
  remember(value: object, code: Js): Js {
    this.#known.set(value, code);
    return code;
  }

  /** The code of a value. Throws a plain error for one that a module cannot hold. */
  codeOf(value: unknown): Js {
    return finished(this.#shared(value));
  }

  /** The same for an entry of a table, which is an object of its own, since the runtime may keep a cache in it. */
  entryOf(value: unknown): Js {
    return isPlainObject(value) ? finished(this.#record(value)) : this.codeOf(value);
  }

  *#shared(value: unknown): Deep<Js> {
    if (typeof value === "symbol") throw cannotHold(value);
    if (!isObject(value) && typeof value !== "function") return literal(value as string);
    const known = this.#known.get(value) ?? this.#ownCode(value);
    if (known === "in hand") throw new TypeError("a global holds itself, which a module cannot.");
    if (known !== undefined) return known;
    this.#known.set(value, "in hand");
    const code = (yield this.#object(value)) as Js;
    const isLong = code.text.length > LONGEST_IN_LINE;
    return this.remember(value, isLong ? this.constant(kindOf(value), code) : code);
  }

  *#object(value: object): Deep<Js> {
    if (value === NO_MARKUP) return js`NO_MARKUP`;
    if (value instanceof Markup) {
      const { html, text, links } = value;
      return js`new Markup(${yield* this.#list(links === null ? [html, text] : [html, text, links])})`;
    }
    if (isPath(value)) return js`createPath(${literal(value.whole)})`;
    if (Array.isArray(value)) return js`[${yield* this.#list(value)}]`;
    if (value instanceof Set) return js`new Set([${yield* this.#list([...value])}])`;
    if (value instanceof Map) return js`new Map([${yield* this.#list([...value])}])`;
    if (value instanceof Date) return js`new Date(${value.getTime()})`;
    if (value instanceof URL) return js`new URL(${literal(value.href)})`;
    if (value instanceof Trusted) return js`trusted(${literal(String(value))})`;
    if (isPlainObject(value)) return yield* this.#record(value);
    const [type] = Object.entries(PLAIN_CLASSES).find(([, known]) => known === value.constructor) ?? [];
    if (type === undefined) throw cannotHold(value);
    return js`instanceOf(${keyInLiteral(type)}, ${yield* this.#record(value)})`;
  }

  *#list(values: readonly unknown[]): Generator<Deep<Js>, Js, unknown> {
    const codes: Js[] = [];
    for (const value of values) codes.push((yield this.#shared(value)) as Js);
    return joinJs(this.membersOf(codes));
  }

  *#record(record: object): Generator<Deep<Js>, Js, unknown> {
    const members = ORIGINAL in record ? [js`[ORIGINAL]: true`] : [];
    for (const [key, value] of Object.entries(record))
      members.push(js`${keyInLiteral(key)}: ${(yield this.#shared(value)) as Js}`);
    return members.length === 0 ? js`{}` : js`{ ${joinJs(members)} }`;
  }
}

function isPath(value: object): value is Path {
  return "whole" in value && typeof value.whole === "string" && "inherited" in value && "indexed" in value;
}

function kindOf(value: object): Js {
  if (value instanceof Markup) return js`html`;
  return "excerpt" in value ? js`place` : js`entry`;
}

function cannotHold(value: unknown): TypeError {
  return new TypeError(
    `a global holds ${describeType(value)}, which a module cannot. Use plain data, or pass it to render().`,
  );
}
