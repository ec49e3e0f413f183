// What must be known of elements to write them. https://html.spec.whatwg.org/multipage/syntax.html#elements-2

/** Elements that have no content and no end tag. */
export const VOID: ReadonlySet<string> = new Set(
  "area base br col embed hr img input link meta param source track wbr".split(" "),
);

/** Elements whose first newline the parser drops. */
export const DROPS_FIRST_NEWLINE: ReadonlySet<string> = new Set(["pre", "textarea", "listing"]);

/** Whether a comment with this text ends at its own `-->`. */
export function fitsInComment(text: string): boolean {
  return !/^-?>|--!?>/.test(text);
}

/** Whether an element whose text cannot be escaped, such as `<style>`, ends at its own end tag. */
export function fitsInRawText(tag: string, text: string): boolean {
  return tag === "script" ? fitsInScript(text) : !new RegExp(`</${tag}[\\t\\n\\f\\r />]`, "i").test(text);
}

// After "<!--" and then "<script", the next "</script" does not end a script. Old pages rely on that.
function fitsInScript(text: string): boolean {
  let state: "code" | "comment" | "nested" = "code";
  for (const [mark] of text.matchAll(/<!(?=--)|-->|<\/?script[\t\n\f\r />]/gi)) {
    if (mark === "-->") {
      state = "code";
    } else if (mark === "<!") {
      if (state === "code") state = "comment";
    } else if (mark.startsWith("</")) {
      if (state !== "nested") return false;
      state = "comment";
    } else if (state === "comment") {
      state = "nested";
    }
  }
  return state !== "nested";
}

/** Escaped text with its carriage returns as entities, since a parser turns any other into a newline. */
export function keepingReturns(html: string): string {
  return html.replaceAll("\r", "&#13;");
}
