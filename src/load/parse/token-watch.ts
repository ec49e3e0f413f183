import { html, InsertionMode, type ParserError, Token, type TokenHandler, Tokenizer } from "parse5";
import { type Limits, limitExceeded } from "../../runtime/errors/limits.js";
import { VOID } from "../../runtime/escape/elements.js";
import { Pieces } from "../../runtime/support/pieces.js";
import type { SourceFile } from "../source-file.js";
import { readAttributes } from "./attributes.js";
import type { IsWatched } from "./compact.js";
import { DOCUMENT_STRUCTURE, DROPS_FIRST_NEWLINE, HOLDS_FALLBACK, newlineLengthAt } from "./html.js";
import { createParser, type StandardParser } from "./standard-parser.js";
import { type Attribute, Comment, Doctype, Element, LooseEndTag, Text } from "./tree.js";
import { type ElementEvents, elementBehind, reportingAdapter } from "./tree-adapter.js";
import { TreeBuilder } from "./tree-builder.js";

/** The stretch of a file to read, and how. */
interface ReadingOptions {
  readonly start: number;
  readonly end: number;
  readonly isDocument: boolean;
  readonly limits: Limits;
  /** How many elements enclose the stretch, if it is the text of one. */
  readonly depth: number;
  /** With `null`, every element stays in the tree. */
  readonly isWatched: IsWatched | null;
  /** The tag of a component may close itself, and may stand where HTML allows no unknown element. */
  readonly isComponent: IsWatched;
}

const PAST_BODY: readonly InsertionMode[] = [
  InsertionMode.AFTER_BODY,
  InsertionMode.AFTER_AFTER_BODY,
  InsertionMode.AFTER_AFTER_FRAMESET,
];

// Here an unknown tag starts the body, or goes back into it, and a <template> would not.
const OUTSIDE_BODY: readonly InsertionMode[] = [
  InsertionMode.INITIAL,
  InsertionMode.BEFORE_HTML,
  InsertionMode.BEFORE_HEAD,
  InsertionMode.IN_HEAD,
  InsertionMode.AFTER_HEAD,
  ...PAST_BODY,
];

/** One run of parse5. It stands between the tokenizer and the parser, to see what each token does. */
export class TokenWatch implements TokenHandler, ElementEvents {
  /** Whether a doctype or a tag such as `<body>` was seen. */
  hasDocumentTags = false;
  /** What the stretch ends inside of, if anything, and where that starts. */
  unfinished: { readonly what: string; readonly offset: number } | null = null;
  /** Attributes of end tags, which HTML ignores. */
  readonly endTagAttributes: Attribute[] = [];

  readonly #file: SourceFile;
  readonly #options: ReadingOptions;
  readonly #tree: TreeBuilder;
  readonly #parser: StandardParser;
  #hasStarted = false;
  /** The end of the last token that was not text, and the text since. */
  #cursor: number;
  readonly #text = new Pieces();
  #skipsNewline = false;
  /** The start tag in hand, and its element once the parser has made it. */
  #startTag: { readonly token: Token.TagToken; readonly name: string; element: Element | null } | null = null;
  #copiedSize = 0;
  /** The components that the parser takes for a `<template>`. */
  readonly #disguised: Element[] = [];

  constructor(file: SourceFile, options: ReadingOptions) {
    this.#file = file;
    this.#options = options;
    this.#cursor = options.start;
    this.#tree = new TreeBuilder(file, options.start, options.limits, options.depth, options.isWatched);
    // With scripting off, an <img> in a <noscript> would end the head; so its text is read on its own.
    const settings = { treeAdapter: reportingAdapter(this), scriptingEnabled: options.depth === 0 };
    this.#parser = createParser(settings, options.isDocument);
    this.#parser.tokenizer = new Tokenizer({ sourceCodeLocationInfo: true }, this);
    this.#hasStarted = true;
    this.#parser.tokenizer.write(file.text.slice(options.start, options.end), true);
  }

  /** The tree. */
  get root(): Element {
    return this.#tree.root;
  }

  onStartTag(token: Token.TagToken): void {
    const [start, end] = this.#begin(token);
    const startTag = { token, name: token.tagName, element: null as Element | null };
    this.hasDocumentTags ||= DOCUMENT_STRUCTURE.has(startTag.name);
    this.#tree.resumeBody();
    const isComponent = this.#options.isComponent(startTag.name) && !VOID.has(startTag.name);
    const isDisguised = isComponent && token.tagID === html.TAG_ID.UNKNOWN && this.#needsDisguise();
    if (isDisguised) asTemplate(token);
    this.#startTag = startTag;
    this.#parser.onStartTag(token);
    this.#startTag = null;

    const element = startTag.element ?? this.#add(new Element(this.#file, start, end, startTag.name, "dropped"));
    if (isDisguised) this.#disguised.push(element);
    const closesItself = token.selfClosing && element.ending === "open";
    if (closesItself && !isComponent) element.flaw ??= "self-closed";
    element.tailStart = start + 1 + startTag.name.length;
    if (token.attrs.length > 0) {
      const { attributes, end: tailStart } = readAttributes(this.#file.text, element.tailStart, this.#tree);
      element.attributes = attributes;
      element.tailStart = tailStart;
    }
    this.#cursor = end;
    if (element.ending === "open" && !element.isForeign && DROPS_FIRST_NEWLINE.has(element.name))
      this.#takeNewline(element);
    if (closesItself && isComponent) this.#closeItself(element, token);
  }

  // A <template> may stand anywhere and hold anything, such as rows, so the parser is shown one in a component's place.
  #needsDisguise(): boolean {
    const { current } = this.#tree;
    if (current.is("head") && current.origin === "written") return true;
    return !current.isForeign && !OUTSIDE_BODY.includes(this.#parser.insertionMode);
  }

  #closeItself(component: Element, token: Token.TagToken): void {
    this.#tree.endToken();
    this.#parser.onEndTag({ ...token, type: Token.TokenType.END_TAG, attrs: [], selfClosing: false });
    this.#tree.claim(new LooseEndTag(this.#file, this.#cursor, this.#cursor, component.name, null));
  }

  onEndTag(token: Token.TagToken): void {
    const [start, end] = this.#begin(token);
    const tree = this.#tree;
    const tag = new LooseEndTag(this.#file, start, end, token.tagName, null);
    const endsBody = tag.name === "body" || tag.name === "html";
    if (token.attrs.length > 0) {
      for (const attribute of readAttributes(this.#file.text, start + 2 + tag.name.length, tree).attributes)
        this.endTagAttributes.push(attribute);
    }
    if (tree.isPastBody && !endsBody && (tag.name === "p" || tag.name === "br" || tree.hasOpen(tag.name)))
      tree.resumeBody();

    while (this.#disguised.length > 0 && this.#disguised.at(-1)?.ending !== "open") this.#disguised.pop();
    const component = this.#disguised.at(-1);
    if (component?.name === tag.name && tree.innermost(tag.name) === component) asTemplate(token);
    const form = elementBehind(this.#parser.formElement);
    this.#parser.onEndTag(token);
    if (!tree.claim(tag)) {
      tag.closes ??= this.#endedInEffect(form);
      if (tag.closes === null) tree.blameFor(tag);
      tree.addLeaf(tag, endsBody && PAST_BODY.includes(this.#parser.insertionMode));
    }
    this.#cursor = end;
  }

  onComment(token: Token.CommentToken): void {
    const [start, end] = this.#begin(token);
    const comment = new Comment(this.#file, start, end);
    // The tokenizer reports nothing when the file ends inside "<?" or "<!".
    if (!comment.written.endsWith(">")) this.unfinished ??= { what: "a comment", offset: start };
    this.#parser.onComment(token);
    this.#tree.addLeaf(comment);
    this.#cursor = end;
  }

  onDoctype(token: Token.DoctypeToken): void {
    const [start, end] = this.#begin(token);
    this.hasDocumentTags = true;
    this.#parser.onDoctype(token);
    this.#tree.addLeaf(new Doctype(this.#file, start, end));
    this.#cursor = end;
  }

  onCharacter(token: Token.CharacterToken): void {
    this.#tree.resumeBody();
    this.#text.add(token.chars);
    this.#parser.onCharacter(token);
  }

  onWhitespaceCharacter(token: Token.CharacterToken): void {
    this.#text.add(token.chars);
    this.#parser.onWhitespaceCharacter(token);
  }

  onNullCharacter(token: Token.CharacterToken): void {
    this.#parser.onNullCharacter(token);
  }

  onParseError({ code }: ParserError): void {
    const endsInEndTag = code === "eof-before-tag-name" && this.#file.text[this.#options.end - 1] === "/";
    if (!code.startsWith("eof-in-") && !endsInEndTag) return;
    const what = { "eof-in-comment": "a comment", "eof-in-cdata": "a CDATA section" }[code as string] ?? "a tag";
    this.unfinished ??= { what, offset: Math.max(this.#cursor, this.#file.text.indexOf("<", this.#cursor)) };
  }

  onEof(token: Token.EOFToken): void {
    const { name, start } = this.#tree.current;
    const isInText = this.#parser.insertionMode === InsertionMode.TEXT || this.#tree.current.is("plaintext");
    if (isInText && !HOLDS_FALLBACK.has(name)) this.unfinished = { what: `<${name}>`, offset: start };
    this.#flushText(this.#options.end);
    // All that the parser would still do is close templates, with a call on the stack for each.
    if (this.#options.isDocument && this.#parser.openElements.tmplCount === 0) this.#parser.onEof(token);
    this.#tree.finish(this.#options.end);
  }

  create(name: string, isForeign: boolean, attributes: object): Element {
    const startTag = this.#startTag;
    if (startTag === null || startTag.token.attrs !== attributes) {
      const implied = new Element(this.#file, this.#cursor, this.#cursor, name, "implied");
      // A fragment is parsed inside made-up elements, which are no part of it.
      return this.#hasStarted ? this.#add(implied) : implied;
    }
    const [start, end] = this.#spanOf(startTag.token);
    startTag.element = this.#add(new Element(this.#file, start, end, startTag.name, "written", isForeign));
    // Only a stray </form> lets the parser nest two forms, and that tag does not move.
    if (startTag.element.is("form") && this.#tree.isInForm() && !this.#tree.hasOpen("template"))
      startTag.element.flaw = "in-own-kind";
    // With scripting on, the end tag of a second <noscript> would end the first.
    if (startTag.element.is("noscript") && this.#options.depth > 0) startTag.element.flaw = "in-own-kind";
    return startTag.element;
  }

  copy(original: Element): Element {
    const { limits } = this.#options;
    const copy = new Element(this.#file, original.start, original.contentStart, original.name, "copy");
    copy.attributes = original.attributes;
    copy.tailStart = original.tailStart;
    this.#copiedSize += Math.max(copy.end - copy.start, 32);
    if (this.#copiedSize > limits.sourceSize) {
      throw limitExceeded(
        `HTML parsing repeats this unclosed <${copy.name}> too often`,
        limits,
        "sourceSize",
        this.#file.place(copy.start),
      );
    }
    return this.#add(copy);
  }

  open(element: Element): void {
    if (this.#hasStarted) this.#tree.open(element);
  }

  close(element: Element): void {
    this.#tree.close(
      element,
      Math.max(this.#cursor, element.contentStart),
      this.#startTag === null ? "omitted" : "displaced",
    );
  }

  #add(element: Element): Element {
    this.#tree.add(element);
    return element;
  }

  // A </form> may close nothing and still count: it frees the form pointer.
  #endedInEffect(form: Element | null): Element | null {
    if (form === null || this.#parser.formElement !== null || form.ending === "open" || form.flaw === "in-own-kind")
      return null;
    form.ending = "misnested";
    return form;
  }

  // The newline that the parser drops counts as part of the start tag.
  #takeNewline(element: Element): void {
    const length = newlineLengthAt(this.#file.text, this.#cursor);
    element.contentStart += length;
    this.#cursor += length;
    this.#skipsNewline = length > 0;
  }

  #spanOf({ location }: Token.Token): [start: number, end: number] {
    const { startOffset, endOffset } = location as Token.Location;
    const { start, end } = this.#options;
    return [Math.max(this.#cursor, start + startOffset), Math.min(end, start + endOffset)];
  }

  #begin(token: Token.Token): [start: number, end: number] {
    const span = this.#spanOf(token);
    this.#flushText(span[0]);
    this.#tree.endToken();
    return span;
  }

  #flushText(end: number): void {
    const start = this.#cursor;
    const text = this.#text.take().slice(this.#skipsNewline ? 1 : 0);
    this.#skipsNewline = false;
    this.#cursor = end;
    if (start === end) return;

    const { current, depth } = this.#tree;
    if (current.is("noscript") && this.#parser.insertionMode === InsertionMode.TEXT) {
      const inner = new TokenWatch(this.#file, { ...this.#options, start, end, isDocument: false, depth });
      this.#tree.count(inner.#tree.size, start);
      for (const node of inner.root.children) current.append(node);
    } else {
      this.#tree.addLeaf(new Text(this.#file, start, end, text));
    }
  }
}

function asTemplate(token: Token.TagToken): void {
  token.tagName = "template";
  token.tagID = html.TAG_ID.TEMPLATE;
}
