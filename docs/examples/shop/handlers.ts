// Handlers find records and pass them on. What to show of them, and how, is up to the templates.
import type { ServerResponse } from "node:http";
import { paginate } from "html-splicer";
import { Cart } from "./cart.js";
import { orderEmail } from "./email.js";
import { orderOf, validate } from "./orders.js";
import type { FindReviews } from "./reviews.js";
import { redirect, send } from "./send.js";
import { categories, findCategory, findProduct, hours, productsIn } from "./stock.js";
import type { Visit } from "./visit.js";

/** Answers one request. */
export type Handler = (visit: Visit, response: ServerResponse) => void | Promise<void>;

/** Splices the cart together: `sub` fills a row, and `ins` appends it. */
export const showCart: Handler = (visit, response) => {
  let page = visit.builder.load("cart");
  const row = page.fragment("row", { outer: true });
  for (const line of visit.session.cart.lines) page = page.ins("lines", row.sub(line));
  return send(visit, response, page);
};

/** Gives htmx the row that changed, with the total and the counter. With scripts off, the cart loads again. */
export const changeCart: Handler = (visit, response) => {
  const product = findProduct(visit.form.get("id"));
  if (product === undefined) return notFound(visit, response);
  const line = visit.session.cart.change(product, visit.form.get("change") === "-1" ? -1 : 1);
  if (line === undefined || !visit.isFromHtmx) return redirect(visit, response, "/cart");
  return send(visit, response, "cart", { fragment: ["row", "total", "counter"], outer: true, data: line });
};

/** One page of one category. */
export const showCatalogue: Handler = (visit, response) => {
  const shelf = findCategory(visit.query.get("category") ?? categories.id);
  if (shelf === undefined) return notFound(visit, response);
  const found = productsIn(shelf);
  const href = `?category=${shelf.id}&page={page}`;
  const pager = paginate({ total: found.length, page: visit.query.get("page"), size: 6, href });
  const products = found.slice(pager.offset, pager.offset + pager.limit);
  return send(visit, response, "catalogue", { data: { categories, shelf, products, pager } });
};

/** The reviews are not awaited: all that stands above them is sent while they are on their way. */
export function showProduct(findReviews: FindReviews): Handler {
  return (visit, response) => {
    const product = findProduct(visit.query.get("id"));
    if (product === undefined) return notFound(visit, response);
    return send(visit, response, "product", { data: { product, reviews: findReviews(product.id) }, stream: true });
  };
}

/** The empty form. */
export const showCheckout: Handler = (visit, response) => {
  if (visit.session.cart.count === 0) return redirect(visit, response, "/cart");
  return send(visit, response, "checkout", { data: { form: {} } });
};

/** Takes the order, or sends the form back as it was filled in, with its errors. */
export const placeOrder: Handler = (visit, response) => {
  const { form, session } = visit;
  if (session.cart.count === 0) return redirect(visit, response, "/cart");
  const errors = validate(form);
  if (Object.keys(errors).length > 0) return send(visit, response, "checkout", { data: { form, errors }, status: 422 });
  session.order = orderOf(form, session.cart);
  session.cart = new Cart();
  return redirect(visit, response, "/thanks");
};

/** The last order. */
export const showThanks: Handler = (visit, response) => {
  const { order } = visit.session;
  return order === undefined ? redirect(visit, response, "/") : send(visit, response, "thanks", { data: { order } });
};

/** The email for the last order, or for the cart so far. */
export const showEmail: Handler = (visit, response) => {
  const { builder, session } = visit;
  const order = session.order ?? orderOf(new URLSearchParams({ name: "Customer" }), session.cart);
  // A real shop would pass the email to Nodemailer. A browser needs the images inline.
  let { html, attachments } = orderEmail(builder, order);
  for (const { cid, contentType, content } of attachments) {
    html = html.replaceAll(`cid:${cid}`, `data:${contentType};base64,${content.toString("base64")}`);
  }
  response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(html);
};

/** A page with no directives in it: `about.rules.json` has them. */
export const showAbout: Handler = (visit, response) => send(visit, response, "about", { data: { hours } });

/** Goes back to the page that it came from, but never to another host. */
export const switchLanguage: Handler = (visit, response) => {
  const { query, session, referrer } = visit;
  session.language = query.get("to") === "de" ? "de" : "en";
  const isPage = referrer !== null && /^\/\w+$/.test(referrer.pathname);
  redirect(visit, response, isPage ? referrer.pathname + referrer.search : "/");
};

/** For any other path, and for a product or a category that does not exist. */
export const notFound: Handler = (visit, response) => send(visit, response, "not-found", { status: 404 });
