// The other end of warm-node.js: runs each program that it is sent, and answers with what that printed.
import { once } from "node:events";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const environment = { ...process.env };
const home = process.cwd();
let runs = 0;

function capture(stream) {
  const chunks = [];
  stream.write = (chunk, ...rest) => {
    chunks.push(Buffer.from(chunk));
    if (typeof rest.at(-1) === "function") process.nextTick(rest.at(-1));
    return true;
  };
  return () => {
    delete stream.write;
    stream.removeAllListeners("error");
    return Buffer.concat(chunks).toString();
  };
}

process.on("message", async ({ args: [file, ...args], cwd }) => {
  const [stdout, stderr] = [process.stdout, process.stderr].map(capture);
  process.chdir(cwd);
  process.argv = [process.execPath, resolve(file), ...args];
  process.exitCode = 0;
  // With the channel out of the way, the event loop runs dry just when the program would have ended.
  process.channel.unref();
  // The query has Node run a file that it has run before.
  import(`${pathToFileURL(file)}?run=${runs++}`).catch((error) => {
    console.error(error);
    process.exitCode = 1;
  });
  await once(process, "beforeExit");
  process.channel.ref();
  process.chdir(home);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, environment);
  process.send({ stdout: stdout(), stderr: stderr(), status: process.exitCode });
});
