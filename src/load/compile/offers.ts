// What a template offers: the content of its binds, and the tags of their elements.
import { BODY, keyOf, tagKeyOf } from "../../runtime/model/bind-keys.js";
import { blockOf } from "../../runtime/model/create.js";
import { type Markup, NO_MARKUP, tagMarkup } from "../../runtime/model/markup.js";
import { type Block, Content, EMPTY_BLOCK, Kind } from "../../runtime/model/parts.js";
import { asMarkup } from "../../runtime/sinks/markup-sink.js";
import { indexBinds, type Offer } from "../../runtime/template/bindings.js";
import type { Element } from "../parse/tree.js";
import type { Body } from "./content.js";
import { contenders, guardsOf, testsOf, underTests } from "./guards.js";
import type { Scope } from "./scope.js";
import { writeClosing, writeOpening } from "./tags.js";
import type { Task } from "./task.js";
import { Writer } from "./writer.js";

/** A bound element, and the scope of its tags. */
export interface Holder {
  readonly element: Element;
  readonly scope: Scope;
}

/** Gives a key to each bind of a file that can win its name, unless an earlier file has that name. */
export function claimBinds({ sheet, compilation: { claimed, keys } }: Scope): void {
  for (const [name, binds] of sheet.binds) {
    if (claimed.has(name)) continue;
    claimed.add(name);
    for (const [rank, element] of contenders(binds, sheet).entries()) keys.set(element, keyOf(name, rank));
  }
}

/** Compiles content that the template offers under a key. */
export function* compileOffered(key: string, holder: Holder | null, scope: Scope, out: Writer, body: Body): Task {
  const { offers } = scope.compilation;
  if (!scope.live && offers.has(key)) return "";
  // The key is entered first, so that it stands before those inside it.
  if (!offers.has(key)) offers.set(key, null);
  const tags = holder === null ? { startTag: NO_MARKUP, endTag: NO_MARKUP } : offerTags(key, holder, out);
  const inner = new Writer();
  const endTags = yield body(
    { ...scope, live: scope.live || key !== BODY, bind: key === BODY ? scope.bind : key },
    inner,
  );
  const content = new Content(key, inner.finish(), scope.context, tagMarkup(endTags), scope.sheet.file.name);
  offers.set(key, offers.get(key) ?? { content, loops: scope.loopIds, inside: scope.bind, ...tags });
  out.add(Kind.Bind, content);
  return endTags;
}

// A start tag with data in it is a bind of its own. It stands in the page unseen, so that sub() fills it.
function offerTags(key: string, { element, scope: outer }: Holder, out: Writer): Pick<Offer, "startTag" | "endTag"> {
  const scope = { ...outer, live: true, moved: true, isAside: true };
  const [opening, closing] = [new Writer(), new Writer()];
  writeOpening(element, scope, opening);
  closing.supply(writeClosing(element, "", scope, closing), true);
  const [start, endTag] = [opening.finish(), markupOf(closing.finish())];
  if (start.parts.length === 0) return { startTag: markupOf(start), endTag };

  const content = new Content(tagKeyOf(key), start);
  const { offers } = scope.compilation;
  const offer = { content, loops: scope.loopIds, inside: scope.bind, startTag: null, endTag: null };
  if (!offers.has(tagKeyOf(key))) offers.set(tagKeyOf(key), offer);
  if (scope.sheet.directivesOf(element).snippet === undefined) out.add(Kind.Dropped, blockOf(Kind.Bind, content));
  return { startTag: null, endTag };
}

function markupOf({ after }: Block): Markup {
  return asMarkup(after);
}

/** A block, and after it the conditions round those binds of some pages that their layout has no place for. */
export function withUnplacedGuards(block: Block, pages: readonly Scope[]): Block {
  if (pages.length === 0) return block;
  const placed = indexBinds(new Content(null, block));
  const out = new Writer();
  out.append(block);
  for (const page of pages) {
    for (const element of [...page.sheet.binds.values()].flat()) {
      const key = page.compilation.keys.get(element);
      const tests = key === undefined || placed.has(key) ? [] : testsOf(element, guardsOf(element, page.sheet), page);
      const bind = blockOf(Kind.Bind, new Content(key ?? null, EMPTY_BLOCK, "html", NO_MARKUP, page.sheet.file.name));
      if (tests.length > 0) out.add(Kind.Dropped, underTests(tests, bind, EMPTY_BLOCK));
    }
  }
  return out.finish();
}
