// The option inlineCSS. Only stylesheets and style attributes are rewritten, so merge tags and comments stay intact.
import type { Declaration, Root } from "postcss";
import { escapeAttribute } from "../../runtime/escape/html.js";
import { wordsOf } from "../../runtime/support/strings.js";
import { propertyOf, takeDeclarations } from "./cascade.js";
import { type Edit, EmailPage, type PageComment, type PageElement, type Stretch } from "./page.js";
import { isForEveryScreen, type Stylesheets } from "./stylesheets.js";

const OPENS_CONDITION = /^\[if\b[^\]]*\]>?/i;
const ENDS_CONDITION = /(?:<!)?\[endif\]$/i;

/** A `<style>`, or a `<link>` that becomes one. */
interface Sheet {
  readonly element: PageElement;
  readonly location: Stretch;
  readonly css: Root;
  readonly isInlined: boolean;
}

/** The HTML with its rules in `style` attributes. Those that cannot go there stay in a `<style>`. */
export function inlineStyles(html: string, stylesheets: Stylesheets): string {
  const page = new EmailPage(html);
  const comments = page.comments();
  const sheets = sheetsOf(page, comments, stylesheets);
  const inlined = sheets.filter(({ isInlined }) => isInlined).map(({ css }) => css);
  const styles = new Map<number, Edit>();
  for (const [element, declarations] of takeDeclarations(inlined, page, withCommentsOpened(page, comments))) {
    const edit = styleEdit(element, declarations, html);
    // The parser copies an element that is not closed in turn, and the copies share its start tag.
    if (edit !== null && !styles.has(edit.startOffset)) styles.set(edit.startOffset, edit);
  }
  return page.edited([...sheets.map((sheet) => sheetEdit(sheet, html)), ...styles.values()]);
}

function sheetsOf(page: EmailPage, comments: readonly PageComment[], stylesheets: Stylesheets): Sheet[] {
  return page.select("style:not(svg *), link[href]:not([disabled])").flatMap((element) => {
    const { sourceCodeLocation: location, attribs } = element;
    const css = element.name === "style" ? stylesheets.embedded(page.textOf(element)) : linkedBy(element, stylesheets);
    if (css === null || !location) return [];
    const isForAll = isForEveryScreen(attribs.media ?? "") && !isUnderCondition(location, comments);
    return [{ element, location, css, isInlined: isForAll && attribs["data-embed"] === undefined }];
  });
}

function linkedBy({ attribs: { rel, href = "" } }: PageElement, stylesheets: Stylesheets): Root | null {
  const kinds = wordsOf(rel?.toLowerCase());
  return kinds.includes("stylesheet") && !kinds.includes("alternate") ? stylesheets.linked(href) : null;
}

// What stands between `<!--[if !mso]><!-->` and `<!--<![endif]-->` is markup, but is hidden from Outlook.
function isUnderCondition({ startOffset }: Stretch, comments: readonly PageComment[]): boolean {
  const marks = comments.filter(({ text }) => OPENS_CONDITION.test(text) !== ENDS_CONDITION.test(text));
  return OPENS_CONDITION.test(marks.findLast((mark) => mark.startOffset < startOffset)?.text ?? "");
}

function withCommentsOpened(page: EmailPage, comments: readonly PageComment[]): EmailPage | null {
  const edits = comments
    .filter(({ text }) => OPENS_CONDITION.test(text) && ENDS_CONDITION.test(text))
    .map((comment) => ({ ...comment, text: comment.text.replace(OPENS_CONDITION, "").replace(ENDS_CONDITION, "") }));
  return edits.length === 0 ? null : new EmailPage(page.edited(edits));
}

function sheetEdit({ element, location, css, isInlined }: Sheet, html: string): Edit {
  const isEmpty = css.nodes.every(({ type }) => type === "comment");
  if (isEmpty && isInlined) return { ...location, text: "" };
  const { media } = element.attribs;
  const startTag =
    element.name === "style"
      ? html.slice(location.startOffset, element.sourceCodeLocation?.startTag?.endOffset)
      : `<style${media === undefined ? "" : ` media="${escapeAttribute(media)}"`}>`;
  return { ...location, text: `${startTag}${css.toString().replace(/<(?=\/style)/gi, "\\3c ")}</style>` };
}

// The element's own style stays as it was written, after what it overrules and before what overrules it.
function styleEdit(element: PageElement, declarations: readonly Declaration[], html: string): Edit | null {
  const { startTag, attrs = {} } = element.sourceCodeLocation ?? {};
  const ownProperties = (element.attribs.style ?? "").toLowerCase().match(/(?<=^|;)\s*[\w-]+(?=\s*:)/g) ?? [];
  const isOverruled = (declaration: Declaration): boolean =>
    ownProperties.some((name) => name.trim() === propertyOf(declaration));
  const weaker = declarations.filter((declaration) => !declaration.important && !isOverruled(declaration));
  const stronger = declarations.filter((declaration) => declaration.important);
  if (startTag === undefined || weaker.length + stronger.length === 0) return null;

  const written = attrs.style === undefined ? "" : html.slice(attrs.style.startOffset, attrs.style.endOffset);
  const [, ownQuote = "", own = ""] = /^style\s*=\s*(["']?)(.*)\1$/is.exec(written) ?? [];
  const quote = ownQuote || '"';
  const spell = (declaration: Declaration): string =>
    `${propertyOf(declaration)}: ${declaration.value};`.replace(/\s*\n\s*/g, " ").replaceAll("&", "&amp;");
  const ended = stronger.length > 0 && /[^;\s]\s*$/.test(own) ? `${own};` : own;
  const value = [...weaker.map(spell), ended, ...stronger.map(spell)].filter((part) => part !== "").join(" ");
  const text = `style=${quote}${value.replaceAll(quote, quote === '"' ? "&quot;" : "&#39;")}${quote}`;
  if (attrs.style !== undefined) return { ...attrs.style, text };
  const offset = endOfAttributes(startTag, Object.values(attrs), html);
  return { startOffset: offset, endOffset: offset, text: ` ${text}` };
}

// Before the ">" or "/>" of a tag. The slash of `<a href=/>` is part of the value.
function endOfAttributes({ startOffset, endOffset }: Stretch, attributes: readonly Stretch[], html: string): number {
  const inside = html.slice(startOffset, endOffset - 1).replace(/\/$/, "");
  return Math.max(startOffset + inside.trimEnd().length, ...attributes.map((attribute) => attribute.endOffset));
}
