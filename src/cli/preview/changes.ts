import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "../files.js";

/** Where a page asks whether the files have changed. */
export const VERSION_PATH = "/.html-splicer/version";

/** Where the script is that asks. It is a file, so that a page whose policy allows no inline script runs it too. */
export const SCRIPT_PATH = "/.html-splicer/reload.js";

/** Reloads the page once the version differs from the one that it was made from. */
export const RELOAD_SCRIPT = `{
  const version = new URL(document.currentScript.src).search.slice(1);
  const poll = async () => {
    const now = await fetch(location.origin + "${VERSION_PATH}").then((response) => response.text(), () => version);
    if (now === version) setTimeout(poll, 300);
    else location.reload();
  };
  poll();
}
`;

/** A text that changes with any file below the folders. Polling sees saves that watchers miss, as on shared drives. */
export function versionOf(folders: readonly string[]): string {
  const hash = createHash("sha256");
  for (const folder of folders) {
    try {
      for (const name of filesIn(folder)) {
        const stats = statSync(join(folder, name), { throwIfNoEntry: false });
        hash.update(`${name} ${stats?.size} ${stats?.mtimeMs} ${stats?.ino}\n`);
      }
    } catch {
      // A folder went away during the walk, which is a change like any other.
      hash.update("unreadable");
    }
  }
  return hash.digest("hex").slice(0, 16);
}
