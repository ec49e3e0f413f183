import { expect } from "vitest";
import { t } from "./helpers.js";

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
