// Reads the entries of a compiled module, and checks each against the format. Faults are plain errors here.

import { JSONText } from "../data/json-text.js";
import { trusted } from "../data/trusted.js";
import { EncodedPiece } from "../data/url-piece.js";
import { bindCall, bindFilter } from "../filters/bind.js";
import type { FilterSettings } from "../filters/filter.js";
import { createPart } from "../model/create.js";
import { Markup, NO_MARKUP } from "../model/markup.js";
import { Block, Content, GuardedContent, Kind, type Part, type Slots } from "../model/parts.js";
import { createPath } from "../model/path.js";
import type { SnippetCall } from "../model/slots.js";
import { createTerm, type Term, Use } from "../model/terms.js";
import { CONDITION, ENTRIES, type EntryType, PARTS, type Shape, type StoredValue } from "./format.js";
import { upgradeSlot } from "./format-1.js";
import { expect, listOf } from "./stored.js";

/** @internal What the entries of a module depend on. */
export interface ModuleSettings extends FilterSettings {
  readonly format: number;
  /** The name of the template. Format 1 does not say which file each bind is from. */
  readonly name: string;
  readonly snippets: Readonly<Record<string, SnippetCall>>;
}

/** @internal Builds the entries of one module in order. */
export class EntryReader {
  readonly #settings: ModuleSettings;
  readonly #entries: { readonly type: string; readonly built: unknown }[] = [];

  constructor(settings: ModuleSettings) {
    this.#settings = settings;
  }

  /** Reads the next entry. */
  add(stored: unknown): void {
    const [type, storedFields] = listOf(stored);
    expect(typeof type === "string" && Object.hasOwn(ENTRIES, type), "a type of entry");
    this.#entries.push({
      type,
      built: this.#build(type as EntryType, this.#read(ENTRIES[type as EntryType], storedFields)),
    });
  }

  /** The entry at an index, which must have that type. */
  get(type: string, index: unknown): unknown {
    const entry = typeof index === "number" ? this.#entries[index] : undefined;
    expect(entry?.type === type, `the index of an earlier ${type}`);
    return entry.built;
  }

  #read(shape: Shape, stored: unknown): unknown {
    if (shape === "part") return this.#readPart(stored);
    if (shape === "condition") return this.#read(CONDITION, stored);
    if (typeof shape === "string") {
      expect(shape === "integer" ? Number.isSafeInteger(stored) : typeof stored === shape, `a value of type ${shape}`);
      return stored;
    }
    if ("entry" in shape) return this.get(shape.entry, stored);
    if ("optional" in shape)
      return stored === undefined || stored === null ? (shape.absent ?? null) : this.#read(shape.optional, stored);
    if ("list" in shape) return Array.from(listOf(stored ?? []), (item) => this.#read(shape.list, item));
    if ("fields" in shape) {
      expect(typeof stored === "object" && stored !== null, "an object");
      const record = stored as Record<string, unknown>;
      return Object.fromEntries(
        Object.entries(shape.fields).map(([name, inner]) => [name, this.#read(inner, record[name])]),
      );
    }
    const isKnown =
      typeof stored === "string" &&
      ("choice" in shape ? Object.hasOwn(shape.choice, stored) : shape.matching.test(stored));
    expect(isKnown, "a known word");
    return "choice" in shape ? shape.choice[stored] : stored;
  }

  #readPart(stored: unknown): Part {
    const [name, before, storedSlot] = listOf(stored);
    const known = PARTS.get(name as string);
    expect(known !== undefined, "a kind of part");
    const [kind, shape] = known;
    const slot = this.#read(shape, this.#settings.format === 1 ? upgradeSlot(name, storedSlot) : storedSlot);
    return createPart(
      kind,
      this.get("markup", before) as Markup,
      (kind === Kind.Snippet ? this.#withCall(slot) : slot) as Slots[Kind],
    );
  }

  // A module stores the name of a snippet. Its function comes from the config.
  #withCall(slot: unknown): object {
    const { name } = slot as { name: string };
    const { snippets } = this.#settings;
    if (!Object.hasOwn(snippets, name)) throw new TypeError(`The config has no snippet "${name}".`);
    return { ...(slot as object), call: snippets[name] };
  }

  #build(type: EntryType, fields: unknown): unknown {
    switch (type) {
      case "markup": {
        const { html, text, links } = fields as Markup;
        return html === "" && !text && links === null ? NO_MARKUP : new Markup(html, text, links);
      }
      case "block":
        return new Block((fields as Block).after, (fields as Block).parts);
      case "content": {
        const { name, block, context, closers, file } = fields as Content;
        return new Content(name, block, context, closers, file ?? this.#settings.name);
      }
      case "term":
        return this.#buildTerm(fields as StoredTerm);
      case "value":
        return { value: buildValue(fields as StoredValue) };
      default:
        return fields;
    }
  }

  #buildTerm(term: StoredTerm): Term {
    const filters = term.filters.map(({ name, argument, args }) => {
      if (args === null) return bindFilter(name, argument ?? undefined, this.#settings);
      const literals = args.map(({ use, value }) => (use === Use.Literal ? value : undefined));
      return { ...bindCall(name, literals, this.#settings), args };
    });
    return createTerm({
      ...term,
      path: term.path === null ? null : createPath(term.path),
      filters,
      value: unboxed(term.value),
    });
  }
}

type StoredTerm = Omit<Term, "path"> & { readonly path: string | null };

/** The value of a `value` entry. It is boxed, so that `null` differs from no value at all. */
export function unboxed(box: unknown): unknown {
  return (box as { value: unknown } | null)?.value;
}

function buildValue({ type, text, members, content }: StoredValue): unknown {
  const pairs = members.map(({ name, value }) => [name, unboxed(value)] as const);
  // biome-ignore format: a dispatch table reads best with one type a line
  switch (type) {
    case "string": return text ?? "";
    case "number": return Number(text);
    case "bigint": return BigInt(text ?? "");
    case "boolean": return text === "true";
    case "date": return new Date(text ?? "");
    case "url": return new URL(text ?? "");
    case "trusted": return trusted(text ?? "");
    case "list": return pairs.map(([, value]) => value);
    case "object": return Object.fromEntries(pairs);
    case "map": return new Map(pairs);
    case "content": return content;
    case "guarded": return guarded(content as Content, pairs[0]?.[1]);
    case "json": return new JSONText(text ?? "null");
    case "encoded": return new EncodedPiece(text ?? "");
    default: return null;
  }
}

function guarded({ name, block, context }: Content, fallback: unknown): GuardedContent {
  return new GuardedContent(name, block, context, fallback);
}
