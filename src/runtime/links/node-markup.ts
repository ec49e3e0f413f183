// A DOM node as a value. A serializer's string would not say where the links are, and the runtime has no parser.

import { isForeignNamespace, NodeType, propertyOf, shownPartOf } from "../data/dom.js";
import { type HTMLSplicerError, variableError } from "../errors/errors.js";
import { DROPS_FIRST_NEWLINE, fitsInComment, fitsInRawText, keepingReturns, VOID } from "../escape/elements.js";
import { escapeAttribute, escapeText } from "../escape/html.js";
import { attributePolicy, contextOf, isPlainText, linkRoleOf } from "../escape/policy.js";
import type { LinkSite, Markup, Quoting } from "../model/markup.js";
import { MarkupBuilder } from "../model/markup-builder.js";
import type { Subject } from "../model/site.js";
import { findLinks } from "./find.js";

/**
 * The markup that a DOM node has now, with its text and its links.
 * A node that HTML cannot spell is `bad-value`, and the error names `subject`.
 */
export function markupOfNode(node: Node, subject: Subject): Markup {
  return new NodeWriter(subject).write(node);
}

class NodeWriter {
  readonly #markup = new MarkupBuilder();
  /** Nodes and end tags, the next one last. A tree may be deeper than the stack. */
  readonly #pending: (Node | string)[] = [];
  readonly #subject: Subject;
  #openTemplates = 0;

  constructor(subject: Subject) {
    this.#subject = subject;
  }

  write(root: Node): Markup {
    for (let next: Node | string | undefined = root; next !== undefined; next = this.#pending.pop()) {
      if (typeof next === "string") this.#endTag(next);
      else this.#node(next);
    }
    return this.#markup.take();
  }

  #node(node: Node): void {
    switch (propertyOf(node, "nodeType")) {
      case NodeType.Element:
        this.#element(node as Element);
        break;
      case NodeType.Text:
      case NodeType.CDATA:
      case NodeType.Attribute:
        this.#text(node.nodeValue ?? "");
        break;
      case NodeType.Comment:
        if (!fitsInComment(node.nodeValue ?? "")) throw this.#refusal("a comment whose text would end it early");
        this.#markup.add(`<!--${node.nodeValue}-->`);
        break;
      case NodeType.Document:
        this.#document(node as Document);
        break;
      case NodeType.Fragment:
        this.#scheduleChildren(node);
        break;
      default:
        throw this.#refusal("a doctype or a processing instruction, which cannot stand inside a page");
    }
  }

  #document(document: Document): void {
    const shown = shownPartOf(document);
    if (shown === null) return;
    if (shown === propertyOf(document, "body")) this.#scheduleChildren(shown);
    else this.#pending.push(shown);
  }

  #scheduleChildren(parent: Node): void {
    for (let child = propertyOf(parent, "lastChild"); child; child = propertyOf(child, "previousSibling"))
      this.#pending.push(child);
  }

  #element(element: Element): void {
    const [prefix, localName] = [propertyOf(element, "prefix"), propertyOf(element, "localName")];
    const name = prefix ? `${prefix}:${localName}` : localName;
    const tag = name.toLowerCase();
    const isForeign = isForeignNamespace(propertyOf(element, "namespaceURI"));
    this.#markup.add(`<${name}`);
    for (const attribute of propertyOf(element, "attributes")) this.#attribute(tag, attribute);
    this.#markup.add(">");
    if (isForeign || !VOID.has(tag)) this.#pending.push(name);
    if (tag === "template") this.#openTemplates++;

    if (!isForeign) this.#htmlContent(element, tag);
    else if (tag === "style") this.#css(element.textContent ?? "", "quoted");
    else this.#scheduleChildren(element);
  }

  #endTag(name: string): void {
    if (name.toLowerCase() === "template") this.#openTemplates--;
    this.#markup.add(`</${name}>`);
  }

  #htmlContent(element: Element, tag: string): void {
    if (DROPS_FIRST_NEWLINE.has(tag) && startsWithNewline(element)) this.#markup.add("\n");
    const context = contextOf(tag, false, null);
    if (isPlainText(context)) this.#text(element.textContent ?? "");
    else if (context !== "html" || (tag === "noscript" && holdsSource(element))) this.#rawText(element, tag);
    else this.#scheduleChildren(tag === "template" ? ((element as HTMLTemplateElement).content ?? element) : element);
  }

  #rawText(element: Element, tag: string): void {
    const text = element.textContent ?? "";
    if (tag === "plaintext") throw this.#refusal("a <plaintext>, which nothing can end");
    if (!fitsInRawText(tag, text)) throw this.#refusal(`a <${tag}> whose text would move its end`);
    if (tag === "style") this.#css(text, "raw");
    else this.#markup.add(text, this.#shown(text));
  }

  #text(text: string): void {
    this.#markup.add(keepingReturns(escapeText(text)), this.#shown(text));
  }

  #shown(text: string): string {
    return this.#openTemplates === 0 ? text : "";
  }

  #css(css: string, quoting: Quoting): void {
    this.#withLinks(css, quoting, { tag: "style", attribute: "", folder: "", role: "asset", format: "css" });
    this.#markup.add("", this.#shown(css));
  }

  #attribute(tag: string, { name, value }: Attr): void {
    const attribute = name.toLowerCase();
    const format = attributePolicy(tag, attribute, false).links;
    this.#markup.add(` ${name}="`);
    if (format === undefined) {
      this.#markup.add(spell(value, "quoted"));
    } else {
      const role = tag === "base" && this.#openTemplates === 0 ? "base" : linkRoleOf(tag, attribute);
      this.#withLinks(value, "quoted", { tag, attribute, folder: "", role, format });
    }
    this.#markup.add('"');
  }

  #withLinks(value: string, quoting: Quoting, site: LinkSite): void {
    let copied = 0;
    for (const { start, end, url } of findLinks(value, site.format)) {
      this.#markup.add(spell(value.slice(copied, start), quoting));
      this.#markup.addLink(spell(value.slice(start, end), quoting), url, quoting, site);
      copied = end;
    }
    this.#markup.add(spell(value.slice(copied), quoting));
  }

  #refusal(what: string): HTMLSplicerError {
    const subject = this.#subject;
    return variableError("bad-value", `The DOM node "${subject.name}" cannot be written: it has ${what}.`, subject);
  }
}

function spell(text: string, quoting: Quoting): string {
  return quoting === "raw" ? text : keepingReturns(escapeAttribute(text));
}

function startsWithNewline(element: Element): boolean {
  let first = element.firstChild;
  while (first !== null && first.nodeType === NodeType.Text && first.nodeValue === "") first = first.nextSibling;
  return first?.nodeType === NodeType.Text && first.nodeValue?.startsWith("\n") === true;
}

// A parser with scripting on keeps the markup of <noscript> as one text, which innerHTML then gives unescaped.
function holdsSource(noscript: Element): boolean {
  return noscript.innerHTML === noscript.textContent;
}
