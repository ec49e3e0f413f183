import { TemplateBuilder } from "html-splicer";

/** The `data-n` of each element that rules of these selectors, one inside the other, act on. */
export function matchedBy(html, ...selectors) {
  const found = [];
  const note = (element) => void found.push(element.getAttribute("data-n") ?? element.tag);
  const { rules } = selectors.reduceRight((action, selector) => ({ rules: { [selector]: action } }), note);
  new TemplateBuilder({ rules }).newTemplate(html);
  return found;
}

/** The page with a `data-n` on each start tag. */
export function numbered(html) {
  let count = 0;
  return html.replace(/<[a-z]\w*/gi, (start) => `${start} data-n="${count++}"`);
}
