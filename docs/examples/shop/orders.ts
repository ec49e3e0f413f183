import type { Cart, Line } from "./cart.js";

/** A cart that has been checked out. */
export interface Order {
  readonly name: string;
  readonly note: string;
  readonly lines: readonly Line[];
  readonly total: number;
}

/** What is wrong with each field, as a code. The template has the words. */
export type Errors = Partial<Record<"name" | "email", "missing" | "not-email">>;

/** The faults of a checkout form. */
export function validate(form: URLSearchParams): Errors {
  const errors: Errors = {};
  const email = form.get("email")?.trim();
  if (!form.get("name")?.trim()) errors.name = "missing";
  if (!email) errors.email = "missing";
  else if (!/^[^\s@]+@[^\s@]+$/.test(email)) errors.email = "not-email";
  return errors;
}

/** The order for a valid form. */
export function orderOf(form: URLSearchParams, { lines, total }: Cart): Order {
  return { name: form.get("name") ?? "", note: form.get("note") ?? "", lines, total };
}
