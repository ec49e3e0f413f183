// `check --types`: what the templates read and the program's `PageData` lacks.
import type { Library } from "../../builder/library.js";
import { hasKeyAlong, nearestOnOffer } from "../../runtime/data/lookup.js";
import { didYouMean, listed, nearest } from "../../runtime/errors/suggest.js";
import { createPath, headOf } from "../../runtime/model/path.js";
import type { Subject } from "../../runtime/model/site.js";
import { PAGE_EXTENSION } from "../files.js";
import { inspect } from "../inspect.js";
import { planOf } from "../plan.js";
import { type Problem, Report } from "../report.js";
import { declaredNameOf, loadableIn } from "../types/names.js";
import type { Compiler } from "./compiler.js";
import { namesGivenBy, prefixesIn } from "./elsewhere.js";
import { type Answers, literal, type Question, Questions } from "./questions.js";
import { type ListRead, readsOf, type StepRead } from "./reads.js";

/** A read of one page, and the question that has an answer if it is a mistake. */
interface Use<Read> {
  readonly read: Read;
  readonly page: string;
  readonly question: Question;
}

interface StepUse extends Use<StepRead> {
  /** For an optional name of a file that several pages may use: whether this page has it. */
  readonly has: Question | null;
}

/** The problems with the templates that a folder's library can load. */
export async function checkDeclared(folder: string, library: Library, compiler: Compiler): Promise<Problem[]> {
  const check = new DeclaredCheck(library);
  const templates = loadableIn(folder, library.roots);
  for (const file of templates) check.read(file);
  const answers = await compiler.answer(check.questions);
  const report = new Report(library.roots);
  if (typeof answers === "string") {
    report.error(compiler.config, {}, "bad-types", `tsc cannot check this project: ${answers}`);
    return report.problems;
  }
  const declared = answers.get(check.questions.pages) ?? [];
  if (declared.length === 0) {
    const advice = 'Add an interface PageData to declare module "html-splicer", in a file that it includes.';
    report.error(compiler.config, {}, "bad-types", `This project declares the data of no page. ${advice}`);
  }
  const names = templates.map(declaredNameOf);
  for (const name of declared.filter((each) => !names.includes(each) && !isElsewhereInRoots(each, library))) {
    const message = `PageData has "${name}", and no template has that name.${didYouMean(name, names)}`;
    report.error(compiler.config, {}, "unknown-page", message);
  }
  check.reportSteps(answers, prefixesIn(compiler.sources), report);
  check.reportLists(answers, report);
  return report.problems;
}

// The folder may be only a part of its root.
function isElsewhereInRoots(name: string, { roots }: Library): boolean {
  const file = PAGE_EXTENSION.test(name) ? name : `${name}.html`;
  return declaredNameOf(file) === name && roots.pathOf(file) !== null;
}

class DeclaredCheck {
  readonly questions = new Questions();
  readonly #library: Library;
  /** The uses of each place in a source, so that a mistake in a shared file is one problem. */
  readonly #steps = new Map<string, StepUse[]>();
  readonly #lists = new Map<string, Use<ListRead>[]>();
  readonly #givenNames = new Set<string>();

  constructor(library: Library) {
    this.#library = library;
  }

  /** Asks about all that a template reads. One that does not load is left to the rest of `check`. */
  read(file: string): void {
    const { questions } = this;
    const { roots, settings } = this.#library;
    const state = inspect(file, this.#library, new Report(roots), {
      sheet: (sheet) => {
        for (const name of namesGivenBy(sheet, settings)) this.#givenNames.add(name);
      },
    });
    if (state === undefined) return;
    const page = declaredNameOf(file);
    const { filters, globals } = settings;
    const { steps, lists } = readsOf(planOf(state), questions.page(page), { questions, filters, globals });
    for (const read of steps) {
      const ask = (question: "Lacks" | "Has"): Question => questions.ask(question, read.holder, literal(read.step));
      const has = read.isOptional && read.place.note ? ask("Has") : null;
      add(this.#steps, `${keyOf(read)} ${read.offset}`, { read, page, question: ask("Lacks"), has });
    }
    for (const read of lists)
      add(this.#lists, keyOf(read), { read, page, question: questions.ask("IsNoList", read.type) });
  }

  reportSteps(answers: Answers, prefixes: ReadonlySet<string>, report: Report): void {
    for (const uses of this.#steps.values()) {
      // A layout or a component has optional names so that some of its users may leave them out.
      const isGiven = ({ read, has }: StepUse): boolean =>
        has !== null && (answers.has(has) || (read.isOfPage && read.offset === 0 && this.#givenNames.has(read.step)));
      if (uses.some(isGiven)) continue;
      const wrong = uses.filter(({ read, question }) => answers.has(question) && !this.#isFilled(read, prefixes));
      const [first] = wrong;
      if (first === undefined) continue;
      const advice = this.#adviceOn(first.read, answers.get(first.question) ?? []);
      reportUses(wrong, "undeclared-name", (pages) => `is not in the declared data of ${pages}.${advice}`, report);
    }
  }

  reportLists(answers: Answers, report: Report): void {
    for (const uses of this.#lists.values()) {
      const wrong = uses.filter(({ question }) => answers.has(question));
      if (wrong.length > 0)
        reportUses(wrong, "not-a-list", (pages) => `is not a list in the declared data of ${pages}.`, report);
    }
  }

  // Whether the start of a name, which the data lacks, is the prefix of a call, or a global that is empty for now.
  #isFilled({ name, step, offset, isOfPage }: StepRead, prefixes: ReadonlySet<string>): boolean {
    if (!isOfPage) return false;
    const { sources } = this.#library.settings.globals;
    if (offset === 0 && sources.some((source) => hasKeyAlong(source, createPath(name)))) return true;
    return [...prefixes].some((prefix) => prefix.length >= offset + step.length && name.startsWith(`${prefix}.`));
  }

  #adviceOn({ name, step, offset, isOfPage }: StepRead, keys: readonly string[]): string {
    const { sources } = this.#library.settings.globals;
    const meantGlobal = isOfPage ? nearestOnOffer(sources, createPath(name)) : undefined;
    const [before, after] = [name.slice(0, offset), name.slice(offset + step.length)];
    const steps = [...new Set(keys.map(headOf))];
    const near = nearest(step, steps);
    const meant = near === undefined ? meantGlobal : before + near + after;
    if (meant !== undefined) return ` Did you mean "${meant}"?`;
    return steps.length === 0 ? "" : ` ${offset === 0 ? "The data" : `"${before.slice(0, -1)}"`} has ${listed(steps)}.`;
  }
}

function reportUses(
  uses: readonly Use<Subject>[],
  code: string,
  describe: (pages: string) => string,
  report: Report,
): void {
  const { name, place } = (uses[0] as Use<Subject>).read;
  const pages = listed([...new Set(uses.map(({ page }) => page))]);
  report.error(place.template, place, code, `"${name}" ${describe(pages)} ${place.note ?? ""}`.trimEnd());
}

function keyOf({ name, place }: Subject): string {
  return `${place.template}:${place.line}:${place.column} ${name}`;
}

function add<Value>(groups: Map<string, Value[]>, key: string, value: Value): void {
  const group = groups.get(key) ?? [];
  group.push(value);
  groups.set(key, group);
}
