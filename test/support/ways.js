import { expect } from "vitest";

/** The page, which every way of filling a template must agree on. */
export function pageOf(template, data = {}, output = undefined) {
  const page = template.render(data, output);
  expect(template.sub(data).getHTML(output), "sub()").toBe(page);
  expect(template.sub("elsewhere", {}).sub(data).getHTML(output), "after an idle call").toBe(page);
  expect(Buffer.from(template.renderBytes(data, output)).toString(), "bytes").toBe(page);
  return page;
}
