// The process that runs the config and the data files, and renders the pages. The server starts a new one after each
// save, since Node cannot forget a module, and so nothing that this code does can stop the server.
import { once } from "node:events";
import { messageOf } from "../../../runtime/errors/errors.js";
import { UsageError } from "../../command.js";
import { configPathOf, loadConfig } from "../../config.js";
import { Pages } from "../pages.js";
import { answer } from "../routes.js";
import { Samples } from "../samples.js";
import { followInputs } from "./inputs.js";
import type { Job, Notice, Question } from "./messages.js";

const samples = new Samples();

function tell(notice: Notice): void {
  if (process.connected) process.send?.(notice);
}

function noteInput(path: string): void {
  tell({ kind: "input", path });
}

process.on("disconnect", () => process.exit());
// The server may have gone while the library was loading.
if (!process.connected) process.exit();
// A rejection that nothing handles comes here too.
process.on("uncaughtException", (thrown) => {
  if (samples.noteStray(thrown)) tell({ kind: "late-fault" });
});

followInputs(noteInput);
const [{ call, folder }] = (await once(process, "message")) as [Job];
try {
  noteInput(configPathOf(call));
  const pages = new Pages(folder, await loadConfig(call), samples);
  pages.watched.forEach(noteInput);
  process.on("message", async ({ id, question }: { id: number; question: Question }) =>
    tell({ kind: "answer", id, answer: await answer(pages, question) }),
  );
  tell({ kind: "ready" });
} catch (error) {
  tell({ kind: "bad-config", reason: messageOf(error), isUsage: error instanceof UsageError });
}
