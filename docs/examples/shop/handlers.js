// Each handler gets a visit, and returns a template with how to send it, or a redirect.
import { paginate, trusted } from "html-splicer";
import { renderEmail } from "html-splicer/email";
import { findProduct, hours, linesOf, products } from "./stock.js";

function inLayout({ builder }, page, status = 200) {
  return { template: builder.load("layout").sub("page", page), status };
}

export function notFound(visit) {
  return inLayout(visit, visit.builder.load("not-found"), 404);
}

export function catalogue(visit) {
  const pager = paginate({ total: products.length, page: visit.query.get("page"), size: 6 });
  const shown = products.slice(pager.offset, pager.offset + pager.limit);
  return inLayout(visit, visit.builder.load("catalogue").sub({ products: shown, pager }));
}

export function product(visit) {
  const found = findProduct(visit.query.get("id"));
  if (found === undefined) return notFound(visit);
  return inLayout(
    visit,
    visit.builder.load("product").sub(found, { description: found.descriptions[visit.session.language] }),
  );
}

function cartPage({ builder, session }) {
  const { lines, total } = linesOf(session.cart);
  const row = builder.load("cart-row");
  let page = builder.load("cart").sub("summary", { count: lines.length, total });
  for (const line of lines) page = page.ins("cart", row.sub(line));
  return page.insComplete();
}

export function cart(visit) {
  return inLayout(visit, cartPage(visit));
}

export function changeCart(visit) {
  const { form, session } = visit;
  const id = form.get("id");
  if (findProduct(id) === undefined) return notFound(visit);
  const quantity = (session.cart.get(id) ?? 0) + (form.get("change") === "-1" ? -1 : 1);
  if (quantity > 0) session.cart.set(id, quantity);
  else session.cart.delete(id);
  return visit.wantsFragment ? { template: cartPage(visit), fragment: "cart" } : { redirect: "/cart" };
}

export function checkout(visit, errors = { name: false, email: false }, status = 200) {
  if (visit.session.cart.size === 0) return { redirect: "/cart" };
  return inLayout(visit, visit.builder.load("checkout").sub({ form: visit.form, errors }), status);
}

export function placeOrder(visit) {
  const { form, session } = visit;
  const errors = { name: !form.get("name")?.trim(), email: !/^[^\s@]+@[^\s@]+$/.test(form.get("email") ?? "") };
  if (errors.name || errors.email || session.cart.size === 0) return checkout(visit, errors, 422);
  session.order = { name: form.get("name"), note: form.get("note"), ...linesOf(session.cart) };
  session.cart.clear();
  return { redirect: "/thanks" };
}

export function thanks(visit) {
  const { order } = visit.session;
  return order === undefined ? { redirect: "/" } : inLayout(visit, visit.builder.load("thanks").sub(order));
}

export function about(visit) {
  const days = hours.map((day) => ({ ...day, name: day.names[visit.session.language] }));
  return inLayout(visit, visit.builder.load("about").sub({ hours: days }));
}

export function switchLanguage({ query, session, referrer }) {
  session.language = query.get("to") === "de" ? "de" : "en";
  // Back to the page that it came from, but never to another host.
  return { redirect: /^\/\w+$/.test(referrer?.pathname ?? "") ? referrer.pathname + referrer.search : "/" };
}

const SAMPLE_ORDER = { name: "Customer", ...linesOf(new Map([["1", 2]])) };

export function emailPreview({ builder, session }) {
  // A real shop would pass `html` and `attachments` to Nodemailer. A browser needs the images inline.
  let { html, attachments } = renderEmail(builder, "email/order", { data: session.order ?? SAMPLE_ORDER });
  for (const { cid, contentType, content } of attachments) {
    html = html.replaceAll(`cid:${cid}`, `data:${contentType};base64,${content.toString("base64")}`);
  }
  return { template: builder.newTemplate('<template removeTag sub="html"></template>').sub({ html: trusted(html) }) };
}
