// Random expressions over the records of data.js. Each has a type, so that most of them give a page and not an error.
import { RECORDS } from "./data.js";

/** What an expression may name at one place of a site. */
export class Scope {
  /** Names of records, of text and of conditions; and the variables of the loops. */
  records = [];
  texts = [];
  tests = [];
  loops = [];

  constructor(dice) {
    this.dice = dice;
    this.counts = { names: 0 };
  }

  /** The scope with some of its properties replaced. */
  with(changes) {
    return Object.assign(new Scope(this.dice), this, changes);
  }

  /** The scope with one more name of a type. */
  adding(type, name) {
    return this.with({ [type]: [...this[type], name] });
  }

  /** A name that the site has nowhere else. */
  newName(stem) {
    return `${stem}${this.counts.names++}`;
  }

  record() {
    return this.dice.oneIn(2) ? this.records.at(-1) : this.dice.pick(...this.records);
  }

  member(...keys) {
    return `${this.record()}.${this.dice.pick(...keys)}`;
  }

  /** A member that a getter gives. */
  getter() {
    return this.member("viaGetter");
  }

  /** A value through a filter of the builder's. */
  noted(value) {
    return `(${value} | same)`;
  }

  /** Text, or nothing. */
  text(depth = 2) {
    const { dice } = this;
    const text = () => this.text(depth - 1);
    const any = () => dice.run(text, text, () => this.quoted());
    if (depth <= 0 || dice.oneIn(3)) return dice.oneIn(4) ? this.noted(this.plainText()) : this.plainText();
    return dice.run(
      () =>
        `(${text()} | ${dice.pick("upper", "trim", "capitalize", "truncate(3)", "slug", "urlencode", `replace('e', ${this.member("kind")})`)})`,
      () => `(${this.member("maybe", "rare", "s")} | default(${any()}))`,
      () => `(${dice.run(text, () => this.member("maybe", "rare"))} ?? ${any()})`,
      () => `(${this.test(depth - 1)} ? ${any()} : ${any()})`,
      () => `(${this.test(depth - 1)} ? ${any()})`,
      () => `${this.record()}[${this.member("key")}]`,
      () => `(${this.member("map")}[${this.member("key")}] ?? ${any()})`,
      () => `(${this.member("rows")}[${this.number(0)}].s ?? ${any()})`,
      () => `(${this.record()} | get(${this.member("key")}))`,
      () => `(${this.words(depth - 1)} | ${dice.pick("first", "last", "get(-1)", `join(${this.member("kind")})`)})`,
      () =>
        `(${this.member("day")} | ${dice.pick("date:iso", "datetime:rfc822", "date('%e %b', 'Asia/Tokyo')", `relative(${this.member("day")})`)})`,
      () => `((${this.rows()} | ${dice.pick("reverse", "having('n')", "sort('-n')")})[0].s ?? ${any()})`,
      () => this.noted(text()),
      () => this.number(depth - 1),
    );
  }

  plainText() {
    const { dice, texts } = this;
    if (dice.oneIn(60)) return this.member("rare");
    if (dice.oneIn(15)) return dice.pick("shop.name", "shop.none?", `${dice.pick(...RECORDS)}.standby`);
    if (texts.length > 0 && dice.oneIn(2)) return dice.pick(...texts);
    return dice.oneIn(3) ? this.getter() : this.member("s", "t", "maybe");
  }

  quoted() {
    return this.dice.pick("'word'", "''", `'/p/{${this.plainText()}}'`, `'{${this.plainText()}} {${this.number(0)}}'`);
  }

  number(depth = 1) {
    const { dice, loops } = this;
    return dice.run(
      () => this.member("n", "n", "words.length", "set.size"),
      loops.length > 0 && (() => dice.pick("$index", "$number", `${dice.pick(...loops)}.$index`)),
      depth > 0 && (() => `(${this.number(0)} | ${dice.pick("plus", "minus")}(${this.number(0)}))`),
      depth > 0 && (() => `(${this.rows()} | map('n') | sum)`),
    );
  }

  words(depth = 1) {
    return this.dice.run(
      () => this.member("words", "set"),
      depth > 0 &&
        (() => `(${this.words(0)} | ${this.dice.pick("sort", "sort('-')", "reverse", `limit(${this.member("n")})`)})`),
      depth > 0 && (() => `(${this.test(0)} ? ${this.words(0)} : ${this.words(0)})`),
      depth > 0 && (() => `(${this.member("n")} | range)`),
      depth > 0 && (() => `([${this.text(0)}, ${this.test(0)} ? ${this.quoted()}, 'tea'])`),
      depth > 0 && (() => `(${this.rows()} | ${this.dice.pick("map('id')", "groupBy('n') | map('key')")})`),
    );
  }

  rows() {
    return this.dice.run(
      () => this.member("rows"),
      () => this.member("rows"),
      () => `(${this.member("rows")} | ${this.dice.pick("sort('n')", `limit(${this.member("n")})`)})`,
      () => `(${this.test(0)} ? ${this.member("rows")} : ${this.member("rows")})`,
      () => `(${this.member("rows")} | ${this.dice.pick("reverse", "sort('-n')", `having('n', ${this.member("n")})`)})`,
      () =>
        `((${this.member("rows")} | ${this.dice.pick("batch(2) | last", "groupBy('n') | map('items') | first")}) ?? [])`,
      () => `((${this.member("rows")} | groupBy('n'))[0].items ?? [])`,
      () => `(${this.member("none")} ?? ${this.member("rows")})`,
    );
  }

  /** A condition. */
  test(depth = 2) {
    const { dice, loops, tests } = this;
    const test = () => this.test(depth - 1);
    if (depth <= 0 || dice.oneIn(3)) {
      return dice.run(
        () => this.member("on", "on", "n", "rows", "set", "rare?"),
        () => this.plainText(),
        dice.oneIn(12) && (() => `(${this.member("rare")} == 'tea')`),
        tests.length > 0 && (() => dice.pick(...tests)),
        loops.length > 0 && (() => dice.pick("$first", "$last", "$odd")),
      );
    }
    return dice.run(
      () => `(not ${test()})`,
      () => `(${test()} and ${test()})`,
      () => `(${test()} or ${test()})`,
      () => `(${this.text(depth - 1)} ${dice.pick("==", "!=")} ${dice.pick("'tea'", "null", this.plainText())})`,
      () => `(${this.number()} ${dice.pick("<", "<=", ">", ">=")} ${dice.pick("1", this.number())})`,
      () =>
        `(${this.text(depth - 1)} ${dice.pick("in", "not in")} ${dice.pick(this.words(), this.member("map"), "['tea', 2, null]")})`,
      () => this.text(depth - 1),
    );
  }

  /** Text with pieces in braces. */
  pattern() {
    const { dice } = this;
    const piece = () => `{${bare(this.text(1))}}`;
    return dice.run(
      () => `${piece()} and ${piece()}`,
      () => `/go/${piece()}?q=${piece()}`,
      () => `${piece()}{${this.member("rare?", "html", "words", "template")}}`,
      () => `{${this.member("n")}, plural, =0 {none} one {# ${piece()}} other {# more}}`,
      () => `/{${this.member("kind")}, select, one {1/${piece()}} other {2}}`,
    );
  }

  /** All of a directive's value. */
  value() {
    return this.dice.run(
      () => bare(this.text()),
      () => bare(this.text()),
      () => this.pattern(),
      () => this.member("rare?", "maybe?", "html", "words", "template"),
    );
  }
}

/** An expression without the brackets round all of it. */
export function bare(expression) {
  return expression.startsWith("(") ? expression.slice(1, -1) : expression;
}
