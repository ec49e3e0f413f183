// The cart as the shop's handler splices it, for the preview. Its count and total are in _all.data.json.
const lines = [
  { product: { id: "1", name: "Sencha", stock: 40 }, quantity: 2, sum: 13 },
  { product: { id: "2", name: "Assam", stock: 1 }, quantity: 1, sum: 5.2 },
];

export default function spliceCart(builder) {
  let page = builder.load("cart");
  const row = page.fragment("row", { outer: true });
  for (const line of lines) page = page.ins("lines", row.sub(line));
  return page.insComplete();
}
