// From the shape of some data to TypeScript.
import type { DataShape, ValueUse } from "../../load/analysis/data-shape.js";

// These may stand for any member of a list or a string, which a type cannot require one by one.
const INDEX = /^(?:0|[1-9]\d*)$/;

// The kinds that built-in filters take, the narrowest first.
const KINDS = ["number", "date", "text"] as const;
const TYPE_BY_KIND = { number: "NumberValue", date: "DateValue", text: "TextValue" };

// An array is an iterable too. But only against an array's type does the compiler point at the item that is at fault.
const LIST = "type List<Item> = readonly Item[] | (Iterable<Item> & object);";

/** A name as the key of a type. */
export function keyOf(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}

/** Prints the types of one file. */
export class TypePrinter {
  readonly #names = new Map<DataShape, string>();
  /** The names of items, by their stem and their type. */
  readonly #itemNames = new Map<string, Map<string, string>>();
  readonly #aliases = new Set<string>();
  readonly #imported = new Set<string>();

  /** The import of the types so far from a module, with some further names. */
  imports(module: string, more: readonly string[] = []): string {
    return `import type { ${[...more, ...[...this.#imported].sort()].join(", ")} } from "${module}";`;
  }

  /** The declarations of the named types so far. */
  get aliases(): readonly string[] {
    return [...this.#aliases];
  }

  /** The type of a template's data. */
  data(shape: DataShape, indent: string): string {
    return this.#members([...shape.fields], indent, false);
  }

  // With `isOpen`, something reads the whole of a value further out, and so maybe more names than these.
  #members(fields: readonly [string, DataShape][], indent: string, isOpen: boolean): string {
    const inner = `${indent}  `;
    const lines = fields.map(([name, field]) => {
      const type = this.#value(field, name, inner, isOpen);
      // `unknown` would let undefined through, which is not bound.
      if (field.isRequired) return `${keyOf(name)}: ${type === "unknown" ? "NonNullable<unknown> | null" : type}`;
      return `${keyOf(name)}${field.needsKey ? "" : "?"}: ${type === "unknown" ? type : `${type} | undefined`}`;
    });
    return lines.length === 0 ? "{}" : `{\n${lines.map((line) => `${inner}readonly ${line};\n`).join("")}${indent}}`;
  }

  #value(shape: DataShape, name: string, indent: string, isOpen: boolean): string {
    const { fields, repeats, isTested, isRequired } = shape;
    const outer = [...repeats].filter(hasStructure);
    const parts = [
      ...(hasStructure(shape) ? [this.#structure(shape, name, indent, isOpen)] : []),
      ...outer.map((each) => this.#nameOf(each)),
    ];
    if (parts.length === 0) return this.#single(shape);
    const mayBeNull = !isRequired || ![...fields.values()].some((field) => field.isRequired);
    return parts.join(" & ") + (mayBeNull ? " | null" : "") + (isTested && !isRequired ? ' | false | 0 | ""' : "");
  }

  // A value that goes to a filter only under some condition may be of another kind when that is false.
  #single({ uses, sureUses, isTested }: DataShape): string {
    if (uses.has("searched")) return "(Iterable<unknown> & object) | null";
    if (!isWritten(uses)) return uses.has("form") ? "object | null" : "unknown";
    const sure = KINDS.find((kind) => sureUses.has(kind));
    if (sure === undefined && (uses.has("shown") || uses.has("compared") || uses.has("any")))
      return this.#import("Value");
    const kinds = sure === undefined ? KINDS.filter((kind) => uses.has(kind)) : [sure];
    if (kinds.length === 0) return `${this.#import("TextValue")} | undefined`;
    return kinds.map((kind) => this.#import(TYPE_BY_KIND[kind])).join(" | ") + (isTested ? ' | false | ""' : "");
  }

  #import(type: string): string {
    this.#imported.add(type);
    return type;
  }

  // The compiler's messages repeat the type of an item at each level of nesting, so it gets a short name.
  #item(item: DataShape, list: string, isOpen: boolean): string {
    const type = this.#value(item, list, "", isOpen);
    if (!hasStructure(item)) return type;
    const stem = `ItemOf${list.replace(/[^a-z\d]/gi, "").replace(/^./, (first) => first.toUpperCase())}`;
    const known = this.#itemNames.get(stem) ?? new Map<string, string>();
    this.#itemNames.set(stem, known);
    const name = known.get(type) ?? (known.size === 0 ? stem : `${stem}_${known.size + 1}`);
    if (!known.has(type)) this.#aliases.add(`type ${name} = ${type};`);
    known.set(type, name);
    return name;
  }

  #structure({ fields, item, isList, uses }: DataShape, name: string, indent: string, isInOpen: boolean): string {
    const isOpen = isInOpen || uses.has("any") || uses.has("form");
    const parts: string[] = [];
    if (item !== null) {
      const type = this.#item(item, name, isOpen);
      this.#aliases.add(LIST);
      const list = `List<${type}>`;
      parts.push(
        isList ? list : `(${list} | Iterable<readonly [unknown, ${type}]> | { readonly [key: string]: ${type} })`,
      );
    }
    const indexed = [...fields]
      .filter(([key]) => INDEX.test(key))
      .map(([, field]) => this.#value(field, name, indent, isOpen));
    if (indexed.length > 0) parts.push(`{ readonly [index: number]: ${[...new Set(indexed)].join(" | ")} }`);
    const named = [...fields].filter(([key]) => !INDEX.test(key));
    if (named.length > 0) parts.push(this.#members(named, indent, isOpen));
    // An index signature admits a literal with more names, and `object` an interface or a class.
    if (named.length > 0 && (isOpen || isWritten(uses))) parts.push("(object | { readonly [name: string]: unknown })");
    return parts.join(" & ");
  }

  #nameOf(shape: DataShape): string {
    const known = this.#names.get(shape);
    if (known !== undefined) return known;
    const name = `Nested${this.#names.size + 1}`;
    this.#names.set(shape, name);
    this.#aliases.add(`type ${name} = ${this.#structure(shape, name, "", false)};`);
    return name;
  }
}

function isWritten(uses: ReadonlySet<ValueUse>): boolean {
  return uses.has("shown") || uses.has("item") || KINDS.some((kind) => uses.has(kind));
}

function hasStructure({ fields, item }: DataShape): boolean {
  return fields.size > 0 || item !== null;
}
