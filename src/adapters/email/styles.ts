// The option inlineCSS. Only stylesheets and style attributes are rewritten, so merge tags and comments stay intact.

import { type Element, textOf } from "../../load/parse/tree.js";
import { escapeAttribute } from "../../runtime/escape/html.js";
import { wordsOf } from "../../runtime/support/strings.js";
import { cascadeOf } from "./cascade.js";
import { type Declaration, type Statement, writeCSS } from "./css.js";
import { type Edit, EmailPage } from "./page.js";
import { isForEveryScreen, type Stylesheets } from "./stylesheets.js";

const OPENS_CONDITION = /^\[if\b[^\]]*\]>?/i;
const ENDS_CONDITION = /(?:<!)?\[endif\]$/i;

/** A `<style>`, or a `<link>` that becomes one. */
interface Sheet {
  readonly element: Element;
  readonly css: readonly Statement[];
  readonly isInlined: boolean;
}

/** The HTML with its rules in `style` attributes. Those that cannot go there stay in a `<style>`. */
export function inlineStyles(html: string, stylesheets: Stylesheets): string {
  const page = new EmailPage(html);
  const comments = page.comments();
  const sheets = sheetsOf(page, comments, stylesheets);
  const inlined = sheets.filter(({ isInlined }) => isInlined).flatMap(({ css }) => css);
  const { winners, leftOf } = cascadeOf(inlined, page, withCommentsOpened(page, comments));
  const styles = [...winners].flatMap(([element, declarations]) => styleEdit(element, declarations) ?? []);
  const left = sheets.map((sheet) => (sheet.isInlined ? { ...sheet, css: sheet.css.flatMap(leftOf) } : sheet));
  return page.edited([...left.map(sheetEdit), ...styles]);
}

function sheetsOf(page: EmailPage, comments: readonly Edit[], stylesheets: Stylesheets): Sheet[] {
  const marks = comments.filter(({ text }) => OPENS_CONDITION.test(text) !== ENDS_CONDITION.test(text));
  return page.select("style:not(svg *), link[href]:not([disabled])").flatMap((element) => {
    const css = element.name === "style" ? stylesheets.embedded(textOf(element)) : linkedBy(element, stylesheets);
    if (css === null) return [];
    const isForAll = isForEveryScreen(element.attribute("media") ?? "") && !isUnderCondition(element, marks);
    return [{ element, css, isInlined: isForAll && element.attribute("data-embed") === undefined }];
  });
}

function linkedBy(link: Element, stylesheets: Stylesheets): Statement[] | null {
  const kinds = wordsOf(link.attribute("rel")?.toLowerCase());
  return kinds.includes("stylesheet") && !kinds.includes("alternate")
    ? stylesheets.linked(link.attribute("href") ?? "")
    : null;
}

// What stands between `<!--[if !mso]><!-->` and `<!--<![endif]-->` is markup, but is hidden from Outlook.
function isUnderCondition({ start }: Element, marks: readonly Edit[]): boolean {
  return OPENS_CONDITION.test(marks.findLast((mark) => mark.start < start)?.text ?? "");
}

function withCommentsOpened(page: EmailPage, comments: readonly Edit[]): EmailPage | null {
  const edits = comments
    .filter(({ text }) => OPENS_CONDITION.test(text) && ENDS_CONDITION.test(text))
    .map((comment) => ({ ...comment, text: comment.text.replace(OPENS_CONDITION, "").replace(ENDS_CONDITION, "") }));
  return edits.length === 0 ? null : new EmailPage(page.edited(edits));
}

function sheetEdit({ element, css, isInlined }: Sheet): Edit {
  const { start, end, contentStart, file } = element;
  const isEmpty = css.every(({ kind }) => kind === "blank");
  if (isEmpty && isInlined) return { start, end, text: "" };
  const media = element.attribute("media");
  const startTag =
    element.name === "style"
      ? file.text.slice(start, contentStart)
      : `<style${media === undefined ? "" : ` media="${escapeAttribute(media)}"`}>`;
  return { start, end, text: `${startTag}${writeCSS(css).replace(/<(?=\/style)/gi, "\\3c ")}</style>` };
}

// The element's own style stays as it was written, after what it overrules and before what overrules it.
function styleEdit(element: Element, declarations: readonly Declaration[]): Edit | null {
  const style = element.attributes.find(({ name }) => name === "style");
  const ownProperties = (style?.value ?? "").toLowerCase().match(/(?<=^|;)\s*[\w-]+(?=\s*:)/g) ?? [];
  const isOverruled = (declaration: Declaration): boolean =>
    ownProperties.some((name) => name.trim() === declaration.property);
  const weaker = declarations.filter((declaration) => !declaration.isImportant && !isOverruled(declaration));
  const stronger = declarations.filter((declaration) => declaration.isImportant);
  if (element.origin !== "written" || weaker.length + stronger.length === 0) return null;

  const own = style?.writtenValue ?? "";
  const quote = style?.quote || '"';
  const spell = (declaration: Declaration): string =>
    `${declaration.property}: ${declaration.value};`.replace(/\s*\n\s*/g, " ").replaceAll("&", "&amp;");
  const ended = stronger.length > 0 && /[^;\s]\s*$/.test(own) ? `${own};` : own;
  const value = [...weaker.map(spell), ended, ...stronger.map(spell)].filter((part) => part !== "").join(" ");
  const text = `style=${quote}${value.replaceAll(quote, quote === '"' ? "&quot;" : "&#39;")}${quote}`;
  if (style === undefined) return { start: element.tailStart, end: element.tailStart, text: ` ${text}` };
  const { offset, writtenName, opening } = style;
  return { start: offset, end: offset + (writtenName + opening + own + style.quote).length, text };
}
