// The only file access of the library's core. No name leads out of the roots.
import { lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, posix, relative, sep } from "node:path";

/** The path of a file below a folder, with forward slashes; `null` if it is elsewhere. */
export function pathBelow(folder: string, path: string): string | null {
  const below = relative(folder, path);
  return below === ".." || below.startsWith(`..${sep}`) || isAbsolute(below) ? null : below.replaceAll(sep, "/");
}

/** The real path of a folder's file; `null` if there is none, or if it is a link that leaves the `allowed` folders. */
export function locate(folder: string, name: string, allowed: readonly string[]): string | null {
  const path = join(folder, name);
  if (!unlessAbsent(() => statSync(path, { throwIfNoEntry: false })?.isFile())) return null;
  const real = realpathSync.native(path);
  return allowed.some((root) => unlessAbsent(() => pathBelow(realpathSync.native(root), real) !== null)) ? real : null;
}

/** Whether a name in a folder is a symbolic link. */
export function isLink(folder: string, name: string): boolean {
  return unlessAbsent(() => lstatSync(join(folder, name)).isSymbolicLink()) ?? false;
}

/** The names of the files that would stand beside one. */
export function namesBeside(folder: string, name: string): string[] {
  const below = posix.dirname(name);
  return (unlessAbsent(() => readdirSync(join(folder, below))) ?? []).map((file) => posix.join(below, file));
}

function unlessAbsent<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ELOOP"].includes((error as { code?: string }).code ?? ""))
      return undefined;
    throw error;
  }
}
