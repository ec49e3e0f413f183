// Keeps a server on loopback busy: node requests.js PORT PATH…. It prints JSON, each path's pages a second by round.
// It reads sockets itself, because Node's HTTP client is slower than the server that it would measure.
import { connect } from "node:net";

const CONNECTIONS = 16;
const ROUNDS = 7;
const ROUND_MS = 400;
const WARM_UP_MS = 800;

const [port, ...paths] = process.argv.slice(2);

/** The size of the whole response that starts with this chunk. The server writes its head in one piece. */
function responseSize(chunk) {
  const head = chunk.toString("latin1", 0, chunk.indexOf("\r\n\r\n") + 4);
  const length = /^content-length: (\d+)/im.exec(head)?.[1];
  if (!head.startsWith("HTTP/1.1 200") || length === undefined) throw new Error(`Not a page:\n${head}`);
  return head.length + Number(length);
}

/** How many pages one connection gets until that time, asking for each when the last has arrived. */
function countPages(path, until) {
  return new Promise((resolve, reject) => {
    const request = `GET ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n`;
    const socket = connect({ port: Number(port), host: "127.0.0.1", noDelay: true });
    let pages = 0;
    let missing = 0;
    socket.on("error", reject).on("end", () => reject(new Error("The server closed the connection.")));
    socket.on("data", (chunk) => {
      missing = (missing || responseSize(chunk)) - chunk.length;
      if (missing > 0) return;
      pages++;
      if (performance.now() < until) {
        socket.write(request);
      } else {
        socket.destroy();
        resolve(pages);
      }
    });
    socket.write(request);
  });
}

async function pagesPerSecond(path, milliseconds) {
  const start = performance.now();
  const counts = await Promise.all(Array.from({ length: CONNECTIONS }, () => countPages(path, start + milliseconds)));
  return (counts.reduce((sum, count) => sum + count) * 1000) / (performance.now() - start);
}

for (const path of paths) await pagesPerSecond(path, WARM_UP_MS);
const rates = paths.map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, path] of paths.entries()) rates[index].push(await pagesPerSecond(path, ROUND_MS));
}
console.log(JSON.stringify(rates));
