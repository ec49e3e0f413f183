import { contextOf } from "../../runtime/escape/policy.js";
import { PLAIN_XML, xmlContextOf } from "../../runtime/escape/xml-policy.js";
import type { Context } from "../../runtime/model/markup.js";
import type { SourceFile } from "../source-file.js";
import { Element, Text } from "./tree.js";

/** A CDATA section, with its markers. */
export class CharacterData extends Text {}

/** An element of an XML file. As in SVG, none of HTML's rules for void elements and raw text holds for it. */
export class XMLElement extends Element {
  /** Whether it is in the namespace of XHTML, SVG or MathML, so that a browser acts on it. */
  isWeb = false;

  constructor(file: SourceFile, start: number, end: number, name: string) {
    super(file, start, end, name, "written", true);
  }

  override get isXML(): boolean {
    return true;
  }

  override get policyName(): string {
    return this.isWeb ? this.name.slice(this.name.indexOf(":") + 1).toLowerCase() : PLAIN_XML + this.name;
  }

  override contextWith(type: string | null): Context {
    if (this.isWeb) return contextOf(this.policyName, true, type);
    const isTitle =
      this.name === "title" && !this.children.some((child) => child instanceof Element && child.name !== "");
    return xmlContextOf(this.name, isTitle ? (this.attribute("type") ?? "") : null);
  }

  override keyOf(name: string): string {
    return name;
  }
}
