// What the server and its renderer say to each other.
import type { Call } from "../../command.js";

/** The first message to a renderer. `folder` is absolute. */
export interface Job {
  readonly call: Call;
  readonly folder: string;
}

/** A request for the renderer to answer. */
export interface Question {
  /** The path and the query. */
  readonly url: string;
  /** The version of the files, as it was before the question. */
  readonly version: string;
  /** Whether the workbench is wanted at once, without the parts that wait for the page's data. */
  readonly isHurried: boolean;
  /** Why an earlier renderer gave no answer. It is shown in place of all that would run a data file. */
  readonly fault: string | null;
}

/** A file to send as it is, or a page. */
export type Answer = { readonly file: string; readonly type: string } | PageAnswer;

/** A page. The workbench follows saves with its own script, and every other page reloads itself. */
export interface PageAnswer {
  readonly status: number;
  readonly html: string;
  readonly reloadsItself: boolean;
  readonly isXML?: boolean;
}

/** What a renderer tells the server. */
export type Notice =
  | { readonly kind: "ready" }
  | { readonly kind: "bad-config"; readonly reason: string; readonly isUsage: boolean }
  | { readonly kind: "answer"; readonly id: number; readonly answer: Answer }
  /** A file or a folder whose change outdates the renderer. */
  | { readonly kind: "input"; readonly path: string }
  /** Code has failed after its page was sent, so the open pages are outdated. */
  | { readonly kind: "late-fault" };
