// Prints what the sanitize filter costs, beside hast-util-sanitize in its usual pipeline.
import { fromParse5 } from "hast-util-from-parse5";
import { sanitize } from "hast-util-sanitize";
import { toHtml } from "hast-util-to-html";
import { TemplateBuilder } from "html-splicer";
import { marked } from "marked";
import { parseFragment } from "parse5";
import { MARKDOWN } from "../support/rich-text.js";
import { race } from "./timing.js";

const TEXTS = {
  "A review": '<p>It\'s a <b>strong</b> tea, much like <a href="/teas/assam">the Assam</a>.<p>I would buy it again.',
  "A post": marked.parse(MARKDOWN.repeat(16)),
};
const template = new TemplateBuilder().newTemplate('<div sub="body | sanitize"></div>');

for (const [name, body] of Object.entries(TEXTS)) {
  const { filter, library } = race({
    filter: () => template.render({ body }, "/shop/"),
    library: () => toHtml(sanitize(fromParse5(parseFragment(body)))),
  });
  console.log(
    `${name} of ${body.length} characters: ${filter.toFixed(0)} µs, the library alone ${library.toFixed(0)} µs`,
  );
}
