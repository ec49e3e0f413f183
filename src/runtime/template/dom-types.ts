import type { BareDocument, BareFragment } from "../typing/bare-dom.js";

/** The DOM's `Document` in a project whose `lib` has it, so that other projects need not add it. */
export type DOMDocument = typeof globalThis extends { Document: { prototype: infer Full } } ? Full : BareDocument;

/** The same for a `DocumentFragment`. */
export type DOMFragment = typeof globalThis extends { DocumentFragment: { prototype: infer Full } }
  ? Full
  : BareFragment;

/** The little of a `ReadableStream` of bytes that can be named without the DOM library or Node's types. */
export interface BareStream extends AsyncIterable<Uint8Array<ArrayBuffer>> {
  cancel(reason?: unknown): Promise<void>;
}

/** The `ReadableStream` of a project that has the type. */
export type ByteStream = typeof globalThis extends { Response: { prototype: { body: infer Full } } }
  ? NonNullable<Full>
  : BareStream;
