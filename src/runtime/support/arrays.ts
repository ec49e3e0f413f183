/**
 * An array of the arguments, with no spare room. A literal would do, but the engine notes that those made at load live
 * long. It then puts all from the same line among its old objects, where a request's garbage is costly.
 */
export function arrayOf<Item>(...items: Item[]): Item[] {
  return items;
}
