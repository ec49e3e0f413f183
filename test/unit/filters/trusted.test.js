import { trusted } from "html-splicer";
import { expect, test } from "vitest";
import { failure, t } from "../../support/helpers.js";
import { filtered, pageOf } from "../../support/ways.js";

test.each([['<a href="a" sub="b">&amp;</a>'], [""]])("%o is written as trusted() writes it, in any place", (v) => {
  const source = '<p sub="v" sub:onclick="v"></p><script sub="v"></script>';
  const expected = t(source).render({ v: trusted(v) }, "/base");
  expect(pageOf(t(source.replaceAll('"v"', '"v | trusted"')), { v }, "/base")).toBe(expected);
});

test("null drops an attribute", () => {
  expect(pageOf(t('<p sub:onclick="v | trusted"></p>'), { v: null })).toBe("<p></p>");
});

test("only its own piece of a pattern is trusted", () => {
  expect(pageOf(t('<p sub="{v | trusted}{v}"></p>'), { v: "<br>" })).toBe("<p><br>&lt;br&gt;</p>");
});

test("a later filter ends the trust", () => {
  expect(filtered("trusted | upper", "<b>&lt;br></b>")).toBe("&lt;BR&gt;");
});

test("the text inside markup stays escaped", () => {
  const page = t('<b sub="name"></b>').sub({ name: "<br>" });
  expect(filtered("trusted", page)).toBe("<b>&lt;br&gt;</b>");
  expect(filtered("trusted", page.getNodes())).toBe("<b>&lt;br&gt;</b>");
  expect(filtered("nl2br | trusted", "<br>")).toBe("&lt;br&gt;");
});

test.each([[["<br>"]], [{}]])("%o is refused", (v) => {
  failure("bad-value", () => filtered("trusted", v));
});
