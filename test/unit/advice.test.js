import { TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

test.each([
  ['sub="user?.name"', "as in user.name?"],
  ['sub="Hello, {user?.name}"', "as in user.name?"],
  ['if="user?.name"', "as in user.name?"],
  [`sub="n > 1 ?'teas':'tea'"`, "white space round its ?"],
  ['sub:value="a !== null ? a"', "Write != for this"],
  ['sub="a || b"', "?? for a value"],
  ['sub="what? now"', "Only an operator"],
  ['sub="body | raw"', "trusted(html)"],
  ['sub="body | safe"', "trusted(html)"],
  ['sub="body | escape"', "escaped already"],
  ['if="items | length"', "items.length"],
  [`if="kind in ['a' 'b']"`, "A comma or ] must follow"],
  [`if="kind in ('a', 'b')"`, "goes in square brackets"],
])("%s, a habit from elsewhere, is told what to write", (directive, advice) => {
  const load = () => new TemplateBuilder().newTemplate(`<p ${directive}></p>`);
  expect(failure("bad-template", load).message).toContain(advice);
});

test.each([
  ['sub="a if b else c"', "test ? a : b"],
  ['sub="n + 1"', "no arithmetic"],
  ['sub="name.toUpperCase()"', "no calls"],
  ['if="status == sold"', "write 'sold'"],
  ['if="status == undefined"', "Compare with null"],
  ['sub:href="/books/book.id"', "/books/{id}"],
])("%s, which reads as a name, gets advice when nothing binds it", (directive, advice) => {
  expect(failure("missing-binding", () => t(`<a ${directive}></a>`).render({ status: 1 })).message).toContain(advice);
});

test("a let with no value says how to allow that", () => {
  const { message } = failure("missing-binding", () => t('<p let:hint="p.hint?" sub="hint"></p>').render({ p: {} }));
  expect(message).toContain("write hint?");
});

test("an entry of sub:* that cannot be written is named", () => {
  const { message } = failure("bad-value", () => t('<p sub:*="extra"></p>').render({ extra: { title: { a: 1 } } }));
  expect(message).toContain('"extra.title" is an object');
});

test.each([
  ['each="items"', 'each="item in items"'],
  ['each="(a, i) in items"', 'each="item in items"'],
  ['sub="{n items"', 'sub="{count} items"'],
  ['sub="{{n}}"', 'sub="{count} items"'],
  ['if="a = b"', "Write =="],
  ['if="!a"', 'if="a and not (b or'],
  ['if="a and"', "name is missing"],
  ['sub:="a"', 'sub:href="name"'],
  ['sub:class.="a"', "sub:class.active"],
  ['sub="a | uper"', 'Did you mean "upper"?'],
  ['sub="a | currency"', "currency:EUR"],
  ['sub="a | date:huge"', "short, medium"],
])("%s is a load error that shows the right form", (directive, advice) => {
  expect(failure("bad-template", () => t(`<p ${directive}></p>`)).message).toContain(advice);
});
