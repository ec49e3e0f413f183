import { isObject, isScalar, isText } from "../data/kinds.js";
import { isHolder } from "../data/lookup.js";
import { isPlainObject } from "../data/snapshot.js";
import { linked, writeAttribute, writeMarkup, writeText } from "../output/pen.js";
import { Escaping } from "../output/utf8.js";
import {
  attribute,
  joinsLinks,
  linkPiece,
  patternAttribute,
  quickAttribute,
  quickPattern,
  writeLink,
} from "../run/attribute.js";
import { writeAttributes, writeStyles } from "../run/attribute-lists.js";
import { classes, quickClasses } from "../run/classes.js";
import { compare } from "../run/comparisons.js";
import { writeContent, writeInserted } from "../run/content.js";
import { Branch } from "../run/fiber.js";
import { endForm, fillControl, readField, startForm } from "../run/fields.js";
import { asCollected, asHTML, asInput, asSource } from "../run/filter-inputs.js";
import { applyFilter, NO_ARGUMENTS } from "../run/filters.js";
import { Block, descend, NO_RECORD } from "../run/frame.js";
import { Filtered, openLoop, quickLoop } from "../run/loop.js";
import { faultOf, isReady, lookUp, lookUpName, memberFor, settle, through } from "../run/read.js";
import { inComment, isFirstUse, keepingNewline } from "../run/regions.js";
import { asHolder, asListItem, asTextOrTrusted, fillPattern, withoutMarkupOrPieces } from "../run/text.js";
import { allHold, isBlank, quickBlank, quickTruth, truthOf } from "../run/truth.js";
import { Shape } from "../template/shape.js";
import { inTurn, runSnippet, scoutRow, seekSnippets, seeksTemplates } from "../template/snippets.js";

/** @internal All that generated code can name, besides its two tables. */
export const SUPPORT = {
  // Writing
  IN_ATTRIBUTE: Escaping.Attribute,
  IN_CONTENT: Escaping.Content,
  IN_TEXT: Escaping.Text,
  linked,
  writeAttribute,
  writeMarkup,
  writeText,
  writeContent,
  writeInserted,
  attribute,
  quickAttribute,
  patternAttribute,
  quickPattern,
  writeLink,
  joinsLinks,
  linkPiece,
  classes,
  quickClasses,
  writeStyles,
  writeAttributes,
  readField,
  fillControl,
  startForm,
  endForm,
  inComment,
  isFirstUse,
  keepingNewline,
  // Reading
  NO_RECORD,
  isHolder,
  isObject,
  isReady,
  isScalar,
  isText,
  lookUp,
  lookUpName,
  memberFor,
  settle,
  through,
  faultOf,
  // Expressions
  NO_ARGUMENTS,
  allHold,
  applyFilter,
  asCollected,
  asHolder,
  asHTML,
  asInput,
  asListItem,
  asSource,
  asTextOrTrusted,
  withoutMarkupOrPieces,
  compare,
  fillPattern,
  isBlank,
  quickBlank,
  quickTruth,
  truthOf,
  Block,
  // Loops, and components inside themselves
  Filtered,
  openLoop,
  quickLoop,
  descend,
  // Snippets
  Branch,
  inTurn,
  runSnippet,
  scoutRow,
  seekSnippets,
  seeksTemplates,
  // Copies
  Shape,
  isPlainObject,
};
