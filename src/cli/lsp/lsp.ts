// The language server. It speaks to the editor, and leaves all reading of templates to a process for each project.
import {
  createConnection,
  type Location,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { messageOf } from "../../runtime/errors/errors.js";
import type { Command } from "../command.js";
import { folderOf } from "../files.js";
import { Diagnostics } from "./diagnostics.js";
import type { Answers, Feature } from "./questions.js";
import { Workspace } from "./workspace.js";

/** `html-splicer lsp`. The connection keeps the process alive, and ends it when the editor leaves. */
export const lsp: Command = async ({ path, options }) => {
  const folder = path === "" ? undefined : folderOf(path);
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace({ folder, config: options.config }, documents, () => diagnostics.recheckAll());
  const diagnostics = new Diagnostics(connection, workspace);

  async function ask<Asked extends Feature>(
    feature: Asked,
    { textDocument, position }: TextDocumentPositionParams,
  ): Promise<Answers[Asked] | null> {
    const file = workspace.pathOf(textDocument.uri);
    try {
      return file === null ? null : await workspace.ask(feature, file, position);
    } catch (error) {
      // An error as the answer would interrupt the typing, and a broken config is reported among the problems.
      connection.console.error(messageOf(error));
      return null;
    }
  }
  const forEditor = (locations: Location[] | null): Location[] =>
    (locations ?? []).map(({ uri, range }) => ({ uri: workspace.uriOf(workspace.pathOf(uri) as string), range }));

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    workspace.takesSnippets = capabilities.textDocument?.completion?.completionItem?.snippetSupport === true;
    workspace.setFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    return {
      serverInfo: { name: "html-splicer" },
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        completionProvider: { triggerCharacters: [..."<\"'.|{:/# "] },
        hoverProvider: true,
        definitionProvider: true,
        referencesProvider: true,
      },
    };
  });
  connection.onCompletion(async (params) => (await ask("completion", params)) ?? []);
  connection.onHover((params) => ask("hover", params));
  connection.onDefinition(async (params) => forEditor(await ask("definition", params)));
  connection.onReferences(async (params) => forEditor(await ask("references", params)));
  documents.onDidChangeContent(({ document }) => diagnostics.recheck(document.uri));
  documents.onDidClose(({ document }) => diagnostics.recheck(document.uri));
  documents.listen(connection);
  connection.listen();
  return 0;
};
