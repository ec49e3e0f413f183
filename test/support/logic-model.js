// Conditions, loops, plurals and guarded binds, done the obvious way on a DOM.
import fc from "fast-check";
import { JSDOM } from "jsdom";

const { document } = new JSDOM().window;

/** What each generated condition or pattern means, by its text. So the model shares no parser with the library. */
const MEANINGS = new Map();

function meaning(text, evaluate, binding = 4) {
  MEANINGS.set(text, evaluate);
  return { text, evaluate, binding };
}

const read = (name, data) => name.split(".").reduce((holder, key) => holder?.[key], data);
const bracketed = ({ text, binding }, least) => (binding < least ? `(${text})` : text);
const ORDERS = { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b };

function compare(operator, a, b) {
  if (a === null || b === null) return operator in ORDERS ? false : (a === b) === (operator === "==");
  return operator in ORDERS
    ? ORDERS[operator](Number(a), Number(b))
    : (Number(a) === Number(b)) === (operator === "==");
}

const side = fc.oneof(
  fc.constantFrom("p.n", "q.n").map((name) => meaning(name, (data) => read(name, data))),
  fc.constantFrom(0, 1, null).map((value) => meaning(String(value), () => value)),
  fc.constant(meaning("x | default(2)", ({ x }) => x ?? 2)),
);

export const condition = fc
  .letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("p.on", "q.on").map((name) => meaning(name, (data) => read(name, data))),
      fc
        .tuple(side, fc.constantFrom("==", "!=", ...Object.keys(ORDERS)), side)
        .map(([a, operator, b]) =>
          meaning(`${a.text} ${operator} ${b.text}`, (data) => compare(operator, a.evaluate(data), b.evaluate(data))),
        ),
      tie("any").map((a) => meaning(`not ${bracketed(a, 3)}`, (data) => !a.evaluate(data), 3)),
      fc
        .tuple(tie("any"), tie("any"))
        .map(([a, b]) =>
          meaning(`${bracketed(a, 2)} and ${bracketed(b, 2)}`, (data) => a.evaluate(data) && b.evaluate(data), 2),
        ),
      fc
        .tuple(tie("any"), tie("any"))
        .map(([a, b]) => meaning(`${a.text} or ${b.text}`, (data) => a.evaluate(data) || b.evaluate(data), 1)),
    ),
  }))
  .any.map(({ text }) => text);

const plural = (n, one) => (n === null ? "" : Number(n) === 0 ? "none" : Number(n) === 1 ? one : `${n} many`);

export const pattern = fc.constantFrom(
  meaning("{k?}{x?}", ({ k, x }) => `${k ?? ""}${x ?? ""}`).text,
  meaning("p.n | default(q.n)", ({ p, q }) => `${p.n ?? q.n ?? ""}`).text,
  meaning("{p.n, plural, =0 {none} one {{q.on}} other {# many}}", ({ p, q }) => plural(p.n, `${q.on}`)).text,
);

const holds = (element, name, data) =>
  !element.hasAttribute(name) || Boolean(MEANINGS.get(element.getAttribute(name))(data));

function turnsOf(element, data) {
  const [, key, list] = /^(k, )?x in (.*)$/.exec(element.getAttribute("each") ?? "") ?? [];
  if (list === undefined) return [data];
  return Object.entries(read(list, data)).map(([k, x]) => ({ ...data, ...(key && { k }), x }));
}

function fill(parent, data, offers) {
  let isTaken = false;
  for (const element of [...parent.children]) {
    if (!element.hasAttribute("else") && !element.hasAttribute("else-if")) isTaken = false;
    const isReached = !isTaken && holds(element, "else-if", data);
    const turns = isReached ? turnsOf(element, data).filter((turn) => holds(element, "if", turn)) : [];
    isTaken ||= element.hasAttribute("else-if") ? isReached : turns.length > 0;
    element.replaceWith(...turns.map((turn) => copyOf(element, turn, offers)));
  }
}

function copyOf(element, data, offers) {
  const copy = element.cloneNode(true);
  const name = element.getAttribute("bind");
  if (name !== null && !offers.has(name)) offers.set(name, copy);
  if (element.hasAttribute("sub")) copy.textContent = MEANINGS.get(element.getAttribute("sub"))(data);
  else fill(copy, data, offers);
  for (const attribute of element.getAttributeNames()) copy.removeAttribute(attribute);
  if (element.hasAttribute("sub:hidden") && holds(element, "sub:hidden", data)) copy.setAttribute("hidden", "");
  return copy;
}

/** The page for some data, and the content of the first bind of each name that is shown. */
export function modelOf(html, data) {
  const root = Object.assign(document.createElement("div"), { innerHTML: html });
  const offers = new Map();
  fill(root, data, offers);
  const written = ({ innerHTML }) => innerHTML.replaceAll('hidden=""', "hidden");
  return { page: written(root), offers: new Map([...offers].map(([name, element]) => [name, written(element)])) };
}
