// The ordinary page behind Fastify on loopback, with requests from a second process.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import Fastify from "fastify";
import { templates } from "html-splicer/fastify";
import { shelf } from "./data.js";
import { peers } from "./peers.js";
import { pathOf } from "./processes.js";
import { assertSamePage } from "./same-page.js";
import { builder, ways } from "./shelf-ways.js";
import { median } from "./timing.js";
import { renderManyTemplates } from "./variety.js";

const handlers = {};
for (const [name, make] of Object.entries(ways)) {
  handlers[name] = (_request, reply) => reply.sendTemplate(make(shelf), { data: shelf });
}
handlers.Eta = (_request, reply) => reply.type("text/html; charset=utf-8").send(peers.Eta.shelf(shelf));
const names = Object.keys(handlers);
const paths = names.map((_, index) => `/${index}`);

const app = Fastify();
await app.register(templates, { builder });
for (const [index, name] of names.entries()) app.get(paths[index], handlers[name]);
const address = await app.listen({ port: 0, host: "127.0.0.1" });
try {
  for (const [index, name] of names.entries()) {
    assertSamePage(name, await (await fetch(address + paths[index])).text(), peers.Eta.shelf(shelf));
  }
  renderManyTemplates();
  const args = [pathOf("requests.js"), new URL(address).port, ...paths];
  const rates = JSON.parse((await promisify(execFile)(process.execPath, args, { timeout: 60_000 })).stdout);

  console.log("The ordinary page behind Fastify: median pages a second, and speed against Eta");
  const eta = median(rates[names.indexOf("Eta")]);
  for (const [index, name] of names.entries()) {
    const rate = median(rates[index]);
    console.log(`  ${name.padEnd(36)}${rate.toFixed(0).padStart(11)} /s${(rate / eta).toFixed(2).padStart(9)}`);
  }
} finally {
  await app.close();
}
