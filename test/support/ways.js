import { TemplateBuilder } from "html-splicer";
import { expect } from "vitest";
import { failure, t } from "./helpers.js";

/** The page, which every way of filling a template must agree on. */
export function pageOf(template, data = {}, output = undefined) {
  const page = template.render(data, output);
  expect(template.sub(data).getHTML(output), "sub()").toBe(page);
  expect(template.sub("elsewhere", {}).sub(data).getHTML(output), "after an idle call").toBe(page);
  expect(Buffer.from(template.renderBytes(data, output)).toString(), "bytes").toBe(page);
  return page;
}

/** What a tag shows for `v | filter`. Versions of ICU differ in the space before AM and PM. */
export function filtered(filter, v, options = undefined, data = {}) {
  const html = pageOf(t(`<p sub="v | ${filter}"></p>`, options), { ...data, v });
  return html.slice("<p>".length, -"</p>".length).replaceAll("\u202f", " ");
}

/** The page of some markup. */
export function shown(source, data = {}, options = undefined) {
  return pageOf(t(source, options), data);
}

/** A builder with these files, for which each file of `parts` is a component: `parts/card.html` is `<x-card>`. */
export function withParts(files, options = undefined) {
  return new TemplateBuilder({ roots: new Map(Object.entries(files)), components: { "x-*": "parts/*" }, ...options });
}

/** The error for a source that cannot be loaded. It has to point at `^`, which is taken out first. */
export function refusalOf(marked, builder = new TemplateBuilder(), code = "bad-template") {
  const error = failure(code, () => builder.newTemplate(marked.replace("^", "")));
  expect([error.line, error.column], error.message).toEqual([1, marked.indexOf("^") + 1]);
  return error;
}

/** The open names of some markup, each with a `?` if it is optional. */
export function namesOf(template) {
  return template.variables.map(({ name, optional }) => (optional ? `${name}?` : name));
}
