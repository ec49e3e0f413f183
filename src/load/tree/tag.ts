// An element in the tree, with the attributes that it has in the page.

import { Wording } from "../../runtime/model/filled-pattern.js";
import type { Context } from "../../runtime/model/markup.js";
import { type Subject, Unbound } from "../../runtime/model/site.js";
import { attempted, constant, either, mayBeUnbound, variableAt, withReading } from "../expression/compose.js";
import { type Expression, expressionOf, Kind, Reference } from "../expression/expression.js";
import type { Attribute, Element } from "../parse/tree.js";
import type { SourceFile } from "../source-file.js";
import { Code } from "./instruction.js";
import { EndTags, letStep, type Parts, type Standing, Step, type Variables } from "./parts.js";

/** A class that a condition switches. */
interface Toggle {
  readonly className: string;
  test: Expression;
}

/** An attribute of the page: as it is written, from data, or both. */
export interface PageAttribute {
  /** In lower case. */
  readonly name: string;
  readonly writtenName: string;
  /** The white space before it. */
  readonly lead: string;
  /** As the designer wrote it. With a value from data, it shows only when that is unbound. */
  sample: Attribute | null;
  /** What stands for the text of the sample. */
  translation?: string | undefined;
  value: Expression | null;
  /** Whether that is only what the records of `sub:*` may have. */
  isOnlyFromRecords?: boolean;
  readonly toggles: readonly Toggle[];
  /** For `class` and `style`: what a caller or a record adds to the element's own. */
  additions: readonly PageAttribute[];
  /** The steps that may write it in another way, as a form's data does. The first has the first say. */
  controls: readonly Step[];
  /** Where it was written, which its links start from. */
  readonly file: SourceFile;
  readonly keepsURL: boolean;
}

/** An empty list, for the many attributes that have no toggles, additions or controls. */
export const NONE: readonly never[] = [];

/** The `snippet` of an element. */
export interface SnippetUse extends Subject {
  readonly params: readonly string[];
  texts: Expression;
  /** It is the same for each copy of the element in the template. */
  readonly id: number;
  /** The variable for what the snippet puts in the place of the content. */
  readonly variable: number;
}

/** An element of the page, with what its directives and the passes have settled about it. */
export class Tag {
  readonly element: Element;
  readonly standing: Standing;
  /** `aside` tags are not in the page, but are on offer with the element's bind. */
  readonly tags: "written" | "aside" | "none";
  attributes: PageAttribute[] = [];
  content: Parts = [];
  /** The kind of content that it holds. */
  context: Context = "html";
  /** Whether data or another file may stand in the place of its children, and whether one always does. */
  filling: "source" | "optional" | "replaced" = "source";
  /** Whether something other than its source may follow it. */
  endsItself = false;
  /** Whether a directive of its own may leave it out, and whether one repeats it. */
  mayBeDropped = false;
  isRepeated = false;
  /** Whether it has `once`. */
  isOnce = false;
  /** Whether it stands in the page without its tags, as a component and `removeTag` do. */
  isUnwrapped = false;
  /** 0 if the page wrote it, 1 if its layout did, and so on. */
  level = 0;
  /** The name of its bind, if the template offers that. */
  bindName: string | null = null;
  /** The `Let` of each value that it uses in several places. */
  held: readonly Step[] = NONE;
  /** The name that data gives it. */
  name: Expression | null = null;
  /** The checked records whose entries are further attributes. */
  records: readonly Expression[] = NONE;
  /** The data for the controls in it. */
  form: Expression | null = null;
  snippet: SnippetUse | null = null;
  /** For an option with no value: its text in the language of the source, and whether the page shows another. */
  sourceText: Expression | null = null;
  isTranslated = false;

  constructor(element: Element, standing: Standing, tags: Tag["tags"]) {
    this.element = element;
    this.standing = standing;
    this.tags = tags;
  }

  /** The attribute of a name, in lower case. */
  attribute(name: string): PageAttribute | undefined {
    return this.attributes.find((attribute) => attribute.name === name);
  }

  /** The text of an attribute that no data sets. */
  fixed(name: string): string | undefined {
    const attribute = this.attribute(name);
    return attribute?.value === null ? attribute.sample?.value : undefined;
  }

  /** The attribute of a name. If the element lacks it, it gains one that only its records can set. */
  ensure(name: string): PageAttribute {
    const known = this.attribute(name);
    if (known !== undefined) return known;
    const keepsURL = this.standing.sheet.keepsURLs(this.element);
    const attribute = { ...BLANK, name, writtenName: name, file: this.element.file, keepsURL };
    for (const record of this.records) takeEntry(attribute, record);
    this.attributes.push(attribute);
    return attribute;
  }

  /** Lets the entries of a record set its attributes. */
  addRecord(record: Expression): void {
    // Among the entries alone a later one wins, but class and style have to be joined.
    if (this.records.length > 0) for (const name of JOINED) this.ensure(name);
    this.records = [...this.records, record];
    for (const attribute of this.attributes) takeEntry(attribute, record);
  }

  /** A value that is worked out once, however often the element uses it. */
  hold(value: Expression, variables: Variables): Expression {
    if (value.kind === Kind.Constant || (value.kind === Kind.Variable && value.detail.path === null)) return value;
    const variable = variables.next();
    this.held = [...this.held, letStep(variable, attempted(value))];
    return withReading(variableAt(variable, value), { unbound: mayBeUnbound(value) ? Unbound.Settles : Unbound.Fails });
  }
}

/** The attributes whose values are added to one another, where any other replaces its namesake. */
export const JOINED: readonly string[] = ["class", "style"];

const BLANK = { lead: " ", sample: null, value: null, toggles: NONE, additions: NONE, controls: NONE };

function takeEntry(attribute: PageAttribute, record: Expression): void {
  const pick = (holder: Expression, key: string): Expression =>
    expressionOf(Kind.Member, new Reference({ unbound: Unbound.Settles }), record, [holder, constant(key, record)]);
  const entry = pick(pick(record, "values"), attribute.name.toLowerCase());
  attribute.isOnlyFromRecords ??= attribute.value === null;
  if (JOINED.includes(attribute.name))
    attribute.additions = [...attribute.additions, { ...attribute, ...BLANK, value: entry }];
  else attribute.value = attribute.value === null ? entry : either(entry, attribute.value);
}

/** Whether data has any say in an attribute. */
export function isFromData({ value, toggles, additions, controls }: PageAttribute): boolean {
  return value !== null || toggles.length + additions.length + controls.length > 0;
}

/** Whether the sample of an attribute can reach the page. */
export function showsSample({ value }: PageAttribute): boolean {
  return value === null || mayBeUnbound(value);
}

/** The value of an attribute, with the text of its sample for when that is unbound. */
export function valueOrSample(attribute: PageAttribute, subject: Subject): Expression {
  const { value, sample, file } = attribute;
  if (value !== null && (sample === null || !showsSample(attribute))) return value;
  const words = expressionOf(
    Kind.Pattern,
    new Wording([sample?.value ?? ""], false, file.folderInURL),
    value ?? subject,
  );
  return value === null ? words : either(value, words);
}

/** The value of a `class` attribute, from all of its parts. */
export function joinedClasses(attribute: PageAttribute, subject: Subject): Expression {
  const { value, toggles, additions } = attribute;
  const own = valueOrSample(attribute, subject);
  if (toggles.length + additions.length === 0) return own;
  // Classes that are all written out stand together, before those of the toggles.
  const fixedCount =
    value === null && attribute.sample !== null && additions[0] !== undefined && !isFromData(additions[0]) ? 1 : 0;
  const added = additions.map((addition) => [null, joinedClasses(addition, subject)] as const);
  const switched = toggles.map(({ className, test }) => [className, test] as const);
  const parts = [[null, own] as const, ...added.slice(0, fixedCount), ...switched, ...added.slice(fixedCount)];
  const operands = parts.map(([, operand]) => operand);
  return expressionOf(Kind.Classes, { toggles: parts.map(([className]) => className) }, value ?? subject, operands);
}

/** What an error about an element as a whole names. */
export function subjectOf({ element }: Tag): Subject {
  return { name: element.name, place: element.file.place(element.start) };
}

/** Adds to `out` the place for the content of an element with `snippet`, and returns that place. */
export function contentOfSnippet({ snippet, context }: Tag, out: Parts): Parts {
  const { variable, name, place } = snippet as SnippetUse;
  const content: Parts = [];
  const payload = { subject: { name, place }, context, ifReplaced: "write" } as const;
  out.push(new Step({ code: Code.SnippetContent, payload, variable }, [content, EndTags.NOW]));
  return content;
}
