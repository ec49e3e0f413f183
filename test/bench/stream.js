// What streaming costs and gains. With a number of rows, it streams those and prints its peak memory.
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as pause } from "node:timers/promises";
import { TemplateBuilder } from "html-splicer";
import { createSender } from "html-splicer/http";
import { shelf } from "./data.js";
import { runFile } from "./processes.js";
import { median } from "./timing.js";

const builder = new TemplateBuilder();
const report = builder.newTemplate(
  '<!doctype html><title>Report</title><table><tr each="i in items"><td sub="i.id"><td sub="i.name">' +
    '<td sub:class.low="i.isLow" sub="i.quantity"><td sub="i.price"></table>',
);
const itemAt = (id) => ({ id, name: `Tea & biscuits no. ${id}`, quantity: id % 9, isLow: id % 9 < 2, price: "€4.50" });

async function drain(stream) {
  const reader = stream.getReader();
  while (!(await reader.read()).done);
}

async function microseconds(action, calls) {
  const start = performance.now();
  for (let call = 0; call < calls; call++) await action();
  return ((performance.now() - start) * 1000) / calls;
}

async function printCost(name, page, data) {
  const bytes = page.renderBytes(data);
  const bare = () => new ReadableStream({ pull: (queue) => queue.close(queue.enqueue(bytes)) }, { highWaterMark: 0 });
  const ways = [() => page.renderBytes(data), () => drain(page.stream(data)), () => drain(bare())];
  const times = ways.map(() => []);
  for (let round = 0; round < 21; round++) {
    for (const [index, way] of ways.entries())
      times[index].push(await microseconds(way, Math.ceil(2e6 / bytes.length)));
  }
  const [whole, streamed, platform] = times.map(median);
  console.log(
    `${name} (${(bytes.length / 1024).toFixed(0)} KB) with no promise: renderBytes ${whole.toFixed(0)} µs, stream ${streamed.toFixed(0)} µs ` +
      `(${(streamed / whole).toFixed(2)} times), of which any ReadableStream costs ${platform.toFixed(0)} µs`,
  );
}

async function printFirstByte() {
  const send = createSender();
  const server = createServer(async (request, response) => {
    const stream = request.url === "/stream";
    const items = pause(200, [itemAt(1)]);
    await send(request, response, report, { stream, data: { items: stream ? items : await items } });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  for (const way of ["whole", "stream"]) {
    const times = [];
    for (let round = 0; round < 7; round++) {
      const start = performance.now();
      const reader = (await fetch(`http://127.0.0.1:${server.address().port}/${way}`)).body.getReader();
      await reader.read();
      times.push(performance.now() - start);
      while (!(await reader.read()).done);
    }
    console.log(`First byte with a source that takes 200 ms, ${way}: ${median(times).toFixed(0)} ms`);
  }
  server.close();
}

async function* itemsUpTo(count) {
  for (let id = 0; id < count; id++) yield itemAt(id);
}

const [rows] = process.argv.slice(2).map(Number);
if (rows !== undefined) {
  const time = await microseconds(() => drain(report.stream({ items: itemsUpTo(rows) })), 1);
  const peak = process.resourceUsage().maxRSS / 1024;
  console.log(`${rows} rows from an async generator: ${(time / 1000).toFixed(0)} ms, peak ${peak.toFixed(0)} MB`);
} else {
  // A child starts with its parent's peak, so these go first.
  for (const count of [1000, 1_000_000]) runFile("stream.js", [count], "inherit");
  const shelfWays = await import("./shelf-ways.js");
  await printCost("An ordinary page", shelfWays.builder.load("whole"), shelf);
  for (const length of [1000, 10_000]) {
    await printCost(`${length} rows`, report, { items: Array.from({ length }, (_, id) => itemAt(id)) });
  }
  await printFirstByte();
}
