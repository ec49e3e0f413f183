// A cart that holds more than is left. The rest of this state is in cart.short.data.json.
const line = { product: { id: "6", name: "Longjing", stock: 1 }, quantity: 2, sum: 22 };

export default function spliceCart(builder) {
  const page = builder.load("cart");
  return page.ins("lines", page.fragment("row", { outer: true }).sub(line)).insComplete();
}
