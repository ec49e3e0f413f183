// One value can have several names in a page, since props and lets pass it on.
import { type Expression, Kind } from "../../load/expression/expression.js";

/** The filters whose result is empty just when their list is. */
const KEEPS_EMPTINESS = /^(?:sort|reverse|limit|map|groupBy|batch)$/;

/** Traces names back through props and lets. Two names that stand for one value get the same path. */
export class Aliases {
  readonly #values = new Map<number, Expression>();

  /** Notes the value of a prop or a let. */
  define(variable: number, value: Expression): void {
    this.#values.set(variable, value.kind === Kind.Attempt ? (value.operands[0] as Expression) : value);
  }

  /** The path that a name reads, from the data or from a variable that is no mere alias; `null` for anything else. */
  pathOf({ kind, detail }: Expression): string | null {
    if (kind === Kind.Name) return detail.path?.whole ?? null;
    if (kind !== Kind.Variable) return null;
    const value = this.#values.get(detail.variable);
    const holder = (value && this.pathOf(value)) ?? `{${detail.variable}}`;
    return detail.path === null ? holder : `${holder}.${detail.path.whole}`;
  }

  /** The path of the list that a loop's items come from, as `teas` in `teas | sort:name`. */
  pathOfList(list: Expression): string | null {
    const { kind, detail, operands } = list;
    const isDerived = kind === Kind.Fallback || (kind === Kind.Filter && KEEPS_EMPTINESS.test(detail.name));
    const value = kind === Kind.Variable && detail.path === null ? this.#values.get(detail.variable) : undefined;
    const source = isDerived ? operands[0] : value;
    return (source && this.pathOfList(source)) ?? this.pathOf(list);
  }
}
