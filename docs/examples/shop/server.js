import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createSender, sendError } from "html-splicer/http";
import { root } from "./builders.js";
import * as handlers from "./handlers.js";
import { visitOf } from "./visit.js";

const ROUTES = new Map([
  ["GET /", handlers.catalogue],
  ["GET /catalogue", handlers.catalogue],
  ["GET /product", handlers.product],
  ["GET /cart", handlers.cart],
  ["POST /cart", handlers.changeCart],
  ["GET /checkout", handlers.checkout],
  ["POST /checkout", handlers.placeOrder],
  ["GET /thanks", handlers.thanks],
  ["GET /about", handlers.about],
  ["GET /language", handlers.switchLanguage],
  ["GET /email/order", handlers.emailPreview],
]);

// Templates link to each other as files, so that they can be browsed from disk. Served, cart.html is /cart.
const send = createSender({
  baseURL: { baseURL: "/static", rewriteURL: (url) => url.replace(/^\/static(\/.+)\.html$/, "$1") },
});

const ASSET = /^\/static\/((?:css|img|js)\/[\w-]+\.(css|js|png|svg))$/;
const TYPES = { css: "text/css", js: "text/javascript", png: "image/png", svg: "image/svg+xml" };

async function answer(request, response) {
  const { pathname, searchParams } = new URL(request.url, "http://localhost");
  const [, asset, extension] = ASSET.exec(pathname) ?? [];
  const bytes = asset === undefined ? null : await readFile(new URL(asset, root)).catch(() => null);
  if (bytes !== null) return response.writeHead(200, { "content-type": TYPES[extension] }).end(bytes);

  const handler = ROUTES.get(`${request.method === "HEAD" ? "GET" : request.method} ${pathname}`) ?? handlers.notFound;
  const { redirect, template, ...page } = handler(await visitOf(request, response, searchParams));
  if (redirect !== undefined) return response.writeHead(303, { location: redirect }).end();
  return send(request, response, template, page);
}

export function createShop() {
  return createServer((request, response) => {
    answer(request, response).catch((error) => {
      console.error(error);
      sendError(response, error);
    });
  });
}
