// Finds out which files the config and the data files are made from, such as a catalogue that the config imports.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { followImports } from "../../imports/follow.js";

/** From now on, calls `note` with each file outside node_modules that this process imports, requires or reads whole. */
export function followInputs(note: (path: string) => void): void {
  const noteFile = (file: unknown): void => {
    if (typeof file !== "string" && !(file instanceof URL)) return;
    const path = String(file).startsWith("file:") ? fileURLToPath(file) : resolve(String(file));
    if (!path.split(sep).includes("node_modules")) note(path);
  };
  const noting = <Read extends object>(read: Read): Read =>
    new Proxy(read, {
      apply(target, self, args) {
        noteFile(args[0]);
        return Reflect.apply(target as () => unknown, self, args);
      },
    });

  followImports(noteFile);
  // require() reads its files with the first of these.
  fs.readFileSync = noting(fs.readFileSync);
  fs.promises.readFile = noting(fs.promises.readFile);
  syncBuiltinESMExports();
}
