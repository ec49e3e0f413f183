import { termsOf } from "../model/create.js";
import { type Block, Has, Kind, type Part } from "../model/parts.js";
import { Origin, type Term, Unbound, Use } from "../model/terms.js";
import { walk } from "../model/walk.js";

/** An open tag of a template. */
export interface Variable {
  readonly name: string;
  /** The directive that uses the name. Attributes and patterns count as `sub`, class toggles as `if`. */
  readonly kind: "sub" | "ins" | "each" | "if" | "fields";
  /** Whether the page can be written without it. */
  readonly optional: boolean;
  /** Where it was written; lines and columns count from 1. */
  readonly position: { readonly template: string; readonly line: number; readonly column: number };
}

/** The open tags of a block, in order. Copies of one tag count once. */
export function variablesOf(block: Block): readonly Variable[] {
  const variables = new Map<string, Variable>();
  for (const { part } of walk(block, Has.Free | Has.Insertion)) {
    for (const term of termsOf(part)) {
      if (term.origin !== Origin.Free || term.use === Use.Verbatim) continue;
      const { template, line, column } = term.place;
      const key = `${line}:${column}:${template}:${term.name}`;
      if (variables.has(key)) continue;
      const optional = term.unbound !== Unbound.Fails || term.value !== undefined;
      const position = Object.freeze({ template, line, column });
      variables.set(key, Object.freeze({ name: term.name, kind: kindOf(part, term), optional, position }));
    }
  }
  return Object.freeze([...variables.values()]);
}

function kindOf(part: Part, term: Term): Variable["kind"] {
  if (part.kind === Kind.Insertion) return "ins";
  if (term.use === Use.Argument) return "sub";
  if (part.kind === Kind.Each) return "each";
  if (part.kind === Kind.Field && part.slot.given === null && term === part.slot.terms[0]) return "fields";
  return term.use === Use.Truth || term.use === Use.Operand ? "if" : "sub";
}
