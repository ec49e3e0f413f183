// The process that answers the language server's questions about one project. Its working folder is the project's.
import { createRequire } from "node:module";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import { createMessageConnection, IPCMessageReader, IPCMessageWriter } from "vscode-languageserver/node";
import { messageOf } from "../../../runtime/errors/errors.js";
import { configPathOf, loadConfig } from "../../config.js";
import { followImports } from "../../imports/follow.js";
import { type Answers, badConfig, type Dependency, type Feature, type Question, type Setup } from "../questions.js";
import { completionsAt } from "./completion.js";
import { definitionsAt } from "./definition.js";
import { hoverAt } from "./hover.js";
import { problemsOf } from "./problems.js";
import { referencesAt, usersOf } from "./references.js";
import { inputsFor, Site } from "./site.js";

const ANSWERS: { [Asked in Feature]: (site: Site) => Promise<Answers[Asked]> | Answers[Asked] } = {
  problems: problemsOf,
  users: usersOf,
  completion: completionsAt,
  hover: hoverAt,
  definition: definitionsAt,
  references: referencesAt,
};

const setup = JSON.parse(process.argv[2] as string) as Setup;
const call = { path: ".", options: { config: setup.config } };
const connection = createMessageConnection(new IPCMessageReader(process), new IPCMessageWriter(process));
const told = new Set<string>();

function dependOn(kind: Dependency["kind"], path: string): void {
  if (told.has(path) || (kind === "module" && path.split(sep).includes("node_modules"))) return;
  told.add(path);
  void connection.sendNotification("dependency", { kind, path });
}

// The hooks do not see require(), so its cache is read once the config has run.
function followRequires(): void {
  for (const path of Object.keys(createRequire(fileURLToPath(import.meta.url)).cache)) dependOn("module", path);
}

async function answer(feature: Feature, question: Question): Promise<unknown> {
  let site: Site | null;
  try {
    const { options } = await config;
    for (const path of inputsFor(question.path, setup, options)) dependOn("input", path);
    site = Site.of(question, setup, options);
  } catch (error) {
    if (feature === "problems") return [badConfig(configPathOf(call), messageOf(error))];
    // The directives, the variables and the sample data need no config.
    site = Site.of(question, setup, {});
  }
  if (site === null) return feature === "hover" ? null : [];
  return ANSWERS[feature](site);
}

// A config may leave a timer or a connection behind, which must neither end this process nor outlive the server.
process.on("uncaughtException", (error) => console.error(error));
process.on("disconnect", () => process.exit());
dependOn("module", configPathOf(call));
followImports((path) => dependOn("module", path));
const config = loadConfig(call).finally(followRequires);
connection.onRequest((feature, question) => answer(feature as Feature, question as Question));
connection.listen();
// Each question awaits the config, and reports its fault.
config.catch(() => {});
