// An ordinary page: a layout with a menu, and cards with links, class toggles and conditions. This is its source for
// each kind of engine. No white space between tags, since Pug writes none.
const HEAD =
  '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="img/icon.svg"><link rel="stylesheet" href="css/books.css">';
const FOOTER =
  '<footer class="footer"><a href="about">About us</a><a href="delivery">Delivery</a><a href="privacy">Privacy</a></footer><script src="js/books.js"></script>';

/** A card whose names start with `of`. */
function splicerCard(of, each = "") {
  return [
    `<article class="book"${each} sub:class.sold-out="not ${of}stock" sub:data-isbn="${of}isbn">`,
    `<a class="book-link" sub:href="books/{${of}isbn}"><img class="book-cover" sub:src="${of}cover" sub:alt="${of}title"></a>`,
    `<h2 class="book-title" sub="${of}title"></h2><p class="book-author" sub="by {${of}author}"></p>`,
    `<span class="badge" if="${of}isNew">New</span><p class="book-blurb" sub="${of}blurb"></p>`,
    `<b class="price" sub:class.reduced="${of}isReduced" sub="${of}price"></b>`,
    `<small class="stock" if="${of}stock" sub="{${of}stock} in stock"></small></article>`,
  ].join("");
}

const CARDS = `<h1 sub="heading"></h1><div class="shelf">${splicerCard("book.", ' each="book in books"')}</div>`;

export const splicerFiles = {
  "layout.html": [
    `${HEAD}<title sub="page.title"></title></head><body><nav class="menu">`,
    '<a class="menu-item" each="entry in menu" sub:href="entry.path" sub:class.current="entry.isCurrent" sub="entry.label"></a>',
    '<a class="account" href="account" if="reader" sub="reader.name"></a>',
    `</nav><main sub="page.content"></main>${FOOTER}</body></html>`,
  ].join(""),
  "whole.html": `<html extends="layout"><title bind="page.title" sub="heading"></title><main bind="page.content">${CARDS}</main></html>`,
  "page.html": `<title bind="title" sub="heading"></title><main bind="content">${CARDS}</main>`,
  "empty.html":
    '<title bind="title" sub="heading"></title><main bind="content"><h1 sub="heading"></h1><div class="shelf" ins="shelf.card"></div></main>',
  "card.html": `<div bind="card">${splicerCard("")}</div>`,
};

/** The page for an engine that works on text. It is one template with no layout, which is that engine's best case. */
export function textShelf({ top, out, each, when, unless }) {
  const entry = `<a class="menu-item${when("entry.isCurrent", " current")}" href="${out("entry.path")}">${out("entry.label")}</a>`;
  const card = [
    `<article class="book${unless("book.stock", " sold-out")}" data-isbn="${out("book.isbn")}">`,
    `<a class="book-link" href="books/${out("book.isbn")}"><img class="book-cover" src="${out("book.cover")}" alt="${out("book.title")}"></a>`,
    `<h2 class="book-title">${out("book.title")}</h2><p class="book-author">by ${out("book.author")}</p>`,
    when("book.isNew", '<span class="badge">New</span>'),
    `<p class="book-blurb">${out("book.blurb")}</p><b class="price${when("book.isReduced", " reduced")}">${out("book.price")}</b>`,
    when("book.stock", `<small class="stock">${out("book.stock")} in stock</small>`),
    "</article>",
  ].join("");
  return [
    `${HEAD}<title>${out(`${top}heading`)}</title></head><body><nav class="menu">${each("entry", `${top}menu`, entry)}`,
    when(`${top}reader`, `<a class="account" href="account">${out(`${top}reader.name`)}</a>`),
    `</nav><main><h1>${out(`${top}heading`)}</h1><div class="shelf">${each("book", `${top}books`, card)}</div></main>`,
    `${FOOTER}</body></html>`,
  ].join("");
}

export const pugShelf = `doctype html
html(lang="en")
  head
    meta(charset="utf-8")
    meta(name="viewport" content="width=device-width, initial-scale=1")
    link(rel="icon" href="img/icon.svg")
    link(rel="stylesheet" href="css/books.css")
    title= self.heading
  body
    nav.menu
      each entry in self.menu
        a(class=entry.isCurrent ? "menu-item current" : "menu-item" href=entry.path)= entry.label
      if self.reader
        a.account(href="account")= self.reader.name
    main
      h1= self.heading
      .shelf
        each book in self.books
          article(class=book.stock ? "book" : "book sold-out" data-isbn=book.isbn)
            a.book-link(href="books/" + book.isbn)
              img.book-cover(src=book.cover alt=book.title)
            h2.book-title= book.title
            p.book-author by #{book.author}
            if book.isNew
              span.badge New
            p.book-blurb= book.blurb
            b(class=book.isReduced ? "price reduced" : "price")= book.price
            if book.stock
              small.stock #{book.stock} in stock
    | ${FOOTER}`;
