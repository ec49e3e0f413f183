// The file that the compiler is given. Its command line tells nothing but errors, so each question is a line that is
// wrong if it has an answer, and the message spells that answer out.
import { createRequire } from "node:module";
import { join } from "node:path";

/** A type, as TypeScript. */
export type Type = string;

/** The type of a value that may have anything. */
export const UNKNOWN: Type = "unknown";

/** The type of no value, or of one that the template has made and that has no members to read. */
export const NOTHING: Type = "never";

/** The types of operators.ts that give a type. */
type Operator = "Page" | "Member" | "Item" | "Row" | "EntryKey" | "EntryValue" | "Kept";

/** A question, by the line that it stands on. */
export type Question = number;

/** The texts that each question came to. One that came to none is left out. */
export type Answers = ReadonlyMap<Question, readonly string[]>;

const OPERATORS = join(
  createRequire(import.meta.url).resolve("html-splicer/package.json"),
  "../dist/cli/declared/operators.js",
);

const ANSWER = /"=(?:[^"\\]|\\.)*"/g;

/** A text as a type. */
export function literal(text: string): Type {
  return JSON.stringify(text);
}

/** Gathers types, and questions about them. */
export class Questions {
  readonly #lines = [
    'import type { GlobalData, PageData, SharedData } from "html-splicer";',
    `import type * as Read from ${literal(OPERATORS)};`,
  ];
  readonly #aliases = new Map<Type, Type>();
  readonly #asked = new Map<Type, Question>();

  /** The names of the pages that have declared data, and "". As it always has an answer, it shows that the compiler ran. */
  readonly pages: Question = this.#ask('(keyof PageData & string) | ""');

  /** The file. */
  get text(): string {
    return `${this.#lines.join("\n")}\n`;
  }

  /** What a page takes its names from. */
  page(name: string): Type {
    return this.apply("Page", "PageData", literal(name), "SharedData | GlobalData");
  }

  apply(operator: Operator, ...operands: readonly Type[]): Type {
    return this.alias(`Read.${operator}<${operands.join(", ")}>`);
  }

  union(types: readonly Type[]): Type {
    const distinct = [...new Set(types)].filter((type) => type !== NOTHING);
    return distinct.length < 2 ? (distinct[0] ?? NOTHING) : this.alias(distinct.join(" | "));
  }

  /** A name for a type, so that one that is built on others stays short. */
  alias(type: Type): Type {
    const known = this.#aliases.get(type);
    if (known !== undefined) return known;
    const name = `T${this.#aliases.size}`;
    this.#aliases.set(type, name);
    this.#lines.push(`type ${name} = ${type};`);
    return name;
  }

  /** Asks one of the questions of operators.ts. */
  ask(question: "Lacks" | "Has" | "IsNoList", ...operands: readonly Type[]): Question {
    return this.#ask(`Read.${question}<${operands.join(", ")}>`);
  }

  // The template literal makes the compiler print each text, and not the name of an alias.
  #ask(type: Type): Question {
    const line =
      this.#asked.get(type) ?? this.#lines.push(`const q${this.#lines.length}: never = null! as \`=\${${type}}\`;`);
    this.#asked.set(type, line);
    return line;
  }
}

/** The answers in what the compiler has said about the file of that name. */
export function answersIn(output: string, file: string): Answers {
  const answers = new Map<Question, string[]>();
  for (const [, path, line, message] of output.matchAll(/^(.*?)\((\d+),\d+\): error TS2322: (.*)/gm)) {
    if (!path?.endsWith(file)) continue;
    const texts = (message?.match(ANSWER) ?? []).map(textOf);
    answers.set(Number(line), texts.filter((text) => text !== "").sort());
  }
  return answers;
}

// The compiler writes a few control characters in ways that JSON does not have.
function textOf(quoted: string): string {
  const json = quoted.replace(/\\(.)/g, (written, letter) => (/["\\bfnrtu]/.test(letter) ? written : "\\ufffd"));
  return (JSON.parse(json) as string).slice(1);
}
