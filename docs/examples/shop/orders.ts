import type { Cart, Line } from "./cart.js";
import config from "./html-splicer.config.js";

/** A cart that has been checked out. */
export interface Order {
  readonly cartRevision: string;
  readonly name: string;
  readonly email: string;
  readonly country: string;
  readonly isGift: boolean;
  readonly note: string;
  readonly lines: readonly Line[];
  readonly total: number;
}

/** What is wrong with each field, as a code. The template has the words. */
export type Errors = Partial<Record<"name" | "email" | "country", "missing" | "not-email">>;

// One mailbox at a domain with a dot in it. Letters of any script count.
const EMAIL = /^[^\s@,;:<>()]+@([\p{L}\p{M}\d-]+\.)+[\p{L}\p{M}\d-]+$/u;

const textOf = (form: URLSearchParams, field: string): string => form.get(field)?.trim() ?? "";

/** The faults of a checkout form. */
export function validate(form: URLSearchParams): Errors {
  const errors: Errors = {};
  const email = textOf(form, "email");
  if (!textOf(form, "name")) errors.name = "missing";
  if (!email) errors.email = "missing";
  else if (!EMAIL.test(email)) errors.email = "not-email";
  if (!config.globals.countries.includes(textOf(form, "country"))) errors.country = "missing";
  return errors;
}

/** Takes a cart's packets out of stock, and gives the order for a valid form. */
export function sell({ revision, lines, total }: Cart, form: URLSearchParams): Order {
  for (const { product, quantity } of lines) product.stock -= quantity;
  return {
    cartRevision: revision,
    name: textOf(form, "name"),
    email: textOf(form, "email"),
    country: textOf(form, "country"),
    isGift: form.has("gift"),
    note: textOf(form, "note"),
    lines,
    total,
  };
}
