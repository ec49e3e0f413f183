import { expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const PADDING = `<p>${"x".repeat(3000)}</p>`;

test.each([
  '<meta name="keywords" content="html, charset">',
  '<meta content="charset  ">',
  '<meta content="charset=">',
  '<meta http-equiv="content-type" content="text/html; charset = ">',
  '<meta name="example" content="charset=koi8-r">',
  "<meta charset>",
  "<!-- <meta charset=koi8-r> -->",
  '<script>"<meta charset=koi8-r>"</script>',
])("%s declares nothing", (head) => {
  expect(t(Buffer.from(`${head}é`)).getHTML()).toBe(`${head}é`);
  expect(t(latin1(`${head}\x80`)).getHTML()).toBe(`${head}€`);
});

test.each([
  `<!-- <meta charset="utf-8"> -->${PADDING}@`,
  `<meta name="keywords" content="charset">${PADDING}@${PADDING}<p>charset</p>`,
  `<textarea><meta charset="utf-8"></textarea>${PADDING}@`,
  '<meta name="keywords" content="charset">@',
])("the declaration is found after a false one (%#)", (source) => {
  const declaring = (label) => source.replace("@", `<meta title="a > b" charset="${label}">`);
  expect(t(latin1(`${declaring("koi8-r")}\xe4`)).getHTML()).toBe(`${declaring("utf-8")}Д`);
  failure("bad-encoding", () => t(latin1(`${declaring("utf-8")}\xe4`)));
});

test("an unknown label gives way to the next, and x-user-defined is windows-1252", () => {
  expect(t(latin1(`${PADDING}<meta charset=none><meta charset=koi8-r>\xe4`)).getHTML()).toMatch(/Д$/);
  expect(t(latin1(`${PADDING}<meta charset=x-user-defined>\x80`)).getHTML()).toMatch(/€$/);
});
