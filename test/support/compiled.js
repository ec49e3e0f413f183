import { readFileSync } from "node:fs";
import { fromCompiled } from "html-splicer/runtime";

/** The template of a compiled module, with another config than the one that it imports. */
export function moduleIn(path, config = {}, change = (text) => text) {
  const body = change(readFileSync(path, "utf8"))
    .replace(/^import .*\n/gm, "")
    .replace(/^export default/m, "return");
  return new Function("fromCompiled", "config", body)(fromCompiled, config);
}
