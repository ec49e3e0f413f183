import type { ItemElement } from "../../runtime/model/items.js";
import type { Context, Markup } from "../../runtime/model/markup.js";
import type { Subject } from "../../runtime/model/site.js";
import type { AttributeSpec, AttributesSpec, FieldSpec, SnippetCall } from "../../runtime/model/specs.js";
import type { Expression } from "../expression/expression.js";

/** The kinds of step in a tree, and of operation in a plan. {@link Payloads} says what each one does. */
export const enum Code {
  Value,
  Attribute,
  Styles,
  Attributes,
  If,
  Let,
  Each,
  Flag,
  Mark,
  Stop,
  Once,
  Field,
  Form,
  Choice,
  Insertion,
  Call,
  Snippet,
  SnippetContent,
  KeepNewline,
  InComment,
  Repair,
  Element,
  Bind,
  Aside,
  Group,
  Branch,
  Seek,
}

/** Content that the template offers. */
export interface BindSpec {
  readonly name: string;
  readonly context: Context;
  readonly insideOf: ItemElement | null;
  /** The name of the file that has its element. */
  readonly file: string | null;
  /** End tags that its source omits, due once it has moved. */
  readonly closers: Markup;
}

/** An element with `snippet`. */
export interface SnippetSpec extends Subject {
  /** It is the same for each copy of the element in the template. */
  readonly id: number;
  readonly params: readonly string[];
  readonly call: SnippetCall;
  readonly context: Context;
}

/** What each kind carries besides its operand, its variable and its two regions. */
export interface Payloads {
  /** Writes the operand as content of this kind. With no value, its region shows. */
  [Code.Value]: Context;
  [Code.Attribute]: AttributeSpec;
  /** One `style` attribute from a list of values. Each has its own guard and links. */
  [Code.Styles]: readonly AttributeSpec[];
  /** Writes the entries of a list of records as attributes. */
  [Code.Attributes]: AttributesSpec;
  /** Runs its first region if the operand is true, else its second. */
  [Code.If]: null;
  /** Stores the operand in its variable, for its region. */
  [Code.Let]: null;
  /** Runs its region for each item, with a separator between the turns. */
  [Code.Each]: {
    readonly isKeyed: boolean;
    readonly separator: Markup;
    /** Set if it only looks for an item that would be shown: the flag whose mark ends the search, or `null` if a `Stop` does. */
    readonly searchesUntil?: number | null;
  };
  /** Its variable notes whether a `Mark` in its region has been reached, as the `else` of a loop needs to know. */
  [Code.Flag]: null;
  [Code.Mark]: null;
  /** Ends a test of whether a place is reached, or a fragment that has written its bind. */
  [Code.Stop]: null;
  /** Runs its region unless the page has had the same operand before. */
  [Code.Once]: null;
  /** Fills a control from a list: the value; its name, type, own value and step; and maybe the variable of its `Form`. Else its region shows. */
  [Code.Field]: FieldSpec;
  /**
   * Its region is the content of an element with `fields`, where the controls of this group that share a name take
   * turns. Its variable has markup that writes the operand of each `Choice` that the region shows.
   */
  [Code.Form]: string | null;
  /** Marks a control that may be a checkbox or a multiple select, and writes nothing. Its operand tells its type and name. */
  [Code.Choice]: null;
  /** An `ins` tag, whose name is the operand. `isInserted` says that a page or a tag has given it something already. */
  [Code.Insertion]: { readonly context: Context; readonly closers: Markup; readonly isInserted: boolean };
  /**
   * A component inside itself. The operand lists the values for `parameters`. The outermost call has the body as its
   * region, and those inside find that in the variable. `id` tells the calls apart.
   */
  [Code.Call]: { readonly parameters: readonly number[]; readonly hasBody: boolean; readonly id: number };
  /**
   * The operand lists the texts of its parameters. Its first region is the element, and its second the content that the
   * function is given. Its variable has what the function returns in the place of that content, if it does.
   */
  [Code.Snippet]: SnippetSpec;
  /** Its region is the content of a snippet's element. If that is replaced, it writes what the snippet gave, or only seeks in it. */
  [Code.SnippetContent]: {
    readonly subject: Subject;
    readonly context: Context;
    readonly ifReplaced: "write" | "seek" | "skip";
  };
  /** Its region is the content of a `<pre>` or `<textarea>`, whose first newline a parser would drop. An operand is the name that data gives its element. */
  [Code.KeepNewline]: null;
  /** Its region is the inside of a conditional comment, which nothing may end. */
  [Code.InComment]: null;
  /** Sloppy markup that is written one way in its own file and another once it has moved. */
  [Code.Repair]: { readonly inPlace: Markup; readonly moved: Markup };
  /** An element that binds this name. Its first region is what the page has of it, and its second the element with its tags. */
  [Code.Element]: { readonly name: string; readonly outerContext: Context };
  [Code.Bind]: BindSpec;
  /** Its region is not in the page, and is there only for the binds in it. For mock-up, its variable stands for that. */
  [Code.Aside]: { readonly isMockUp: boolean };
  /** A region that several places share. */
  [Code.Group]: null;
  /** For a scout: its region does not hold up what follows. */
  [Code.Branch]: { readonly isOnlyForTemplates: boolean };
  /** For a scout: starts the snippets of the templates in the operand's value. */
  [Code.Seek]: { readonly isOnlyForTemplates: boolean; readonly isInsertion: boolean };
}

/** What a step or an operation does, without its regions. */
export type Instruction = {
  [C in Code]: {
    readonly code: C;
    readonly payload: Payloads[C];
    readonly operand?: Expression | null;
    readonly variable?: number;
    /** For a value that stands directly in a table, a list or a select: the items that belong there. */
    readonly among?: ItemElement | null;
  };
}[Code];
