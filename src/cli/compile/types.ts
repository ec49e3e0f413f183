import type { DataShape } from "../data-shape.js";

/** The declaration file of a compiled template. */
export function declarationsOf(shape: DataShape): string {
  const data = objectType(shape, "");
  const imports = /\bValue\b(?!\??:)/.test(data) ? "HTMLTemplate, Value" : "HTMLTemplate";
  return [
    `import type { ${imports} } from "html-splicer/runtime";`,
    "",
    "/** What render() needs. */",
    `export interface Data ${data}`,
    "",
    "declare const template: HTMLTemplate<Data>;",
    "export default template;",
    "",
  ].join("\n");
}

function objectType({ fields }: DataShape, indent: string): string {
  const inner = `${indent}  `;
  const lines = [...fields].map(([name, field]) => {
    const key = /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
    const type = typeOf(field, inner);
    const optional = type === "unknown" ? type : `${type} | undefined`;
    // `unknown` would let undefined through, which is not bound.
    const required = type === "unknown" ? "NonNullable<unknown> | null" : type;
    return field.isRequired ? `${inner}readonly ${key}: ${required};\n` : `${inner}readonly ${key}?: ${optional};\n`;
  });
  return lines.length === 0 ? "{}" : `{\n${lines.join("")}${indent}}`;
}

function typeOf(shape: DataShape, indent: string): string {
  const { fields, item, uses, isTested, isRequired } = shape;
  const parts: string[] = [];
  if (item !== null) parts.push(`(Iterable<${typeOf(item, indent)}> & object)`);
  if (fields.size > 0) parts.push(objectType(shape, indent));
  if (parts.length === 0) return uses.has("shown") ? "Value" : uses.has("form") ? "object | null" : "unknown";
  const mayBeNull = fields.size === 0 || !isRequired;
  return parts.join(" & ") + (mayBeNull ? " | null" : "") + (isTested && !isRequired ? " | false" : "");
}
