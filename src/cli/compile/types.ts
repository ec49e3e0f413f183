import type { DataShape } from "../../load/analysis/data-shape.js";
import { TypePrinter } from "../types/printer.js";

/** The declaration file of a compiled template. */
export function declarationsOf(shape: DataShape): string {
  const printer = new TypePrinter();
  const data = printer.data(shape, "");
  return [
    printer.imports("html-splicer/runtime", ["HTMLTemplate"]),
    "",
    ...printer.aliases.flatMap((alias) => [alias, ""]),
    "/** What render() needs. */",
    `export interface Data ${data}`,
    "",
    "declare const template: HTMLTemplate<Data>;",
    "export default template;",
    "",
  ].join("\n");
}
