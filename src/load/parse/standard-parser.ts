// parse5 drops most tags inside a <select>, where the standard and browsers now read them as in the body.
// This is that change, laid over parse5. https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-inbody
import { type DefaultTreeAdapterMap, html, InsertionMode, Parser, type ParserOptions, type Token } from "parse5";

type OpenElements = Parser<DefaultTreeAdapterMap>["openElements"];

const TAG = html.TAG_ID;
const HEADINGS = [...html.NUMBERED_HEADERS];
const SELECT_MODES: readonly InsertionMode[] = [InsertionMode.IN_SELECT, InsertionMode.IN_SELECT_IN_TABLE];
const TABLE_MODES: readonly InsertionMode[] = [
  InsertionMode.IN_TABLE,
  InsertionMode.IN_TABLE_BODY,
  InsertionMode.IN_ROW,
];

/** parse5's parser, with the standard's rules for `<select>`. */
export class StandardParser extends Parser<DefaultTreeAdapterMap> {
  override _startTagOutsideForeignContent(token: Token.TagToken): void {
    const { openElements } = this;
    if (token.tagID === TAG.SELECT && this.#isInSelect()) {
      openElements.popUntilTagNamePopped(TAG.SELECT);
      return;
    }
    // It would take in the rest of the file, which no template can afford, and older browsers drop it.
    if (token.tagID === TAG.PLAINTEXT && this.#isInSelect()) return;
    this.#closeBefore(token);
    super._startTagOutsideForeignContent(token);
    if (SELECT_MODES.includes(this.insertionMode)) this._resetInsertionMode();
  }

  override _endTagOutsideForeignContent(token: Token.TagToken): void {
    if (token.tagID === TAG.SELECT && this.#isInSelect()) this.openElements.popUntilTagNamePopped(TAG.SELECT);
    else super._endTagOutsideForeignContent(token);
  }

  #closeBefore(token: Token.TagToken): void {
    const { openElements } = this;
    switch (token.tagID) {
      case TAG.OPTION:
        if (this.#isInSelect()) openElements.generateImpliedEndTagsWithExclusion(TAG.OPTGROUP);
        break;
      case TAG.OPTGROUP:
        if (this.#isInSelect()) openElements.generateImpliedEndTags();
        break;
      case TAG.HR:
        if (!this.#isInSelect()) break;
        if (openElements.hasInButtonScope(TAG.P)) this._closePElement();
        openElements.generateImpliedEndTags();
        break;
      case TAG.INPUT:
        // A table has a rule of its own for a hidden input.
        if (TABLE_MODES.includes(this.insertionMode) && isHidden(token)) break;
        if (this.#isInSelect()) openElements.popUntilTagNamePopped(TAG.SELECT);
        break;
    }
  }

  #isInSelect(): boolean {
    return this.openElements.indexOfTopmost(TAG.SELECT) !== -1 && this.openElements.hasInScope(TAG.SELECT);
  }
}

/** A parser for a full document, or for a fragment as `<template>` would read it. */
export function createParser(options: ParserOptions<DefaultTreeAdapterMap>, isDocument: boolean): StandardParser {
  const parser = isDocument ? new StandardParser(options) : StandardParser.getFragmentParser(null, options);
  makeSelectABoundary(parser.openElements);
  return parser as StandardParser;
}

function isHidden({ attrs }: Token.TagToken): boolean {
  return attrs.some(({ name, value }) => name === "type" && value.toLowerCase() === "hidden");
}

// No tag inside a <select> ends an element outside it, and it has no say in the insertion mode.
function makeSelectABoundary(stack: OpenElements): void {
  const original: OpenElements = Object.getPrototypeOf(stack);
  const isInside = (index: number): boolean => index >= stack.indexOfTopmost(TAG.SELECT);
  const hasNoSelect = (): boolean => stack.indexOfTopmost(TAG.SELECT) === -1;

  stack.hasInScope = (tag, element) =>
    original.hasInScope.call(stack, tag, element) &&
    (hasNoSelect() || isInside(element ? stack.items.lastIndexOf(element, stack.stackTop) : stack.indexOfTopmost(tag)));
  stack.hasInListItemScope = (tag) =>
    original.hasInListItemScope.call(stack, tag) && isInside(stack.indexOfTopmost(tag));
  stack.hasInButtonScope = (tag) => original.hasInButtonScope.call(stack, tag) && isInside(stack.indexOfTopmost(tag));
  stack.hasNumberedHeaderInScope = () =>
    original.hasNumberedHeaderInScope.call(stack) && isInside(stack.indexOfTopmostOf(HEADINGS));
  stack.indexOfTopmostOf = (tags) =>
    original.indexOfTopmostOf.call(stack, tags.includes(TAG.SELECT) ? tags.filter((tag) => tag !== TAG.SELECT) : tags);
}
