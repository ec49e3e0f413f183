import { didYouMean } from "../../runtime/errors/suggest.js";
import { Content, Kind } from "../../runtime/model/parts.js";
import type { SnippetCall } from "../../runtime/model/slots.js";
import { createTerm, ONE_TERM, Origin, type Term, Use } from "../../runtime/model/terms.js";
import type { Directives } from "../directives/read.js";
import type { Element } from "../parse/tree.js";
import { report } from "../settings.js";
import { badTemplate } from "../source-file.js";
import { compileInside, contextInside } from "./content.js";
import { insideLoop, type Scope } from "./scope.js";
import { writeClosing, writeOpening } from "./tags.js";
import type { Task } from "./task.js";
import { addValue } from "./terms.js";
import { Writer } from "./writer.js";

/** Whether an element has a snippet that is to run. One that the builder lacks is refused. */
export function runsSnippet(element: Element, { sheet, compilation, live }: Scope): boolean {
  const { snippet } = sheet.directivesOf(element);
  const { settings, environment } = compilation;
  if (snippet === undefined || !live || environment.keepsSamples) return false;
  if (settings.snippets.has(snippet.name)) return true;
  const reason = `The builder has no snippet "${snippet.name}".${didYouMean(snippet.name, settings.snippets.keys())}`;
  report(environment, badTemplate(reason, snippet.place));
  return false;
}

/** Compiles such an element. With `tags` of `null`, only its content is wanted. */
export function* compileSnippet(
  element: Element,
  scope: Scope,
  out: Writer,
  tags: { readonly endsItself: boolean } | null,
): Task {
  const { form, compilation } = scope;
  if (form?.term.origin === Origin.Free) {
    // sub() brings only loop variables in there, so the data of a form round it goes in as one.
    const loop = compilation.nextLoop();
    const local = createTerm({ ...form.term, origin: Origin.Local, loop, path: null, filters: [], value: undefined });
    const body = new Writer();
    yield compileSnippet(element, { ...insideLoop(scope, loop, null), form: { ...form, term: local } }, body, tags);
    out.add(Kind.Let, {
      terms: [form.term],
      expression: ONE_TERM,
      isURL: false,
      loop,
      body: body.finish(),
    });
    return "";
  }

  const { name, params, place } = scope.sheet.directivesOf(element).snippet as NonNullable<Directives["snippet"]>;
  const [startTag, inside, endTag] = [new Writer(), new Writer(), new Writer()];
  const inner = { ...scope, alwaysInHead: false };
  if (tags !== null) writeOpening(element, inner, startTag);
  inside.supply(yield compileInside(element, inner, inside), true);
  if (tags !== null) endTag.supply(writeClosing(element, "", inner, endTag), tags.endsItself || scope.moved);
  const content = new Content(null, inside.finish(), contextInside(element, scope));
  const call = compilation.settings.snippets.get(name) as SnippetCall;
  const terms: Term[] = [];
  const expressions = [...params].map(([key, value]) => ({
    name: key,
    expression: addValue(terms, { ...value, place }, Use.Text, scope),
  }));
  out.add(Kind.Snippet, {
    name,
    terms,
    params: expressions,
    call,
    startTag: startTag.finish(),
    content,
    endTag: endTag.finish(),
    place,
  });
  return "";
}
