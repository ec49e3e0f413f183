import { type Directive, parsePlainSwitch } from "./directive.js";

/** `remove`. */
export const REMOVE: Directive<boolean> = {
  name: "remove",
  form: "remove",
  explanation: "Marks a mock-up: it shows when the file is opened from disk, and never in the served page.",
  traits: ["drops"],
  parse: parsePlainSwitch("remove", "To show an element under a condition, use if."),
  layer: "control",
  lower: (_, to) => to.replace([]),
};
