// Writes the command's files, so that none is ever half written.
import { chmodSync, existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { messageOf } from "../runtime/errors/errors.js";

const PERMISSIONS = 0o777;

/** The absolute path of the file that a path leads to, through any links. The file need not exist yet. */
export function targetOf(path: string): string {
  return existsSync(path) ? realpathSync.native(path) : resolve(path);
}

/** Writes files so that each is whole or as it was. None is replaced until all have been written beside their places. */
export function writeAtomically(files: ReadonlyMap<string, string | Uint8Array>): void {
  const targetsByDraft = new Map<string, string>();
  try {
    for (const [path, content] of files) {
      naming(path, () => {
        const target = targetOf(path);
        const old = statSync(target, { throwIfNoEntry: false });
        if (old?.isFile() === false) throw new Error("it is not a file.");
        mkdirSync(dirname(target), { recursive: true });
        const draft = `${target}.${process.pid}.tmp`;
        targetsByDraft.set(draft, target);
        writeFileSync(draft, content, { mode: old?.mode });
        // The umask may have taken some away.
        if (old !== undefined) chmodSync(draft, old.mode & PERMISSIONS);
      });
    }
    for (const [draft, target] of targetsByDraft) naming(target, () => renameSync(draft, target));
  } finally {
    for (const draft of targetsByDraft.keys()) rmSync(draft, { force: true });
  }
}

// The system's message would name the draft, or a folder on the way.
function naming(path: string, write: () => void): void {
  try {
    write();
  } catch (cause) {
    throw new Error(`Cannot write ${relative(".", path) || "."}: ${messageOf(cause)}`, { cause });
  }
}
