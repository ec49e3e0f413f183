import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { TemplateBuilder } from "html-splicer";
import { renderEmail } from "html-splicer/email";
import { createResponder, errorResponse } from "html-splicer/http";
import { expect, test } from "vitest";
import { failure, PROJECT, project, t } from "../support/helpers.js";

const CAUSE = "another copy of html-splicer";

/** A second copy of the package, such as npm installs for a dependency that wants another version. */
function otherCopy() {
  const root = project();
  for (const name of ["dist", "package.json"]) cpSync(`${PROJECT}/${name}`, `${root}/${name}`, { recursive: true });
  return createRequire(import.meta.url)(`${root}/dist/index.js`);
}

test("a template, a builder or trusted text from another copy of the package is refused as that", async () => {
  const other = otherCopy();
  const builder = new other.TemplateBuilder();
  const foreign = builder.newTemplate('<p bind="a">theirs</p>');
  const page = t('<p sub="a?">sample</p><p ins="list.a?"></p>');
  for (const [code, action] of [
    ["bad-value", () => page.render({ a: foreign })],
    ["bad-value", () => page.render({ a: other.trusted("<b>") })],
    ["bad-value", () => t('<a sub:href="/p/{a}"></a>').render({ a: other.trusted("a/b") })],
    ["bad-argument", () => page.sub(foreign)],
    ["bad-argument", () => page.ins("list", {}, foreign)],
    ["bad-argument", () => page.render([foreign])],
    ["bad-argument", () => new TemplateBuilder({ globals: foreign })],
    ["bad-argument", () => new TemplateBuilder(foreign)],
    ["bad-argument", () => renderEmail(new TemplateBuilder(), foreign)],
    ["bad-argument", () => renderEmail(builder, page)],
  ]) {
    expect(failure(code, action).message).toContain(CAUSE);
  }
  await expect(createResponder()({}, foreign)).rejects.toThrow(CAUSE);
  await expect(t('<p snippet="s"></p>', { snippets: { s: () => foreign } }).runSnippets()).rejects.toThrow(CAUSE);

  const error = await createResponder({ builder })({}, "gone").catch((thrown) => thrown);
  expect(await errorResponse(error, { development: true }).text()).toContain("Template error: not-found");
});

test("a template of version 0.1, which has no mark, is known by its methods", () => {
  class HTMLTemplate {
    insComplete() {}
    runSnippets() {}
  }
  expect(failure("bad-argument", () => t("").sub(new HTMLTemplate())).message).toContain(CAUSE);
  expect(t('<p sub="insComplete"></p>').render({ insComplete: 1, runSnippets: 2 })).toBe("<p>1</p>");
});
