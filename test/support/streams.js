import { setTimeout as pause } from "node:timers/promises";

/** A promise with the functions that settle it. */
export function gate() {
  const handle = {};
  handle.promise = new Promise((resolve, reject) => Object.assign(handle, { resolve, reject }));
  return handle;
}

/** An async iterable like a database's, which notes how far it was read and whether it was closed. */
export function cursor(count = Infinity, rowAt = (index) => index) {
  const state = {
    pulled: 0,
    isClosed: false,
    [Symbol.asyncIterator]: () => ({
      next: async () => (state.pulled < count ? { value: await rowAt(state.pulled++) } : { done: true }),
      return: async () => {
        state.isClosed = true;
        return { done: true };
      },
    }),
  };
  return state;
}

/** Reads a stream of text piece by piece. */
export function readerOf(stream) {
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  let seen = "";
  const more = async () => {
    const { done, value = "" } = await reader.read();
    seen += value;
    return !done;
  };
  return {
    /** All the text so far, once that has `part` in it or has ended. */
    async upTo(part) {
      while (!seen.includes(part) && (await more()));
      return seen;
    },
    async all() {
      while (await more());
      return seen;
    },
    cancel: () => reader.cancel(),
  };
}

/** The number of rows that a cursor has given, once it has stopped giving more. */
export async function restingPoint(rows) {
  for (let before = -1; ; await pause(40)) {
    if (rows.pulled === before) return before;
    before = rows.pulled;
  }
}
