// What the handlers give each page. `tsc` holds the handlers to it, and `check --types` the templates.
import type { Pagination } from "html-splicer";
import type { Cart } from "./cart.js";
import type { Errors, Order } from "./orders.js";
import type { Review } from "./reviews.js";
import type { Category, hours, Product } from "./stock.js";

declare module "html-splicer" {
  // From the hook in send.ts, so no handler has to pass it.
  interface SharedData {
    cart: Cart;
  }

  interface PageData {
    about: { hours: typeof hours };
    cart: { refused: Product | undefined };
    catalogue: { categories: Category; shelf: Category; products: Product[]; pager: Pagination };
    checkout: { form: URLSearchParams | null; errors: Errors; hasCartChanged: boolean };
    "email/order": { order: Order };
    "feed.atom": { id: string; products: Product[]; updated: Date };
    "not-found": Record<never, never>;
    product: { product: Product; reviews: Promise<readonly Review[] | null> };
    "sitemap.xml": { products: Product[] };
    thanks: { order: Order };
  }
}
