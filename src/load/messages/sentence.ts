// Text with inline elements, as one message.
import { splitEdges } from "../parse/html.js";
import { Text } from "../parse/tree.js";
import { counts, type Inline, type Member } from "./inline.js";
import { hasWords } from "./keys.js";

/** An element of a sentence, and the one that it stands in. */
export interface NumberedTag extends Inline {
  readonly number: number;
  readonly outer: NumberedTag | null;
}

/** A run of text and inline elements. */
export class Sentence {
  /** With numbered tags for its elements, and its white space as it is. */
  readonly text: string;
  readonly tags: NumberedTag[] = [];
  readonly texts: Text[] = [];
  readonly mockUps: NumberedTag[] = [];
  /** Whether it is best translated as a whole. A row of links is not, nor a label with its control. */
  readonly isProse: boolean;

  constructor(members: readonly Member[]) {
    this.text = this.#spell(members, null);
    const pieces = this.texts.filter(counts).length + this.tags.filter(({ kind }) => kind === "value").length;
    this.isProse = pieces > 1 && members.some((member) => member instanceof Text && hasWords(member.text));
  }

  /** The white space at its two ends, which its key lacks. */
  get margins(): [before: string, after: string] {
    const outside = splitEdges(this.text);
    const inside = splitEdges(this.text.replace(/<\/?\d+>/g, ""));
    const [before, after] = [outside[0] || inside[0], outside[2] || inside[2]];
    const usesCRLF = this.texts.some(({ written }) => written.includes("\r\n"));
    return usesCRLF ? [before.replaceAll("\n", "\r\n"), after.replaceAll("\n", "\r\n")] : [before, after];
  }

  #spell(members: readonly Member[], outer: NumberedTag | null): string {
    return members.map((member) => this.#spellMember(member, outer)).join("");
  }

  #spellMember(member: Member, outer: NumberedTag | null): string {
    if (member instanceof Text) {
      this.texts.push(member);
      return member.text;
    }
    const tag = { ...member, number: this.tags.length, outer };
    if (tag.kind === "mock-up") {
      this.mockUps.push(tag);
      return "";
    }
    this.tags.push(tag);
    return tag.kind === "words" ? `<${tag.number}>${this.#spell(tag.content, tag)}</${tag.number}>` : spelled(tag);
  }
}

/** A tag as an error quotes it. */
export function spelled({ kind, number }: NumberedTag): string {
  return kind === "words" ? `<${number}>…</${number}>` : `<${number}/>`;
}
