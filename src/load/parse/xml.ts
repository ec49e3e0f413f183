// Reads an XML source into the same kind of tree as an HTML one. saxes judges it, and says where each token ends.

import { SaxesParser } from "saxes";
import type { Limits } from "../../runtime/errors/limits.js";
import { entitiesOf, prefixOf, WEB_NAMESPACE } from "../../runtime/xml/syntax.js";
import { badTemplate, type SourceFile } from "../source-file.js";
import { readAttributes } from "./attributes.js";
import { type Attribute, Comment, Doctype, type Element, Text } from "./tree.js";
import { TreeBuilder } from "./tree-builder.js";
import { CharacterData, XMLElement } from "./xml-element.js";

/** How an XML source is read. */
export interface XMLOptions {
  readonly limits: Limits;
  /** Whether it goes into another file. Then it may have any number of elements, and use that file's prefixes. */
  readonly isPart: boolean;
  readonly isDirective: (attribute: Attribute) => boolean;
}

/** For each prefix, and for "" as the default, its namespace. */
type Namespaces = ReadonlyMap<string, string>;

const OPAQUE_OR_START_TAG = /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<\?[\s\S]*?(?:\?>|$)|<([^\s!/<>]+)/g;
const ONLY_FOR_DOCUMENTS = /outside of root|only one root|must contain a root/;
const FIRST_IDEOGRAPH = 0x4e00;
const IDEOGRAPHS = 0x5000;

// biome-ignore format: a table reads best with one row a line
const ADVICE: readonly (readonly [fault: RegExp, advice: string])[] = [
  [/entity/, "Write &amp; for an ampersand, and a character itself or by its number, as in &#160;."],
  [/^disallowed character\.$/, "Write &lt; for a <, also in a directive, and remove control characters."],
  [/without value|unquoted/, 'Give each attribute that is no directive a value in quotes, as in name="".'],
  [/outside of root|only one root/, "Put one element round the rest. Its tags are left out if it has removeTag."],
];

/** Parses a source, or refuses it at its first fault. */
export function parseXML(file: SourceFile, options: XMLOptions): Element {
  return new XMLReading(file, options).read();
}

class XMLReading {
  readonly #file: SourceFile;
  readonly #options: XMLOptions;
  readonly #parser = new SaxesParser({ position: false, xmlns: false } as const);
  readonly #tree: TreeBuilder;
  /** Those of each open element, after those outside all. */
  readonly #namespaces: Namespaces[] = [
    new Map([
      ["xml", ""],
      ["xmlns", ""],
    ]),
  ];
  /** Where the last node ended. */
  #offset = 0;
  /** The text since then, as XML reads it. */
  #text = "";
  /** Whether it presents itself as a whole document, by an XML declaration or a namespace on its root. */
  #isDocument = false;

  constructor(file: SourceFile, options: XMLOptions) {
    this.#file = file;
    this.#options = options;
    this.#tree = new TreeBuilder(file, 0, options.limits, 0, null);
  }

  read(): Element {
    const [parser, file, tree] = [this.#parser, this.#file, this.#tree];
    const addComment = (): void => tree.add(new Comment(file, ...this.#token()));
    parser.on("error", ({ message }) => this.#refuse(message));
    parser.on("text", (text) => {
      this.#text += text;
    });
    parser.on("xmldecl", () => {
      this.#isDocument = true;
      addComment();
    });
    parser.on("processinginstruction", addComment);
    parser.on("comment", addComment);
    parser.on("doctype", (doctype) => {
      for (const [name, value] of entitiesOf(doctype)) parser.ENTITIES[name] = value;
      tree.add(new Doctype(file, ...this.#token()));
    });
    parser.on("cdata", (text) => tree.add(new CharacterData(file, ...this.#token(), text)));
    parser.on("opentag", ({ name, attributes }) => this.#open(name, attributes));
    parser.on("closetag", ({ isSelfClosing }) => this.#close(isSelfClosing));
    parser.write(this.#withDirectivesMasked()).close();
    this.#addTextUpTo(file.text.length);
    tree.finish(file.text.length);
    return tree.root;
  }

  // A directive may be bare, and have a name such as sub:* that XML refuses. Its mask has the same length.
  #withDirectivesMasked(): string {
    const { text } = this.#file;
    let [masked, copied] = ["", 0];
    for (const { 0: token, 1: tag, index } of text.matchAll(OPAQUE_OR_START_TAG)) {
      if (tag === undefined || index < copied) continue;
      for (const attribute of readAttributes(text, index + token.length, this.#tree).attributes) {
        if (!this.#options.isDirective(attribute)) continue;
        masked += text.slice(copied, attribute.offset) + maskOf(attribute);
        copied = attribute.offset + attribute.writtenName.length;
      }
    }
    return masked + text.slice(copied);
  }

  // Adds the text before the token that has just been read, and returns where that token starts and ends.
  #token(): [start: number, end: number] {
    const { text } = this.#file;
    const start = text.indexOf("<", this.#offset);
    this.#addTextUpTo(start);
    // A comment is reported before its ">" has been read.
    this.#offset = text.indexOf(">", this.#parser.position - 1) + 1;
    return [start, this.#offset];
  }

  #addTextUpTo(end: number): void {
    const { text } = this.#file;
    // White space before the first token is not reported.
    const read = this.#text || text.slice(this.#offset, end);
    if (end > this.#offset) this.#tree.add(new Text(this.#file, this.#offset, end, read));
    this.#text = "";
  }

  #open(name: string, values: Readonly<Record<string, string>>): void {
    const element = new XMLElement(this.#file, ...this.#token(), name);
    const { attributes, end } = readAttributes(this.#file.text, element.start + 1 + name.length, ALREADY_COUNTED);
    element.tailStart = end;
    element.attributes = attributes.map((attribute) => {
      const isDirective = this.#options.isDirective(attribute);
      const value = values[isDirective ? maskOf(attribute) : attribute.writtenName] ?? "";
      return {
        ...attribute,
        name: isDirective ? attribute.name : attribute.writtenName,
        value,
        isInPlaceholder: false,
      };
    });
    const namespaces = this.#namespacesOf(element);
    element.isWeb = WEB_NAMESPACE.test(namespaces.get(prefixOf(name)) ?? "");
    this.#namespaces.push(namespaces);
    this.#tree.add(element);
    this.#tree.open(element);
  }

  #namespacesOf({ name, start, attributes }: Element): Namespaces {
    const outer = this.#namespaces.at(-1) as Namespaces;
    const own = attributes.filter((attribute) => /^xmlns(?::|$)/.test(attribute.name));
    const declared = own.map((attribute) => [attribute.name.slice("xmlns:".length), attribute.value] as const);
    const namespaces = own.length === 0 ? outer : new Map([...outer, ...declared]);
    this.#isDocument ||= this.#tree.depth === 0 && own.length > 0;
    if (this.#options.isPart || !this.#isDocument) return namespaces;
    for (const user of [{ name, offset: start }, ...attributes.filter((one) => !this.#options.isDirective(one))]) {
      const prefix = prefixOf(user.name);
      if (prefix === "" || namespaces.has(prefix)) continue;
      const reason = `The prefix of ${user.name} is not declared. Add xmlns:${prefix} with its namespace to the root element.`;
      throw badTemplate(reason, this.#file.place(user.offset));
    }
    return namespaces;
  }

  #close(isSelfClosing: boolean): void {
    const element = this.#tree.current;
    const [start, end] = isSelfClosing ? [this.#offset, this.#offset] : this.#token();
    const endTag = this.#file.text.slice(start, end);
    if (!isSelfClosing && endTag.slice("</".length, -1).trim() !== element.name)
      throw badTemplate(
        `${endTag} does not end the open <${element.name}>. ${closingAdvice(element)}`,
        this.#file.place(start),
      );
    this.#tree.close(element, start, isSelfClosing ? "empty" : "tag");
    this.#tree.endToken();
    this.#namespaces.pop();
    element.end = end;
  }

  #refuse(fault: string): void {
    if (this.#options.isPart && ONLY_FOR_DOCUMENTS.test(fault)) return;
    const { current, root } = this.#tree;
    const { text } = this.#file;
    const position = Math.min(this.#parser.position, text.length);
    // A parser takes all that follows a lone "&" for the name of an entity, and so notices it late.
    const ampersand = text.slice(this.#offset, position).search(/&(?!#?[\w.-]+;)/);
    const isAmpersand = ampersand !== -1 && !text.slice(this.#offset, this.#offset + ampersand).includes("<!");
    if (!isAmpersand && fault.startsWith("unclosed tag") && current !== root)
      throw badTemplate(
        `This <${current.name}> is never closed. ${closingAdvice(current)}`,
        this.#file.place(current.start),
      );
    const cause = isAmpersand ? "an & that starts no entity." : fault;
    const advice = ADVICE.find(([pattern]) => pattern.test(cause))?.[1] ?? "";
    const offset = isAmpersand ? this.#offset + ampersand : Math.max(position - 1, 0);
    throw badTemplate(`This is not well-formed XML: ${cause} ${advice}`.trimEnd(), this.#file.place(offset));
  }
}

const ALREADY_COUNTED = { count(): void {} };

// Each sign that a name cannot have becomes a letter of its own, so that two directives never get one mask.
function maskOf({ writtenName, opening }: Attribute): string {
  if (opening === "") return " ".repeat(writtenName.length);
  return writtenName.replace(/[^\w:.-]/g, (sign) =>
    String.fromCharCode(FIRST_IDEOGRAPH + (sign.charCodeAt(0) % IDEOGRAPHS)),
  );
}

function closingAdvice({ name }: Element): string {
  return `In XML each element needs its end tag, </${name}>, or closes itself, as in <${name}/>.`;
}
