// Makes a page well-formed as it is written. What is well-formed already passes untouched, so the work falls on
// what HTML brings: bare attributes, void elements, missing end tags, entities, and a second prolog.

import { VOID } from "../escape/elements.js";
import { mendedAttributes, mendedCode, prefixesIn } from "./elements.js";
import { References } from "./references.js";
import { isXMLName, matchAt, prefixOf, type ScannedTag, scanTag, WEB_NAMESPACE, withoutForbidden } from "./syntax.js";

/** An element whose end tag is still to come. */
interface OpenElement {
  readonly name: string;
  /** Whether it is in a namespace of the web, where HTML's rules for void elements and scripts hold. */
  readonly isWeb: boolean;
  /** The prefixes that are declared inside it. */
  readonly prefixes: readonly string[];
}

/** What a step returns if it cannot tell what stands there until more has been written. */
const UNFINISHED = -1;

const TAG_START = /<\/?[^\0-@[-^`{-\xbf]/y;
const DOCTYPE = /<!doctype(?:[^[>"']|"[^"]*"|'[^']*')*(?:\[[\s\S]*?\]\s*)?>/iy;
/** The end of some text that the next write may turn into a reference or into "]]>". */
const LOOSE_END = /(?:&#?[\p{L}\d_.-]*|\]\]?)$/u;
const LONGEST_REFERENCE = 64;
// With no bound, many stray end tags inside deep nesting would take quadratic time.
const MOST_ENDED_AT_ONCE = 64;
const LONGEST_OPENING = "<![CDATA[".length;

/** For a start tag, the open elements that it ends in HTML. No valid XHTML nests them so. */
const ENDS: ReadonlyMap<string, RegExp> = new Map([
  ["p", /^p$/i],
  ["li", /^li$/i],
  ["option", /^option$/i],
  ["dt", /^d[dt]$/i],
  ["dd", /^d[dt]$/i],
  ["td", /^t[dh]$/i],
  ["th", /^t[dh]$/i],
  ["tr", /^t[dhr]$/i],
  ["tbody", /^t(?:[dhr]|head|body)$/i],
]);

/** Takes a page in pieces of any size, and gives it back well-formed. */
export class Mender {
  readonly #references = new References();
  /** The first stands for the page itself. */
  readonly #open: OpenElement[];
  /** How many of those no end tag can reach. */
  #floor = 1;
  /** What has been written and cannot be judged yet. */
  #pending = "";
  #mended = "";
  #isAtStart = true;
  #isInProlog = true;
  /** Whether it is a whole document. A part of one may use the prefixes of the rest. */
  #isDocument = false;

  /** `isWeb` says whether the page starts as SVG or XHTML. */
  constructor(isWeb: boolean) {
    this.#open = [{ name: "", isWeb, prefixes: ["", "xml", "xmlns"] }];
  }

  /** How much it holds back. */
  get held(): number {
    return this.#pending.length;
  }

  /** Takes more of the page, and returns what is settled. */
  push(text: string): string {
    this.#pending += text;
    return this.#read(false);
  }

  /** The same for markup that nobody has parsed. It closes what it opens, and nothing else. */
  pushEnclosed(html: string): string {
    // In a script or a comment it is mere text.
    if (/^<(?:!--|script|style)/i.test(this.#pending)) return this.push(html);
    const before = this.#read(true);
    this.#floor = this.#open.length;
    this.#pending = html;
    const inside = this.finish();
    this.#floor = 1;
    return before + inside;
  }

  /** Returns the rest, with the end tags that are missing. */
  finish(): string {
    return this.#read(true) + this.#endTagsDownTo(this.#floor);
  }

  get #current(): OpenElement {
    return this.#open.at(-1) as OpenElement;
  }

  #read(isLast: boolean): string {
    const text = this.#pending;
    let at = 0;
    while (at < text.length) {
      const end = text[at] === "<" ? this.#markup(text, at, isLast) : this.#text(text, at, isLast);
      if (end === UNFINISHED && !isLast) break;
      // What never ends is shown as text.
      if (end === UNFINISHED) this.#mended += this.#references.mend(withoutForbidden(text.slice(at)));
      at = end === UNFINISHED ? text.length : end;
      this.#isAtStart = false;
    }
    const mended = this.#mended;
    this.#pending = text.slice(at);
    this.#mended = "";
    return mended;
  }

  #text(text: string, start: number, isLast: boolean): number {
    const next = text.indexOf("<", start);
    const run = withoutForbidden(text.slice(start, next === -1 ? undefined : next));
    const held = next === -1 && !isLast ? (LOOSE_END.exec(run.slice(-LONGEST_REFERENCE))?.[0].length ?? 0) : 0;
    if (held > 0 && (held === run.length || !text.endsWith(run.slice(-held)))) return UNFINISHED;
    this.#mended += this.#references.mend(run.slice(0, run.length - held));
    return next === -1 ? text.length - held : next;
  }

  #markup(text: string, start: number, isLast: boolean): number {
    if (matchAt(TAG_START, text, start) !== null) {
      const isEndTag = text[start + 1] === "/";
      const tag = scanTag(text, start + (isEndTag ? 2 : 1));
      if (tag === null) return UNFINISHED;
      return isEndTag ? this.#endTag(tag) : this.#startTag(tag, text, isLast);
    }
    const opening = text.slice(start, start + LONGEST_OPENING);
    if (opening.startsWith("<!--")) return this.#section(text, start, "<!--", "-->", comment);
    if (opening.startsWith("<?")) return this.#section(text, start, "<?", ">", (inside) => this.#instruction(inside));
    if (opening === "<![CDATA[") return this.#section(text, start, opening, "]]>", characterData);
    if (opening.toLowerCase() === "<!doctype") return this.#doctype(text, start);
    if (opening.length < LONGEST_OPENING && !isLast) return UNFINISHED;
    if (opening.startsWith("<!")) return this.#section(text, start, "<!", ">", comment);
    this.#mended += "&lt;";
    return start + 1;
  }

  #section(text: string, start: number, opening: string, closing: string, write: (inside: string) => string): number {
    // An instruction may hold a ">", unless it is in trusted HTML and has no "?>" at all.
    const mark = opening === "<?" && this.#floor === 1 ? "?>" : closing;
    const found = text.indexOf(mark, start + opening.length);
    if (found === -1) return UNFINISHED;
    const end = found + mark.length;
    this.#mended += write(withoutForbidden(text.slice(start + opening.length, end - closing.length), "\ufffd"));
    return end;
  }

  // A part that is spliced in brings its own declaration, which may stand only at the very start.
  #instruction(inside: string): string {
    const target = /^[^\s?:]+(?=\s[\s\S]*\?$|\?$)/.exec(inside)?.[0] ?? "";
    if (target.toLowerCase() !== "xml") return isXMLName(target) ? `<?${inside}>` : comment(`?${inside}`);
    this.#isDocument ||= this.#isAtStart;
    return this.#isAtStart ? `<?${inside}>` : "";
  }

  #doctype(text: string, start: number): number {
    const doctype = matchAt(DOCTYPE, text, start)?.[0];
    if (doctype === undefined) return UNFINISHED;
    if (this.#isInProlog) {
      this.#references.declare(doctype);
      this.#mended += doctype.replace(/^<!doctype/i, "<!DOCTYPE");
    }
    this.#isInProlog = false;
    return start + doctype.length;
  }

  #startTag(tag: ScannedTag, text: string, isLast: boolean): number {
    const { name, attributes, tail } = tag;
    if (!isXMLName(name) || prefixOf(name) === "xmlns") return tag.end;
    const lower = name.toLowerCase();
    const namespace = attributes.find((attribute) => attribute.name === "xmlns")?.value;
    const isWeb = namespace === undefined ? this.#current.isWeb : WEB_NAMESPACE.test(namespace);
    const isClosed = tail.endsWith("/>");
    const isVoid = isWeb && !isClosed && VOID.has(lower);
    const isCode = isWeb && !isClosed && (lower === "script" || lower === "style");
    // XHTML may write <br></br>, so what follows decides.
    const following = isVoid ? text.slice(tag.end, tag.end + name.length + "</".length) : "";
    if (isVoid && !isLast && following !== `</${name}` && `</${name}`.startsWith(following)) return UNFINISHED;
    const codeLength = isCode ? text.slice(tag.end).search(lower === "style" ? /<\/style/i : /<\/script/i) : 0;
    if (codeLength === -1) return UNFINISHED;

    const ended = isWeb ? ENDS.get(lower) : undefined;
    while (this.#open.length > this.#floor && ended?.test(this.#current.name))
      this.#mended += this.#endTagsDownTo(this.#open.length - 1);
    this.#isDocument ||= this.#open.length === 1 && namespace !== undefined;
    this.#isInProlog = false;
    const isEmpty = isClosed || (isVoid && following !== `</${name}`);
    const [prefixes, declarations] = prefixesIn(tag, this.#current.prefixes, this.#isDocument);
    const ending = `${tail.replace(/[/>\f]/g, "")}${isEmpty ? "/>" : ">"}`;
    this.#mended += `<${name}${mendedAttributes(tag, this.#references)}${declarations}${ending}`;
    if (!isEmpty) this.#open.push({ name, isWeb, prefixes });
    if (isCode) this.#mended += mendedCode(text.slice(tag.end, tag.end + codeLength), tag, this.#references);
    return tag.end + codeLength;
  }

  #endTag({ name, tail, end }: ScannedTag): number {
    const isEnded = (open: OpenElement): boolean =>
      open.name === name || (open.isWeb && open.name.toLowerCase() === name.toLowerCase());
    const lowest = Math.max(this.#floor, this.#open.length - MOST_ENDED_AT_ONCE);
    let depth = this.#open.length - 1;
    while (depth >= lowest && !isEnded(this.#open[depth] as OpenElement)) depth--;
    if (depth >= lowest) this.#mended += `${this.#endTagsDownTo(depth).slice(0, -1)}${tail.replace(/[/\f]/g, "")}`;
    return end;
  }

  #endTagsDownTo(depth: number): string {
    return this.#open.splice(depth).reduceRight((tags, { name }) => `${tags}</${name}>`, "");
  }
}

function comment(inside: string): string {
  return `<!--${inside.replace(/-(?=-|$)/g, "- ")}-->`;
}

function characterData(inside: string): string {
  return `<![CDATA[${inside}]]>`;
}
