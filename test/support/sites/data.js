// The data of a random site: three records of one shape, so that any of them can stand in any expression.
import { TemplateBuilder, trusted } from "html-splicer";
import { Dice } from "./dice.js";

export const PREFIXES = ["a", "b", "c"];
/** A prefix covers only the names below it, so each record is one step down. */
export const RECORDS = PREFIXES.map((prefix) => `${prefix}.it`);

const TEXTS = ["tea", "", "a b", "<i>&\"'", "x/y?z", "javascript:f()", "\nline", "é", "s", "2", "red"];

const BOLD = new TemplateBuilder().newTemplate('<b sub="text"></b>');

class Entity {}

class Label {
  constructor(text) {
    this.text = text;
  }

  toString() {
    return this.text;
  }
}

function withGetter(holder) {
  return Object.defineProperty(holder, "viaGetter", {
    get() {
      return this.s;
    },
  });
}

/** New data, the same for the same seed. */
export function dataFor(seed, { hasInstances = true } = {}) {
  const dice = new Dice(`data ${seed}`);
  const text = () => dice.pick(...TEXTS);
  const prototype = withGetter(new Entity());
  const attribute = () =>
    dice.pick(
      ["title", text()],
      ["href", text()],
      ["class", dice.pick(text(), ["on", "k"], { on: true, off: false })],
      ["style", dice.pick("top: 0", text())],
      ["value", text()],
      ["hidden", dice.oneIn(2)],
      ["data-N", dice.pick(0, null, false)],
    );
  const record = (id, depth) =>
    Object.assign(dice.oneIn(3) && hasInstances ? Object.create(prototype) : withGetter({}), {
      id,
      s: text(),
      t: dice.oneIn(3) && hasInstances ? new Label(text()) : text(),
      n: dice.below(4),
      on: dice.oneIn(2),
      maybe: dice.pick(null, null, "", text()),
      key: dice.pick("s", "t", "n", "maybe"),
      kind: dice.pick("one", "two"),
      tag: dice.pick("b", "section", null, false),
      html: trusted("<hr>"),
      template: BOLD.sub({ text: text() }),
      day: new Date(Date.UTC(2031, dice.below(12), 4)),
      words: dice.several(0, 3, text),
      set: new Set(dice.several(0, 3, text)),
      map: new Map(dice.several(0, 2, (index) => [["s", "tea"][index], text()])),
      flags: { on: dice.oneIn(2), big: dice.below(2) },
      attributes: dice.run(
        () => null,
        () => Object.fromEntries(dice.several(0, 3, attribute)),
        () => new Map(dice.several(0, 3, attribute)),
      ),
      form: { q: text(), box: dice.oneIn(2), pick: dice.pick(text(), [text(), "tea"]) },
      rows: depth === 2 ? [] : dice.several(0, 3 - depth, (index) => record(`${id}${index}`, depth + 1)),
      ...(dice.oneIn(2) ? { rare: text() } : {}),
    });
  return Object.fromEntries(PREFIXES.map((prefix) => [prefix, { it: record(prefix, 0) }]));
}

/** Changes everything that can be reached from a value. */
export function spoil(value) {
  if (typeof value !== "object" || value === null || Object.isFrozen(value) || "getHTML" in value) return;
  if (value instanceof Date) value.setTime(0);
  if (value instanceof Map || value instanceof Set) {
    value.forEach(spoil);
    value.clear();
  }
  for (const [key, member] of Object.entries(value)) {
    spoil(member);
    value[key] = typeof member === "boolean" ? !member : "spoilt";
  }
  if (Array.isArray(value)) value.push("spoilt");
}

/** Puts promises in the place of some values of the records. */
export function delayed(records, seed) {
  const dice = new Dice(`delays ${seed}`);
  const later = (value) =>
    dice.run(
      () => value,
      () => Promise.resolve(value),
      () => new Promise((resolve) => setImmediate(resolve, value)),
    );
  const delay = (record) => {
    const rows = record.rows.map(delay);
    for (const key of Object.keys(record)) record[key] = later(record[key]);
    record.rows = later(rows);
    return record;
  };
  return Object.fromEntries(Object.entries(records).map(([prefix, { it }]) => [prefix, { it: later(delay(it)) }]));
}
