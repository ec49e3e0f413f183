// From the shape of some data to TypeScript.
import type { DataShape } from "./data-shape.js";

// These may stand for any member of a list or a string, which a type cannot require one by one.
const INDEX = /^(?:0|[1-9]\d*)$/;

/** A name as the key of a type. */
export function keyOf(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}

/** Prints the types of one file. */
export class TypePrinter {
  readonly #names = new Map<DataShape, string>();
  readonly #aliases: string[] = [];
  #usesValue = false;

  /** The import of the types so far from a module, with some further names. */
  imports(module: string, more: readonly string[] = []): string {
    return `import type { ${[...more, ...(this.#usesValue ? ["Value"] : [])].join(", ")} } from "${module}";`;
  }

  /** The declarations of the recursive types so far. */
  get aliases(): readonly string[] {
    return this.#aliases;
  }

  /** The type of a template's data. */
  data(shape: DataShape, indent: string): string {
    return this.#members([...shape.fields], indent, false);
  }

  // With `isOpen`, something reads the whole of a value further out, and so maybe more names than these.
  #members(fields: readonly [string, DataShape][], indent: string, isOpen: boolean): string {
    const inner = `${indent}  `;
    const lines = fields.map(([name, field]) => {
      const type = this.#value(field, inner, isOpen);
      // `unknown` would let undefined through, which is not bound.
      if (field.isRequired) return `${keyOf(name)}: ${type === "unknown" ? "NonNullable<unknown> | null" : type}`;
      return `${keyOf(name)}?: ${type === "unknown" ? type : `${type} | undefined`}`;
    });
    return lines.length === 0 ? "{}" : `{\n${lines.map((line) => `${inner}readonly ${line};\n`).join("")}${indent}}`;
  }

  #value(shape: DataShape, indent: string, isOpen: boolean): string {
    const { fields, uses, repeats, isTested, isRequired } = shape;
    const outer = [...repeats].filter(hasStructure);
    const parts = [
      ...(hasStructure(shape) ? [this.#structure(shape, indent, isOpen)] : []),
      ...outer.map((each) => this.#nameOf(each)),
    ];
    if (parts.length === 0) {
      if (!uses.has("shown")) return uses.has("form") ? "object | null" : "unknown";
      this.#usesValue = true;
      return "Value";
    }
    const mayBeNull = !isRequired || ![...fields.values()].some((field) => field.isRequired);
    return parts.join(" & ") + (mayBeNull ? " | null" : "") + (isTested && !isRequired ? ' | false | 0 | ""' : "");
  }

  #structure({ fields, item, isList, uses }: DataShape, indent: string, isInOpen: boolean): string {
    const isOpen = isInOpen || uses.has("any") || uses.has("form");
    const parts: string[] = [];
    if (item !== null) {
      const type = this.#value(item, indent, isOpen);
      const list = `(Iterable<${type}> & object)`;
      parts.push(
        isList ? list : `(${list} | Iterable<readonly [unknown, ${type}]> | { readonly [key: string]: ${type} })`,
      );
    }
    const indexed = [...fields]
      .filter(([name]) => INDEX.test(name))
      .map(([, field]) => this.#value(field, indent, isOpen));
    if (indexed.length > 0) parts.push(`{ readonly [index: number]: ${[...new Set(indexed)].join(" | ")} }`);
    const named = [...fields].filter(([name]) => !INDEX.test(name));
    if (named.length > 0) parts.push(this.#members(named, indent, isOpen));
    // An index signature admits a literal with more names, and `object` an interface or a class.
    if (named.length > 0 && (isOpen || uses.has("shown")))
      parts.push("(object | { readonly [name: string]: unknown })");
    return parts.join(" & ");
  }

  #nameOf(shape: DataShape): string {
    const known = this.#names.get(shape);
    if (known !== undefined) return known;
    const name = `Nested${this.#names.size + 1}`;
    this.#names.set(shape, name);
    this.#aliases.push(`type ${name} = ${this.#structure(shape, "", false)};`);
    return name;
  }
}

function hasStructure({ fields, item }: DataShape): boolean {
  return fields.size > 0 || item !== null;
}
