import type { TemplateHandle } from "./handle.js";
import type { Trusted } from "./trusted.js";

/** A `URL`, in a project with or without the DOM's types. */
interface Address {
  readonly href: string;
  readonly origin: string;
}

/** A DOM node, in a project with or without the DOM's types. */
export interface DOMNode {
  readonly nodeType: number;
  isEqualNode(other: never): boolean;
}

/**
 * An instance with a text of its own, such as an ObjectId or a Decimal. Where all members are optional, the compiler
 * wants one of them to be declared, so the `toString` that every object inherits does not count.
 */
interface OwnText {
  toString?(): string;
  readonly then?: never;
  readonly [Symbol.iterator]?: never;
}

/** What a tag can show. The types of templates are made of it. */
export type Value =
  | string
  | number
  | bigint
  | boolean
  | null
  | Date
  | Address
  | OwnText
  | Trusted
  | TemplateHandle
  | DOMNode
  | Iterable<Value | undefined>;

/** What a plural takes, and the built-in filters for numbers. Text has to be decimal, such as "19.90". */
export type NumberValue = number | bigint | `${number}` | null | (OwnText & { readonly getTime?: never });

/** What the built-in filters for dates and times take. A number is a timestamp. */
export type DateValue = Date | string | number | null | (OwnText & object);

/** What the built-in filters for text take: any `Value` but a list. */
export type TextValue = string | Exclude<Value, Iterable<unknown>>;
