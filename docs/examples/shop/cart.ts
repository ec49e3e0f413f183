import { randomUUID } from "node:crypto";
import type { Product } from "./stock.js";

/** Some packets of one tea. */
export interface Line {
  readonly product: Product;
  readonly quantity: number;
  readonly sum: number;
}

/** What a customer has picked. Templates read its getters like any other property. */
export class Cart {
  readonly #lines = new Map<string, Line>();

  /** New after each change. The checkout form sends it back, to say which cart the customer saw. */
  revision: string = randomUUID();

  get lines(): Line[] {
    return [...this.#lines.values()];
  }

  get count(): number {
    return this.lines.reduce((count, { quantity }) => count + quantity, 0);
  }

  get total(): number {
    return this.lines.reduce((total, { sum }) => total + sum, 0);
  }

  /** A cart reserves nothing, so other customers may have bought what it holds. */
  get exceedsStock(): boolean {
    return this.lines.some(({ product, quantity }) => quantity > product.stock);
  }

  /** Adds a packet, and tells whether there was one to add. */
  add(product: Product): boolean {
    const quantity = this.#quantityOf(product) + 1;
    if (quantity > product.stock) return false;
    this.#set(product, quantity);
    return true;
  }

  /** Takes a packet away, but never the last: one click too many must not drop the line. */
  subtract(product: Product): void {
    const quantity = this.#quantityOf(product) - 1;
    if (quantity > 0) this.#set(product, quantity);
  }

  remove(product: Product): void {
    this.#set(product, 0);
  }

  #quantityOf(product: Product): number {
    return this.#lines.get(product.id)?.quantity ?? 0;
  }

  #set(product: Product, quantity: number): void {
    if (quantity > 0) this.#lines.set(product.id, { product, quantity, sum: product.price * quantity });
    else this.#lines.delete(product.id);
    this.revision = randomUUID();
  }
}
