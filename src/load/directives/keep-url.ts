import { type Directive, parseSwitch } from "./directive.js";

/** `keepURL`. */
export const KEEP_URL: Directive<boolean> = {
  name: "keepURL",
  form: "keepURL",
  explanation: "Leaves this element's links as written, whatever the base URL.",
  traits: ["declares"],
  parse: parseSwitch,
};
