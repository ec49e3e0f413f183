import type { Expression } from "../../model/expression.js";
import type { Instruction } from "../../model/operation.js";
import type { Content, Program } from "../../model/program.js";
import type { ModuleSettings } from "../format.js";
import type { Block, Part, StoredContent, Value } from "./format-2.js";

/** @internal What the code for each piece of an earlier module can ask for. Nothing is converted twice. */
export interface Conversion {
  readonly settings: ModuleSettings;
  programOf(block: Block): Program;
  contentOf(content: StoredContent): Content;
  dataOf(value: Value | null): unknown;
  /** The operation of a part, without its regions. `null` if it has none. */
  instructionOf(part: Part): Instruction | null;
  /** The variable that stands for the id of a loop or of a prop. */
  variableOf(loop: number): number;
  /** The conditions on and round the bind with this key. */
  conditionOf(key: string): Expression | null;
  /** The keys of the binds whose conditions read the item of a loop. */
  bindsOf(loop: number): readonly string[];
}
