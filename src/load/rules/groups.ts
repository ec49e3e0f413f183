// `withNext`: an element and the siblings after it, which one loop or condition covers.
import { HTMLSplicerError } from "../../runtime/errors/errors.js";
import { hasTrait } from "../directives/index.js";
import type { Attribute, Element, Node } from "../parse/tree.js";
import { spelledDirective } from "../reading/names.js";
import { type Environment, report } from "../settings.js";
import { wrapperFor } from "./nodes.js";
import type { Rule } from "./rule.js";
import type { Item } from "./select/page.js";

/** The siblings that an element leads. */
export interface Group {
  readonly rule: Rule;
  readonly last: Element;
}

/** The directives that a rule with `withNext` gives to a whole group. A `let` goes with them, since a condition may read it. */
export function coversGroup(directive: string): boolean {
  return (
    directive === "each" || directive === "if" || directive.startsWith("let:") || hasTrait(directive, "continuesChain")
  );
}

/** The siblings that follow each match, up to a count. A match that is among those of an earlier one leads none itself. */
export function followersOf(matches: readonly Item[], count: number): Map<Item, Item[]> {
  const followers = new Map(matches.map((match) => [match, [] as Item[]]));
  for (const siblings of new Set(count === 0 ? [] : matches.map((match) => match.siblings))) {
    let open: Item[] | undefined;
    for (const sibling of siblings) {
      if (open !== undefined && open.length < count) {
        open.push(sibling);
        followers.delete(sibling);
      } else open = followers.get(sibling);
    }
  }
  return followers;
}

/** The error for a group that cannot be made. */
export function badGroup({ label }: Rule, { file, start }: Element, reason: string): HTMLSplicerError {
  return new HTMLSplicerError("bad-template", `In ${label}: ${reason}`, { place: file.place(start) });
}

/** One child of an element, with what rules have put round it. */
export interface Sibling {
  readonly node: Node;
  readonly before: readonly Node[];
  /** The nodes that stand for it. */
  readonly own: () => readonly Node[];
  readonly after: readonly Node[];
  readonly group: Group | null;
}

/** The nodes of some siblings, with each group in a wrapper that has its directives. */
export function withGroups(siblings: readonly Sibling[], environment: Environment): Node[] {
  const outermost: Node[] = [];
  const open: { leader: Sibling; group: Group; directives: Attribute[]; nodes: Node[] }[] = [];
  const add = (nodes: readonly Node[]): void => {
    for (const node of nodes) (open.at(-1)?.nodes ?? outermost).push(node);
  };
  for (const sibling of siblings) {
    const { node, before, own, after, group } = sibling;
    add(before);
    if (group !== null)
      open.push({ leader: sibling, group, directives: takeDirectives(node as Element, group, environment), nodes: [] });
    add(own());
    if (group === null) add(after);
    for (let inner = open.at(-1); inner?.group.last === node; inner = open.at(-1)) {
      open.pop();
      add([wrapperOf(inner.leader.node as Element, inner.nodes, inner.directives, inner.group), ...inner.leader.after]);
    }
  }
  // A group is left open only if its last element came while one inside it was still open.
  for (const { leader, group, nodes } of open) {
    const reason =
      'the "withNext" of another rule starts among these elements and ends after them. Make one group hold the other.';
    report(environment, badGroup(group.rule, leader.node as Element, reason));
    for (const node of nodes) outermost.push(node);
  }
  return outermost;
}

function takeDirectives(leader: Element, { rule }: Group, { settings }: Environment): Attribute[] {
  const taken = leader.attributes.filter((attribute) => {
    const name = spelledDirective(attribute, settings.attributePrefix) ?? "";
    // An else has to stay next to the branch before it, whoever wrote it.
    return attribute.rule === rule.label ? coversGroup(name) : hasTrait(name, "continuesChain");
  });
  leader.attributes = leader.attributes.filter((attribute) => !taken.includes(attribute));
  return taken;
}

function wrapperOf(
  leader: Element,
  nodes: readonly Node[],
  directives: readonly Attribute[],
  { rule }: Group,
): Element {
  // It starts where the leader does, so that a loop puts that one's indent between its copies.
  const wrapper = wrapperFor(leader, nodes, rule.label, leader.start);
  wrapper.attributes = [...wrapper.attributes, ...directives];
  return wrapper;
}
