// Immutable templates the obvious way: each operation clones a document.
import { JSDOM } from "jsdom";
import { CART_FOOT, CART_HEAD, splicerPages } from "./pages.js";

const parser = new new JSDOM("").window.DOMParser();
const rowDocument = parser.parseFromString(`<table>${splicerPages.row}</table>`, "text/html");
const cartDocument = parser.parseFromString(CART_HEAD + CART_FOOT, "text/html");

export function clonedCart(items) {
  let page = cartDocument;
  for (const item of items) {
    const filled = rowDocument.cloneNode(true);
    for (const cell of filled.querySelectorAll("[sub]")) {
      cell.textContent = item[cell.getAttribute("sub")];
      cell.removeAttribute("sub");
    }
    page = page.cloneNode(true);
    page.querySelector("tbody").append(page.importNode(filled.querySelector("tr"), true));
  }
  return Buffer.from(`<!DOCTYPE html>${page.documentElement.outerHTML}`);
}
