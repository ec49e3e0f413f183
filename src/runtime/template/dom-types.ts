/** The little of a `Document` that can be named without the DOM library. */
export interface BareDocument {
  title: string;
  readonly documentElement: { readonly outerHTML: string };
  readonly body: { readonly innerHTML: string; readonly textContent: string | null };
}

/** The DOM's `Document` in a project whose `lib` has it, so that other projects need not add it. */
export type DOMDocument = typeof globalThis extends { Document: { prototype: infer Full } } ? Full : BareDocument;

/** The little of a `ReadableStream` of bytes that can be named without the DOM library or Node's types. */
export interface BareStream extends AsyncIterable<Uint8Array<ArrayBuffer>> {
  cancel(reason?: unknown): Promise<void>;
}

/** The `ReadableStream` of a project that has the type. */
export type ByteStream = typeof globalThis extends { Response: { prototype: { body: infer Full } } }
  ? NonNullable<Full>
  : BareStream;
