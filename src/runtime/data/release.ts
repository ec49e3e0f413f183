// An iterator may hold a database's lock until it is closed, and a stream its connection.
import { hasMethod } from "./kinds.js";
import { isNodeStream, watchNodeStream } from "./node-streams.js";

const opened = new WeakSet<object>();

/** Notes that the page has begun to read a list. The reader then closes it. */
export function noteOpened(list: object): void {
  opened.add(list);
}

/** Closes an iterator or a stream that nothing has read. It leaves any other value alone. */
export function release(list: object): void {
  if (opened.has(list)) return;
  opened.add(list);
  const close = (): unknown => {
    if (isNodeStream(list)) {
      watchNodeStream(list);
      return hasMethod(list, "destroy") && list.destroy();
    }
    if (hasMethod(list, "getReader")) return hasMethod(list, "cancel") && list.cancel();
    return hasMethod(list, "return") && list.return();
  };
  // Nobody is left to tell of a failure.
  new Promise((resolve) => resolve(close())).catch(() => {});
}
