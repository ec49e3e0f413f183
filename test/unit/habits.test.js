import { TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";
import { failure, t } from "../support/helpers.js";

test.each([
  ['sub="user?.name"', "as in user.name?"],
  ['sub="Hello, {user?.name}"', "as in user.name?"],
  ['if="user?.name"', "as in user.name?"],
  [`sub="name ?? 'guest'"`, "Write | default(…)"],
  [`if="name ?? 'guest'"`, "Write | default(…)"],
  [`sub="n > 1 ? 'teas' : 'tea'"`, "There is no a ? b : c"],
  [`sub:aria-current="menu == 'teas' ? 'page' : null"`, "There is no a ? b : c"],
  ['sub="what? now"', "A name cannot hold"],
  ['sub="body | raw"', "trusted(html)"],
  ['sub="body | safe"', "trusted(html)"],
  ['sub="body | escape"', "escaped already"],
  ['if="items | length"', "items.length"],
])("%s, a habit from elsewhere, is told what to write", (directive, advice) => {
  const load = () => new TemplateBuilder().newTemplate(`<p ${directive}></p>`);
  expect(failure("bad-template", load).message).toContain(advice);
});

test.each([
  ['sub="n + 1"', "no arithmetic"],
  ['sub="name.toUpperCase()"', "no calls"],
  ['if="status == sold"', "write 'sold'"],
  ['if="status == undefined"', "Compare with null"],
  ['sub="{due, date, long}"', "{due | date}"],
  ['sub:href="/books/book.id"', "/books/{id}"],
])("%s, which reads as a name, gets advice when nothing binds it", (directive, advice) => {
  expect(failure("missing-binding", () => t(`<a ${directive}></a>`).render({ status: 1 })).message).toContain(advice);
});
