import { type Directive, parseSwitch } from "./directive.js";

/** `forward`. `../expand/forward.ts` brings the attributes. */
export const FORWARD: Directive<boolean> = {
  name: "forward",
  form: "forward",
  explanation: "Gives this element those attributes of the component's tag that are not props.",
  traits: [],
  parse: parseSwitch,
  misplaced: (_, { propsElement }) =>
    propsElement === null ? "forward needs props, on a top-level element of its file." : null,
};
