// sub() copies a value, and the copy has to be as good as the original.
import { ObjectId } from "bson";
import dayjs from "dayjs";
import Decimal from "decimal.js";
import { DateTime } from "luxon";
import { Temporal } from "temporal-polyfill";
import { expect, test } from "vitest";
import { t } from "../support/helpers.js";

class Price {
  #currency = "EUR";
  constructor(amount) {
    this.amount = amount;
  }
  toString() {
    return `${this.amount} ${this.#currency}`;
  }
}

test.each(["b.on ? a.v", "b.none ?? a.v"])("in %s, a later change does not reach a text", (value) => {
  const v = new Price(1);
  const page = t(`<p sub="${value}"></p>`).sub("a", { v });
  v.amount = 2;
  expect(page.sub("b", { on: true }).getHTML()).toBe("<p>1 EUR</p>");
});

test.each([
  ["a Decimal", new Decimal("12345678901234567890.5"), "number", (v) => v.plus(1)],
  ["an ObjectId", new ObjectId("0123456789abcdef01234567"), "upper", (v) => v.toHexString()],
  ["a dayjs date", dayjs("2031-03-04T12:00Z"), "date:iso", (v) => v.add(1, "day").toISOString()],
  ["a Luxon date", DateTime.fromISO("2031-03-04T12:00Z"), "date:iso", (v) => v.plus({ days: 1 }).toISO()],
  ["a Temporal date", Temporal.PlainDate.from("2031-03-04"), "date:iso", (v) => v.add({ days: 1 })],
])("%s that has waited gives what it gives at once", (_, v, filter, use) => {
  const held = "(b.on ? a.v)";
  const page = t(`<p sub="{${held}} {${held} | ${filter}} {${held} | json} {${held} | use} {${held} == a.v}"></p>`, {
    filters: { use: (given) => use(given) },
  });
  expect(page.sub("a", { v }).sub("b", { on: true }).getHTML()).toBe(page.render({ a: { v }, b: { on: true } }));
});
