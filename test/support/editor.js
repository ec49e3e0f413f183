// An editor's side of the protocol, over the standard input and output of a real server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";

const COMMAND = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const SNIPPETS = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };

/** Stands for the cursor in a text. */
export const CURSOR = "‸";

export class Editor {
  /** The latest diagnostics for each file, by its name below the root. */
  diagnostics = new Map();
  messages = [];
  errors = [];
  log = "";
  #versions = new Map();
  #waiting = new Map();

  static async start(root, { args = [], capabilities = SNIPPETS } = {}) {
    const editor = new Editor(root, args);
    const rootUri = pathToFileURL(root).href;
    await editor.connection.sendRequest("initialize", { processId: null, rootUri, capabilities });
    await editor.connection.sendNotification("initialized", {});
    return editor;
  }

  constructor(root, args) {
    this.root = root;
    this.server = spawn(process.execPath, [COMMAND, "lsp", ...args], { cwd: root });
    this.server.stderr.on("data", (chunk) => {
      this.log += chunk;
    });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification("window/showMessage", ({ message }) => void this.messages.push(message));
    this.connection.onNotification("window/logMessage", ({ message }) => void this.errors.push(message));
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, version, diagnostics }) => {
      this.diagnostics.set(this.nameOf(uri), diagnostics);
      this.#waiting.get(`${uri} ${version}`)?.(diagnostics);
    });
    this.connection.listen();
  }

  uriOf(name) {
    return pathToFileURL(join(this.root, name)).href;
  }

  nameOf(uri) {
    return decodeURIComponent(uri.replace(`${pathToFileURL(this.root).href}/`, ""));
  }

  /** Opens or changes a file without saving it, and gives the first diagnostics for that text. */
  type(name, text, range) {
    const uri = this.uriOf(name);
    const version = (this.#versions.get(uri) ?? 0) + 1;
    this.#versions.set(uri, version);
    const textDocument = { uri, version, languageId: "html", ...(version === 1 && { text }) };
    const change = version === 1 ? "didOpen" : "didChange";
    this.connection.sendNotification(`textDocument/${change}`, { textDocument, contentChanges: [{ text, range }] });
    return new Promise((resolve) => this.#waiting.set(`${uri} ${version}`, resolve));
  }

  close(name) {
    this.#versions.delete(this.uriOf(name));
    return this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uriOf(name) } });
  }

  /** Types a text, and makes a request for the place of its cursor. */
  ask(feature, name, marked) {
    const lines = marked.slice(0, marked.indexOf(CURSOR)).split(/\r\n?|\n/);
    this.type(name, marked.replace(CURSOR, ""));
    return this.connection.sendRequest(`textDocument/${feature}`, {
      textDocument: { uri: this.uriOf(name) },
      position: { line: lines.length - 1, character: lines.at(-1).length },
      context: { includeDeclaration: false },
    });
  }

  /** Ends the server as the protocol says, and gives its exit status. */
  async quit() {
    const exited = once(this.server, "close");
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    const [status] = await exited;
    this.connection.dispose();
    return status;
  }
}
