// The VS Code extension. It has no server of its own, so each project is checked by the release that it runs.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { commands, type ExtensionContext, type WorkspaceFolder, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const COMMAND = "node_modules/html-splicer/dist/cli/main.js";

let clients: LanguageClient[] = [];
let lastRestart = Promise.resolve();

/** Starts a server for each open folder that has html-splicer installed. */
export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand("html-splicer.restart", async () => {
      await restart();
      if (clients.length === 0) void window.showWarningMessage("No open folder has html-splicer in its node_modules.");
    }),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("html-splicer") && restart()),
  );
  return restart();
}

/** Stops the servers. */
export async function deactivate(): Promise<void> {
  await Promise.allSettled(clients.splice(0).map((client) => client.stop()));
}

// Restarts take turns. A client that cannot start tells the user itself.
function restart(): Promise<void> {
  lastRestart = lastRestart.then(async () => {
    await deactivate();
    clients = (workspace.workspaceFolders ?? []).flatMap((folder) => clientFor(folder) ?? []);
    await Promise.allSettled(clients.map((client) => client.start()));
  });
  return lastRestart;
}

function clientFor(folder: WorkspaceFolder): LanguageClient | undefined {
  const cwd = folder.uri.fsPath;
  const command = commandFor(cwd);
  if (command === undefined) return undefined;
  const args = workspace.getConfiguration("html-splicer", folder).get<string[]>("arguments", []);
  const pattern = { baseUri: folder.uri.toString(), pattern: "**/*.{html,htm,xhtml,xml,rss,atom}" };
  // The config is the project's code, so it runs on the project's Node and not on the editor's.
  const server = { command: "node", args: [command, "lsp", ...args], options: { cwd } };
  return new LanguageClient("html-splicer", server, {
    workspaceFolder: folder,
    documentSelector: [{ scheme: "file", pattern }],
  });
}

// A package of a monorepo has its dependencies further up.
function commandFor(folder: string): string | undefined {
  const path = join(folder, COMMAND);
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : commandFor(dirname(folder));
}
