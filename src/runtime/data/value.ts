import type { TemplateHandle } from "./handle.js";
import type { Trusted } from "./trusted.js";

/** What a tag can show. The types of compiled templates are made of it. */
export type Value =
  | string
  | number
  | bigint
  | boolean
  | null
  | Date
  | { readonly href: string; readonly origin: string }
  | Trusted
  | TemplateHandle
  | Iterable<Value>;
