// The children of an element, with each sentence that the catalogue has in its translated order.
import type { Place } from "../../runtime/errors/errors.js";
import { checkDummy } from "../dummy.js";
import { Element, type Node, Text } from "../parse/tree.js";
import { type Arrangement, arrangementOf } from "./arrangement.js";
import { counts, type Member, membersOfEach } from "./inline.js";
import { checkMoves } from "./moves.js";
import { type NumberedTag, Sentence } from "./sentence.js";
import { placeOfWords } from "./translator.js";
import type { Voice } from "./voice.js";

/** Text from a translation. It has no source of its own. */
export class TranslatedText extends Text {}

/** The nodes to compile in the place of these children of `parent`. */
export function translatedChildren(parent: Element, nodes: readonly Node[], voice: Voice): readonly Node[] {
  const { compilation, translates } = voice;
  if (compilation.settings.messages === null || !translates) return nodes;
  const settled = compilation.translator.contents.get(parent);
  // The gaps in a chain of if and else are compiled on their own, and have no words.
  if (settled !== undefined) return nodes[0] === parent.children[0] ? settled : nodes;

  const members = membersOfEach(nodes, voice);
  const stretches: (readonly Node[])[] = [];
  for (let start = 0, end = 0; end <= nodes.length; end++) {
    if (members[end]) continue;
    const run = (members.slice(start, end) as Member[][]).flat();
    const translation = endsWhatIsBefore(nodes[start - 1]) ? undefined : translatedRun(parent, run, voice);
    stretches.push(translation ?? nodes.slice(start, end), nodes.slice(end, end + 1));
    start = end + 1;
  }
  return stretches.flat();
}

// In <a>one<a>two</a>, the second link must stay where it is to end the first.
function endsWhatIsBefore(before: Node | undefined): boolean {
  return before instanceof Element && before.ending === "displaced";
}

function translatedRun(parent: Element, run: readonly Member[], voice: Voice): Node[] | undefined {
  const [first, second] = run.filter(counts);
  if (first === undefined || second === undefined) return undefined;
  const { translator } = voice.compilation;
  const sentence = new Sentence(run);
  const node = first instanceof Text ? first : first.element;
  const where = (): Place => placeOfWords(node);
  const isPiece = translator.pieces.has(parent);
  if (sentence.isProse) {
    for (const text of sentence.texts) translator.pieces.add(text);
    for (const { kind, element } of sentence.tags) if (kind === "words") translator.pieces.add(element);
  }

  return translator.lookUp(
    { text: sentence.text, context: voice.messageContext, where, isWanted: sentence.isProse && !isPiece },
    (translation) => {
      const arrangement = arrangementOf(translation, sentence);
      checkMoves(arrangement, voice);
      for (const { written, file, start } of sentence.texts)
        checkDummy(written, file, start, voice.compilation.environment);
      return arrange(sentence, arrangement, node, voice);
    },
  );
}

// Returns the nodes of the sentence itself, and notes those of its elements for when they are compiled.
function arrange(sentence: Sentence, arrangement: Arrangement, { file, start }: Node, voice: Voice): Node[] {
  const textOf = (text: string): Node[] => (text === "" ? [] : [new TranslatedText(file, start, start, text)]);
  const nodesIn = (holder: NumberedTag | null): Node[] =>
    (arrangement.get(holder) ?? []).flatMap((item) => (typeof item === "string" ? textOf(item) : item.element));
  const contents = new Map([...arrangement.keys()].map((holder) => [holder, nodesIn(holder)]));
  // Mock-up may hold a bind.
  for (const { outer, element } of sentence.mockUps) contents.get(outer)?.push(element);
  for (const [holder, nodes] of contents) {
    if (holder !== null) voice.compilation.translator.contents.set(holder.element, nodes);
  }
  const [before, after] = sentence.margins;
  return [...textOf(before), ...(contents.get(null) ?? []), ...textOf(after)];
}
