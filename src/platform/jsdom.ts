// jsdom reads files from its own folder, so it cannot be bundled. It is looked for when it is first needed.
import { Module } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { HTMLSplicerError } from "../runtime/errors/errors.js";

interface JSDOMLibrary {
  JSDOM: new (html: string, options: { virtualConsole: object }) => { window: { DOMParser: typeof DOMParser } };
  VirtualConsole: new () => object;
}

/** The jsdom that is installed with this package, or else with the program that it is bundled into. */
export function loadJSDOM(): JSDOMLibrary {
  const { resolve: find } = Module.createRequire(resolve("index.js"));
  const program = process.argv[1];
  let path: string;
  try {
    path = find("jsdom", { paths: [...ownFolder(), ...(program ? [dirname(program)] : []), process.cwd()] });
  } catch (cause) {
    const reason =
      'getDocument() needs jsdom, as does getNodes(), and it is never bundled. Run "npm install jsdom@29" beside the program, or use getHTML().';
    throw new HTMLSplicerError("not-found", reason, { cause });
  }
  // This is Node's own require() even under Jest, whose stand-in cannot load the ES modules that jsdom requires.
  const host: Partial<Module> = new Module(path);
  // A Module that is made by hand has no require() under Bun.
  return host.require ? host.require(path) : Module.createRequire(path)(path);
}

// In a CommonJS bundle, import.meta.url is missing, or is the one that the file had on the machine that built it.
function ownFolder(): string[] {
  // A global one is not this file's: `node --eval` has one.
  if (typeof __dirname === "string" && !("__dirname" in globalThis)) return [__dirname];
  try {
    return [dirname(fileURLToPath(import.meta.url))];
  } catch {
    return [];
  }
}
