// Shows that matching takes time in proportion to the file and to the selector.
import { TemplateBuilder } from "html-splicer";

const SIZES = [4000, 16_000, 64_000];
const DEPTH = 500;
const ROUNDS = 5;

const nested = (count) => `${"<div>a".repeat(DEPTH)}${"</div>".repeat(DEPTH)}`.repeat(count / DEPTH);
const siblings = (count) => "<div>a</div>".repeat(count);

const CASES = [
  ["#none div div div div", nested],
  ["10 descendant steps", nested, `${"div ".repeat(9)}#none`],
  ["40 descendant steps", nested, `${"div ".repeat(39)}#none`],
  ["div:has(div div #none)", nested],
  ["div:contains(none)", nested],
  ["div ~ div ~ div ~ #none", siblings],
  ["div:has(~ div ~ #none)", siblings],
  [":nth-last-child(1 of div ~ div)", siblings],
];

// Other programs on the machine hardly change this, unlike the time on the clock.
function processorMicroseconds(action) {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

// The time is that of a whole load, so the first row shows how much of it is parsing and compiling.
function microsecondsPerElement(selector, page, count) {
  const builder = new TemplateBuilder({ rules: { [selector]: {} } });
  const source = page(count);
  const times = Array.from({ length: ROUNDS }, () => processorMicroseconds(() => builder.newTemplate(source)));
  return Math.min(...times) / count;
}

const row = (label, cells) => label.padEnd(34) + cells.map((cell) => String(cell).padStart(10)).join("");

console.log("Loading with one rule, in microseconds of processor time for each element. A level row is linear.\n");
console.log(row("Elements", SIZES));
microsecondsPerElement("div div", nested, SIZES[1]);
for (const [label, page, selector = label] of [["#none", nested], ...CASES]) {
  const times = SIZES.map((count) => microsecondsPerElement(selector, page, count).toFixed(1));
  console.log(row(label, times));
}
