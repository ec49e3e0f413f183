// What a real shop would keep in its database.
const KINDS = {
  green: {
    en: "Fresh and grassy. Brew for two minutes at 75 °C.",
    de: "Frisch und grasig. Zwei Minuten bei 75 °C ziehen lassen.",
  },
  black: { en: "Malty and strong. Brew for four minutes.", de: "Malzig und kräftig. Vier Minuten ziehen lassen." },
  oolong: { en: "Floral, and good for three infusions.", de: "Blumig und gut für drei Aufgüsse." },
  herbal: { en: "Sweet, with no caffeine.", de: "Süß und ohne Koffein." },
};

export const products = [
  ["Sencha", "green", 6.5],
  ["Assam", "black", 5.2],
  ["Rooibos", "herbal", 4.4],
  ["Tieguanyin", "oolong", 9.8],
  ["Darjeeling", "black", 8.9],
  ["Longjing", "green", 11],
  ["Dong Ding", "oolong", 10.5],
  ["Honeybush", "herbal", 4.9],
  ["Earl Grey", "black", 5.6],
  ["Genmaicha", "green", 5.9],
].map(([name, kind, price], index) => ({
  id: String(index + 1),
  name,
  price,
  image: `img/${kind}.svg`,
  descriptions: KINDS[kind],
}));

export function findProduct(id) {
  return products.find((product) => product.id === id);
}

/** The lines of a cart, which maps the ids of products to quantities. */
export function linesOf(cart) {
  const lines = [...cart].map(([id, quantity]) => {
    const { name, price } = findProduct(id);
    return { id, name, quantity, sum: price * quantity };
  });
  return { lines, total: lines.reduce((total, { sum }) => total + sum, 0) };
}

export const hours = [
  { names: { en: "Monday to Friday", de: "Montag bis Freitag" }, opens: "09:00", closes: "18:30" },
  { names: { en: "Saturday", de: "Samstag" }, opens: "10:00", closes: "14:00" },
];
