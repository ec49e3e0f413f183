// Handlers find records and pass them on. What to show of them, and how, is up to the templates.
import type { ServerResponse } from "node:http";
import { type HTMLTemplate, paginate } from "html-splicer";
import { Cart } from "./cart.js";
import { orderEmail } from "./email.js";
import { sell, validate } from "./orders.js";
import type { FindReviews } from "./reviews.js";
import { redirect, send } from "./send.js";
import { categories, findCategory, findProduct, hours, productsIn } from "./stock.js";
import type { Visit } from "./visit.js";

/** Answers one request. */
export type Handler = (visit: Visit, response: ServerResponse) => void | Promise<void>;

/** Splices the cart together: `sub` fills a row, `ins` appends it, and `insComplete` closes the list. */
function cartPage({ builder, session }: Visit): HTMLTemplate {
  const { cart, refused } = session;
  session.refused = undefined;
  let page = builder.load("cart");
  const row = page.fragment("row", { outer: true });
  for (const line of cart.lines) page = page.ins("lines", row.sub(line));
  return page.insComplete().sub({ cart, refused });
}

/** The cart as a whole page. */
export const showCart: Handler = (visit, response) => send(visit, response, cartPage(visit));

/** A button sends a step, and htmx gets every line back, since another tab may have changed any of them. */
export const changeCart: Handler = (visit, response) => {
  const { form, session } = visit;
  const product = findProduct(form.get("product"));
  if (product === undefined) return notFound(visit, response);
  const change = form.get("change");
  if (change === "remove") session.cart.remove(product);
  else if (change === "fewer") session.cart.subtract(product);
  else if (!session.cart.add(product)) session.refused = product;
  // "add" comes from a product's page, which has no lines to swap.
  if (change === "add" || !visit.isFromHtmx) return redirect(visit, response, "/cart");
  return send(visit, response, cartPage(visit), { fragment: ["basket", "counter"], outer: true });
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
    const reviews = findReviews(product.id).catch((error: unknown) => {
      console.error("The reviews failed.", error);
      return null;
    });
    return send(visit, response, "product", { data: { product, reviews }, stream: true });
  };
}

/** The form: empty, or as it was last sent, with what kept it from becoming an order. */
export const showCheckout: Handler = (visit, response) => {
  const { cart, draft } = visit.session;
  if (cart.count === 0 || cart.exceedsStock) return redirect(visit, response, "/cart");
  const errors = draft === undefined ? {} : validate(draft);
  const hasCartChanged = draft !== undefined && draft.get("revision") !== cart.revision;
  return send(visit, response, "checkout", { data: { form: draft ?? null, errors, hasCartChanged } });
};

/** Sells the cart that the customer saw, once. Every answer is a redirect, so Back and Reload never post again. */
export const placeOrder: Handler = (visit, response) => {
  const { form, session } = visit;
  const { cart } = session;
  const revision = form.get("revision");
  // The form has come twice, as after a double click.
  if (revision === session.order?.cartRevision) return redirect(visit, response, "/thanks");

  // Nothing is awaited from this check to the sale, so no other order comes between. A database needs a transaction.
  const canSell = revision === cart.revision && cart.count > 0 && !cart.exceedsStock;
  if (!canSell || Object.keys(validate(form)).length > 0) {
    session.draft = form;
    return redirect(visit, response, "/checkout");
  }
  session.order = sell(cart, form);
  session.cart = new Cart();
  session.draft = undefined;
  return redirect(visit, response, "/thanks");
};

/** The last order. */
export const showThanks: Handler = (visit, response) => {
  const { order } = visit.session;
  return order === undefined ? redirect(visit, response, "/") : send(visit, response, "thanks", { data: { order } });
};

/** The email for the last order. */
export const showEmail: Handler = (visit, response) => {
  const { builder, session } = visit;
  if (session.order === undefined) return redirect(visit, response, "/");
  // A real shop would pass the email to Nodemailer. A browser needs the images inline.
  let { html, attachments } = orderEmail(builder, session.order);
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
  const isPage = referrer !== null && /^\/\w*$/.test(referrer.pathname);
  redirect(visit, response, isPage ? referrer.pathname + referrer.search : "/");
};

/** For any other path, and for a product or a category that does not exist. */
export const notFound: Handler = (visit, response) => send(visit, response, "not-found", { status: 404 });
