import { Kind } from "../../runtime/model/parts.js";
import type { Directives } from "../directives/read.js";
import type { Attribute, Element } from "../parse/tree.js";
import { attributeSlot } from "./attribute.js";
import { addField, fieldTargetsOf, withOwnFields } from "./fields.js";
import { keepSourceText } from "./options.js";
import type { Scope } from "./scope.js";
import { writeAttribute } from "./static.js";
import { Writer } from "./writer.js";

/** An attribute of the output: as written, or set by data in the place of `attribute`. */
interface Position {
  readonly name: string;
  readonly attribute: Attribute;
}

/** Writes a start tag without its directives. `tail` is what follows the attributes. */
export function writeStartTag(element: Element, tail: string, outer: Scope, out: Writer): void {
  const scope = element.is("input") ? withOwnFields(element, outer) : outer;
  const directives = scope.sheet.directivesOf(element);
  const fields = fieldTargetsOf(element, scope);
  out.markup.add(element.file.text.slice(element.start, element.start + 1 + element.name.length));

  // Where an attribute has gone or may go, its neighbours must not run together.
  let expected = element.start + 1 + element.name.length;
  let endsUnquoted = false;
  const mayGainValue = element.is("option") && scope.translates;
  const positions = positionsOf(element, directives, fields);
  for (const { name, attribute } of positions) {
    const isPlain = !directives.attributes.has(name) && !fields.has(name);
    const follows = isPlain && attribute.offset - attribute.lead.length === expected;
    const lead = follows || /^\s/.test(attribute.lead) ? attribute.lead : ` ${attribute.lead}`;
    const isLast = isPlain && attribute === positions.at(-1)?.attribute && fields.size === 0 && !mayGainValue;
    const target = fields.has(name) ? new Writer() : out;
    writePosition(element, name, isLast ? attribute : withClosedValue(attribute), lead, scope, target);
    if (fields.delete(name)) addField(element, name, lead + name, target.finish(), scope, out);

    const isUnquoted = attribute.opening !== "" && attribute.quote === "" && !directives.written.has(attribute);
    endsUnquoted = isUnquoted || (endsUnquoted && !isPlain);
    expected = isPlain ? endOf(attribute) : -1;
  }
  if (mayGainValue) keepSourceText(element, scope, out);
  for (const name of fields) addField(element, name, ` ${name}`, new Writer().finish(), scope, out);
  out.markup.add(endsUnquoted && tail.startsWith("/") ? ` ${tail}` : tail);
}

function positionsOf(element: Element, directives: Directives, fields: ReadonlySet<string>): Position[] {
  const { written, attributes: dynamic } = directives;
  const plain = element.attributes.filter((attribute) => !written.has(attribute));
  if (dynamic.size === 0 && fields.size === 0) return plain.map((attribute) => ({ name: attribute.name, attribute }));

  const sampled = new Set(plain.map(({ name }) => name));
  const unsampled = new Map(
    [...dynamic].filter(([name]) => !sampled.has(name)).map(([name, { first }]) => [first, name]),
  );
  const placed = new Set<string>();
  return element.attributes.flatMap((attribute) => {
    const name = written.has(attribute) ? unsampled.get(attribute) : attribute.name;
    // A second sample would show whenever data removes the first.
    if (name === undefined || (placed.has(name) && (dynamic.has(name) || fields.has(name)))) return [];
    placed.add(name);
    // The value of a select is the option that is picked.
    if (name === "value" && dynamic.has(name) && element.is("select")) return [];
    return [{ name, attribute }];
  });
}

function writePosition(
  element: Element,
  name: string,
  attribute: Attribute,
  lead: string,
  scope: Scope,
  out: Writer,
): void {
  const { writers, additions } = scope.sheet.directivesOf(element);
  const writer = writers?.get(name) ?? element;
  const added = additions?.get(name);
  if (added === undefined) {
    writeOne(writer, name, attribute, lead, scope, out);
    return;
  }
  const all = new Writer();
  writeOne(writer, name, withDoubleQuotes(attribute), lead, scope, all);
  for (const holder of added)
    writeOne(holder, name, withDoubleQuotes(holder.attributes[0] as Attribute), lead, scope, all);
  out.add(Kind.Merged, all.finish());
}

function withDoubleQuotes(attribute: Attribute): Attribute {
  return { ...attribute, opening: '="', quote: '"', writtenValue: attribute.writtenValue.replaceAll('"', "&quot;") };
}

function writeOne(element: Element, name: string, attribute: Attribute, lead: string, scope: Scope, out: Writer): void {
  const directive = scope.sheet.directivesOf(element).attributes.get(name);
  if (directive === undefined) writeAttribute(element, attribute, lead, scope, out.markup);
  else
    out.add(Kind.Attribute, attributeSlot(element, directive, attribute.name === name ? attribute : null, lead, scope));
}

// In <a title=> the value is empty only because nothing follows it.
function withClosedValue(attribute: Attribute): Attribute {
  const isOpen = attribute.opening !== "" && attribute.quote === "" && attribute.writtenValue === "";
  return isOpen ? { ...attribute, opening: '="', quote: '"' } : attribute;
}

function endOf({ offset, writtenName, opening, writtenValue, quote }: Attribute): number {
  return offset + writtenName.length + opening.length + writtenValue.length + quote.length;
}
