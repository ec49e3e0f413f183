// What machines read. A template's extension makes it XML, and decides its content type.
import type { Handler } from "./handlers.js";
import { linksFrom, send } from "./send.js";
import { categories, productsIn } from "./stock.js";

// Readers know a feed and its entries by their ids, which must outlast any change of address.
const FEED_ID = "tag:shop.example,2026:teas";

/** The teas as an Atom feed, the newest first. */
export const showFeed: Handler = (visit, response) => {
  const products = productsIn(categories).toSorted((a, b) => b.addedAt.getTime() - a.addedAt.getTime());
  const data = { id: FEED_ID, products, updated: products[0]?.addedAt ?? new Date() };
  return send(visit, response, "feed.atom", { data, baseURL: linksFrom(visit.origin) });
};

/** Every page that a search engine should know. */
export const showSitemap: Handler = (visit, response) => {
  const data = { products: productsIn(categories) };
  return send(visit, response, "sitemap.xml", { data, baseURL: linksFrom(visit.origin) });
};
