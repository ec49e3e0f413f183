import { checkDummy, checkDummyAt } from "../dummy.js";
import { partsOf } from "../expression/compose.js";
import { type Expression, Kind } from "../expression/expression.js";
import { Comment, Text } from "../parse/tree.js";
import type { Environment } from "../settings.js";
import { Code } from "../tree/instruction.js";
import { type Parts, Plain, Source, Step } from "../tree/parts.js";
import { NONE, type PageAttribute, showsSample, Tag } from "../tree/tag.js";
import { visitParts } from "../tree/visit.js";

/** Refuses source in a tree that matches the marker and can reach the output. */
export function checkForDummies(root: Parts, environment: Environment): void {
  const checkWords = (value: Expression | null): void => {
    for (const { kind, detail, place } of value === null ? NONE : partsOf(value)) {
      if (kind === Kind.Pattern) checkDummyAt(detail.literals.join(" "), () => place, environment);
    }
  };
  const checkAttribute = (attribute: PageAttribute): void => {
    const { sample, file, value, additions } = attribute;
    checkWords(value);
    if (sample !== null && showsSample(attribute))
      checkDummy(sample.writtenName + sample.opening + sample.writtenValue, file, sample.offset, environment);
    for (const addition of additions) checkAttribute(addition);
  };
  visitParts(root, null, (part, _, visiting) => {
    if (part instanceof Source && (part.node instanceof Text || part.node instanceof Comment)) {
      const { written, file, start } = part.node;
      checkDummy(written, file, start, environment, part.standing.context);
    } else if (part instanceof Plain) {
      visiting.enterRegion(part.expand(), null);
    } else if (part instanceof Step && part.code === Code.Value) {
      checkWords(part.operand);
    } else if (part instanceof Tag && part.tags === "written") {
      for (const attribute of part.attributes) checkAttribute(attribute);
    }
    visiting.enter(null);
  });
}
