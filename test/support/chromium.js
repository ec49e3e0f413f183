import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

function findChromium() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const path = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (path === undefined) throw new Error("Put chromium on PATH, or set CHROMIUM to a browser's executable.");
  return path;
}

export function launch(options = {}) {
  return chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"], ...options });
}

/** A page that can reach only files and loopback, and a list of all that goes wrong in it. */
export async function openPage(browser, options = {}) {
  const context = await browser.newContext({ viewport: { width: 900, height: 700 }, ...options });
  const problems = [];
  await context.route(
    (url) => url.protocol !== "file:" && url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  const page = await context.newPage();
  page.on("requestfailed", (request) => {
    // Leaving a page cancels what it was still loading, such as its icon.
    if (request.failure().errorText !== "net::ERR_ABORTED") problems.push(`failed: ${request.url()}`);
  });
  page.on(
    "response",
    (response) =>
      response.status() >= 400 && problems.push(`${response.status()}: ${new URL(response.url()).pathname}`),
  );
  page.on("pageerror", (error) => problems.push(`threw: ${error.message}`));
  page.on("console", (message) => {
    // The browser logs each error status too, and those are listed already.
    if (message.type() === "error" && !message.text().includes("responded with a status"))
      problems.push(`console: ${message.text()}`);
  });
  return { page, problems };
}
