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

  get lines(): Line[] {
    return [...this.#lines.values()];
  }

  get count(): number {
    return this.lines.reduce((count, { quantity }) => count + quantity, 0);
  }

  get total(): number {
    return this.lines.reduce((total, { sum }) => total + sum, 0);
  }

  /** Adds or takes away packets, within the stock. Returns the product's line, if it still has one. */
  change(product: Product, by: number): Line | undefined {
    const quantity = Math.min((this.#lines.get(product.id)?.quantity ?? 0) + by, product.stock);
    if (quantity > 0) this.#lines.set(product.id, { product, quantity, sum: product.price * quantity });
    else this.#lines.delete(product.id);
    return this.#lines.get(product.id);
  }
}
