// From a sheet to a template's state.
import { Evaluation } from "../../runtime/evaluate/evaluation.js";
import { FOLD } from "../../runtime/evaluate/operation.js";
import { tagMarkup } from "../../runtime/model/markup.js";
import { type Block, Content } from "../../runtime/model/parts.js";
import type { Offer } from "../../runtime/template/bindings.js";
import { loadedState, type TemplateState } from "../../runtime/template/state.js";
import type { Environment } from "../settings.js";
import type { Sheet } from "../sheet.js";
import { noteHeadAssets } from "./assets.js";
import { Compilation } from "./compilation.js";
import { compileUnseen } from "./content.js";
import { Head } from "./head.js";
import { compileWhole } from "./include.js";
import { withLayouts } from "./layouts.js";
import { compileNodes } from "./nodes.js";
import { claimBinds, compileOffered, withUnplacedGuards } from "./offers.js";
import type { Scope } from "./scope.js";
import { run, type Task } from "./task.js";
import { Writer } from "./writer.js";

/** Compiles a source, with the layouts that it extends. */
export function compileTemplate(sheet: Sheet, environment: Environment): TemplateState {
  const compilation = new Compilation(environment);
  const { pages, layout, args } = withLayouts(rootScope(sheet, compilation));
  for (const file of [...pages, layout]) claimBinds(file);
  compilation.body = layout.sheet.body;
  if (pages.length > 0 && layout.sheet.head !== null) {
    noteHeadAssets(layout);
    compilation.head = new Head(layout.sheet.head, [...pages, layout]);
    compilation.head.survey(layout);
  }

  const out = new Writer();
  const endTags = run(compileRoot(layout, out));
  // What the layout has no tag for is still on offer.
  for (const page of pages) run(compileUnseen(page, compileRoot));
  return finish(sheet.file.name, args.wrap(withUnplacedGuards(out.finish(), pages)), endTags, compilation);
}

/** Compiles a template that offers each source under its name. */
export function compileBindings(
  name: string,
  sheets: ReadonlyMap<string, Sheet>,
  environment: Environment,
): TemplateState {
  const compilation = new Compilation(environment);
  for (const offered of sheets.keys()) compilation.claimed.add(offered);
  const out = new Writer();
  for (const [offered, sheet] of sheets) {
    const scope = { ...rootScope(sheet, compilation), moved: true };
    claimBinds(scope);
    out.supply(run(compileOffered(offered, null, scope, out, compileWhole)), true);
  }
  return finish(name, out.finish(), "", compilation);
}

function rootScope(sheet: Sheet, compilation: Compilation): Scope {
  compilation.count(sheet.size);
  return {
    compilation,
    sheet,
    loops: null,
    given: null,
    trail: { name: sheet.file.name, depth: 0, conditions: 0, outer: null },
    offers: true,
    extendsLayout: false,
    context: "html",
    loopIds: null,
    form: null,
    select: null,
    bind: null,
    moved: false,
    live: true,
    translates: compilation.settings.translates,
    alwaysInHead: false,
    isAside: false,
    showsText: false,
    conditions: 0,
    calls: null,
  };
}

function compileRoot(scope: Scope, out: Writer): Task {
  return compileNodes(scope.sheet.root, scope.sheet.root.children, scope, out);
}

function finish(name: string, written: Block, endTags: string, compilation: Compilation): TemplateState {
  const { globals, limits } = compilation.settings;
  const block = compilation.holdsValues ? new Evaluation(limits, null).transform(written, FOLD) : written;
  const offers = compilation.offers as ReadonlyMap<string, Offer>;
  return loadedState({ name, root: new Content(null, block, "html", tagMarkup(endTags)), offers, globals, limits });
}
