import type { Place } from "../../runtime/errors/errors.js";
import { literalOf, readQuoted } from "../syntax/operands.js";
import { Scanner } from "../syntax/scanner.js";
import type { Directive } from "./directive.js";

/** One prop. */
export interface Prop {
  readonly isOptional: boolean;
  /** Its value if the tag lacks it. */
  readonly fallback: unknown;
  readonly place: Place;
}

/** Props by their names. */
export type Props = ReadonlyMap<string, Prop>;

const NAME = /[^\s,=]*/y;
const SEPARATORS = /[\s,]*/y;

/** `props="label kind? size=2"`. `../expand/props.ts` gives them their values. */
export const PROPS: Directive<Props> = {
  name: "props",
  form: `props="label hint? kind='primary'"`,
  explanation:
    "Lists what this component takes from its tag, or this layout from its page. `?` marks one as optional, and `=` gives it a default. On a `bind` in a component's tag, it lists what the content takes from the component.",
  traits: ["declares"],
  parse(text, writing) {
    const scanner = new Scanner(text, writing);
    const props = new Map<string, Prop>();
    for (scanner.take(SEPARATORS); !scanner.isAtEnd; scanner.take(SEPARATORS)) {
      const { index } = scanner;
      const word = scanner.take(NAME)?.[0] ?? "";
      const name = word.endsWith("?") ? word.slice(0, -1) : word;
      if (!/^[^"'<>/={}|?]+$/.test(name))
        throw scanner.fault("A prop is the name of an attribute, with a ? if it is optional.", index);
      if (props.has(name)) throw scanner.fault(`The prop "${name}" is given twice.`, index);
      const fallback = scanner.skip("=") ? readDefault(scanner) : undefined;
      props.set(name, { isOptional: name !== word || fallback !== undefined, fallback, place: writing.place });
    }
    return props;
  },
  misplaced: (element, { propsElement, isSlot }) =>
    element === propsElement || isSlot
      ? null
      : "props goes on one element at the top level of its file, or on a bind directly inside a component's tag.",
};

function readDefault(scanner: Scanner): unknown {
  if (scanner.next === "'" || scanner.next === '"') return readQuoted(scanner);
  const { index } = scanner;
  const literal = literalOf(scanner.take(NAME)?.[0] ?? "");
  if (literal !== undefined) return literal;
  throw scanner.fault("A default is quoted text, a number, true, false or null. For one from data, use let.", index);
}
