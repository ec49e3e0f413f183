// Text and attribute values of a page on their way to being well-formed.

import { decodeEntities } from "#platform";
import { escapeText } from "../escape/html.js";
import { entitiesOf, withoutForbidden } from "./syntax.js";

const SUSPECT = /&(?!(?:amp|lt|gt|quot|apos);)(?:#(\d+|[xX][\da-fA-F]+);|([\p{L}_][\p{L}\d_.-]*);)?|<|\]\]>/gu;
const LAST_CODE_POINT = 0x10ffff;

/** Knows the entities of one page, and mends the references to any other. */
export class References {
  #declared: ReadonlyMap<string, string> = new Map();
  #hasEntitiesOfHTML = false;

  /** Takes note of the page's doctype. */
  declare(doctype: string): void {
    this.#declared = entitiesOf(doctype);
    this.#hasEntitiesOfHTML = doctype.includes("//DTD XHTML");
  }

  /** Text in which every "&" starts a reference that XML knows, and which holds no "<" and no "]]>". */
  mend(text: string): string {
    return text.replace(SUSPECT, (found, number: string | undefined, name: string | undefined) => {
      if (number !== undefined) return isCharacter(Number(`0${number}`)) ? found.replace("X", "x") : "\ufffd";
      return name === undefined ? escapeText(found) : this.#named(found, name);
    });
  }

  #named(reference: string, name: string): string {
    if (this.#declared.has(name)) return reference;
    const text = decodeEntities(reference);
    if (text === reference) return escapeText(reference);
    return this.#hasEntitiesOfHTML ? reference : [...text].map((char) => `&#${char.codePointAt(0)};`).join("");
  }
}

function isCharacter(code: number): boolean {
  return code <= LAST_CODE_POINT && withoutForbidden(String.fromCodePoint(code)) !== "";
}
