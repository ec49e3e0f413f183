import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { sendError } from "html-splicer/http";
import { sendAsset } from "./assets.js";
import { showFeed, showSitemap } from "./feeds.js";
import * as handlers from "./handlers.js";
import { type FindReviews, findSampleReviews } from "./reviews.js";
import { visitOf } from "./visit.js";

/** The shop's server, not yet listening. */
export function createShop(findReviews: FindReviews = findSampleReviews): Server {
  const routes = new Map([
    ["GET /cart", handlers.showCart],
    ["POST /cart", handlers.changeCart],
    ["GET /", handlers.showCatalogue],
    ["GET /catalogue", handlers.showCatalogue],
    ["GET /product", handlers.showProduct(findReviews)],
    ["GET /checkout", handlers.showCheckout],
    ["POST /checkout", handlers.placeOrder],
    ["GET /thanks", handlers.showThanks],
    ["GET /email/order", handlers.showEmail],
    ["GET /about", handlers.showAbout],
    ["GET /feed.atom", showFeed],
    ["GET /sitemap.xml", showSitemap],
    ["GET /language", handlers.switchLanguage],
  ]);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // Resolved against a base, a path that starts with // would be read as a host.
    const url = new URL(`http://localhost${request.url}`);
    if (await sendAsset(url.pathname, response)) return;
    const method = request.method === "HEAD" ? "GET" : request.method;
    const handler = routes.get(`${method} ${url.pathname}`) ?? handlers.notFound;
    await handler(await visitOf(request, response, url), response);
  }

  return createServer((request, response) => {
    answer(request, response).catch((error: unknown) => sendError(response, error));
  });
}
