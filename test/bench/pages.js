// The pages of the benchmark, once for each kind of engine. No white space between tags, since Pug writes none.
import { pugShelf, textShelf } from "./shelf.js";

const HEAD = '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><link rel="stylesheet" href="css/shop.css">';
const BUY =
  '<form class="card-form d-flex align-items-center gap-2" method="post" action="cart"><label class="form-label visually-hidden">Quantity</label><input class="form-control form-control-sm" type="number" name="quantity" value="1"><button class="btn btn-primary btn-sm" type="submit">Add to cart</button></form>';
const TABLE_HEAD =
  "<!DOCTYPE html><html><head><title>Sayings</title></head><body><table><tr><th>id</th><th>message</th></tr>";
const TABLE_FOOT = "</table></body></html>";
export const CART_HEAD = "<!DOCTYPE html><html><head><title>Cart</title></head><body><table><tbody>";
export const CART_FOOT = "</tbody></table></body></html>";

export const splicerPages = {
  catalogue: [
    `${HEAD}<title sub="title"></title></head><body><main class="container">`,
    '<section class="category" each="category in categories"><h2 sub="category.name"></h2><div class="row">',
    '<article class="card col-md-4 shadow-sm" each="product in category.products">',
    '<a class="card-link" sub:href="products/{product.id}"><img class="card-img-top" loading="lazy" sub:src="product.image" sub:alt="product.name"></a>',
    '<div class="card-body"><h3 class="card-title" sub="product.name"></h3><span class="badge" if="product.onSale">Sale</span>',
    '<p class="card-text" sub="product.description"></p><p class="price" sub="product.price"></p>',
    '<ul class="tags"><li class="tag" each="tag in product.tags" sub="tag"></li></ul>',
    '<ul class="sizes"><li class="size" each="size in product.sizes" sub="{size.label}: {size.stock} left"></li></ul>',
    `${BUY}</div></article></div></section></main></body></html>`,
  ].join(""),
  table: `${TABLE_HEAD}<tr each="row in rows"><td sub="row.id"></td><td sub="row.message"></td></tr>${TABLE_FOOT}`,
  row: '<tbody bind="row"><tr><td sub="name"></td><td sub="quantity"></td><td sub="price"></td></tr></tbody>',
  cart: CART_HEAD.replace("<tbody>", '<tbody ins="cart.row">') + CART_FOOT,
};

/** The same pages for an engine that works on text, given how it spells a value, a loop and a condition. */
export function textPages(syntax) {
  const { top, out, each, when } = syntax;
  const card = [
    `<article class="card col-md-4 shadow-sm"><a class="card-link" href="products/${out("product.id")}">`,
    `<img class="card-img-top" loading="lazy" src="${out("product.image")}" alt="${out("product.name")}"></a>`,
    `<div class="card-body"><h3 class="card-title">${out("product.name")}</h3>`,
    when("product.onSale", '<span class="badge">Sale</span>'),
    `<p class="card-text">${out("product.description")}</p><p class="price">${out("product.price")}</p>`,
    `<ul class="tags">${each("tag", "product.tags", `<li class="tag">${out("tag")}</li>`)}</ul><ul class="sizes">`,
    each("size", "product.sizes", `<li class="size">${out("size.label")}: ${out("size.stock")} left</li>`),
    `</ul>${BUY}</div></article>`,
  ].join("");
  const section = `<section class="category"><h2>${out("category.name")}</h2><div class="row">${each("product", "category.products", card)}</div></section>`;
  const tableRow = `<tr><td>${out("row.id")}</td><td>${out("row.message")}</td></tr>`;
  return {
    shelf: textShelf(syntax),
    catalogue: `${HEAD}<title>${out(`${top}title`)}</title></head><body><main class="container">${each("category", `${top}categories`, section)}</main></body></html>`,
    table: TABLE_HEAD + each("row", `${top}rows`, tableRow) + TABLE_FOOT,
    row: `<tr><td>${out(`${top}name`)}</td><td>${out(`${top}quantity`)}</td><td>${out(`${top}price`)}</td></tr>`,
  };
}

export const pugPages = {
  shelf: pugShelf,
  catalogue: `doctype html
html(lang="en")
  head
    meta(charset="utf-8")
    link(rel="stylesheet" href="css/shop.css")
    title= self.title
  body: main.container
    each category in self.categories
      section.category
        h2= category.name
        .row
          each product in category.products
            article.card.col-md-4.shadow-sm
              a.card-link(href="products/" + product.id)
                img.card-img-top(loading="lazy" src=product.image alt=product.name)
              .card-body
                h3.card-title= product.name
                if product.onSale
                  span.badge Sale
                p.card-text= product.description
                p.price= product.price
                ul.tags
                  each tag in product.tags
                    li.tag= tag
                ul.sizes
                  each size in product.sizes
                    li.size #{size.label}: #{size.stock} left
                | ${BUY}`,
  table: `doctype html
html
  head: title Sayings
  body: table
    tr
      th id
      th message
    each row in self.rows
      tr
        td= row.id
        td= row.message`,
  row: "tr\n  td= self.name\n  td= self.quantity\n  td= self.price",
};

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const safe = (text) => (/[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (char) => ENTITIES[char]) : text);

function cardByHand({ id, image, name, onSale, description, price, tags, sizes }) {
  let html = `<article class="card col-md-4 shadow-sm"><a class="card-link" href="products/${id}"><img class="card-img-top" loading="lazy" src="${safe(image)}" alt="${safe(name)}"></a><div class="card-body"><h3 class="card-title">${safe(name)}</h3>`;
  if (onSale) html += '<span class="badge">Sale</span>';
  html += `<p class="card-text">${safe(description)}</p><p class="price">${safe(price)}</p><ul class="tags">`;
  for (const tag of tags) html += `<li class="tag">${safe(tag)}</li>`;
  html += '</ul><ul class="sizes">';
  for (const size of sizes) html += `<li class="size">${safe(size.label)}: ${size.stock} left</li>`;
  return `${html}</ul>${BUY}</div></article>`;
}

export const byHand = {
  catalogue({ title, categories }) {
    let html = `${HEAD}<title>${safe(title)}</title></head><body><main class="container">`;
    for (const { name, products } of categories) {
      html += `<section class="category"><h2>${safe(name)}</h2><div class="row">`;
      for (const product of products) html += cardByHand(product);
      html += "</div></section>";
    }
    return `${html}</main></body></html>`;
  },
  table({ rows }) {
    let html = TABLE_HEAD;
    for (const { id, message } of rows) html += `<tr><td>${id}</td><td>${safe(message)}</td></tr>`;
    return html + TABLE_FOOT;
  },
  row: ({ name, quantity, price }) => `<tr><td>${safe(name)}</td><td>${quantity}</td><td>${safe(price)}</td></tr>`,
};
