// What a real shop would keep in its database. Templates get these records as they are.
import type { Language } from "./builders.js";

type Translated = Readonly<Record<Language, string>>;

/** A node of the tree of categories. */
export interface Category {
  readonly id: string;
  readonly names: Translated;
  readonly children: readonly Category[];
}

/** A tea. `stock` counts packets. */
export interface Product {
  readonly id: string;
  readonly name: string;
  readonly categoryId: string;
  readonly price: number;
  stock: number;
  readonly image: string;
  readonly addedAt: Date;
  readonly descriptions: Translated;
}

function category(id: string, en: string, de: string, ...children: Category[]): Category {
  return { id, names: { en, de }, children };
}

/** The root of the tree. */
export const categories = category(
  "all",
  "Our teas",
  "Unsere Tees",
  category(
    "green",
    "Green",
    "Grün",
    category("japan", "Japanese", "Japanisch"),
    category("china", "Chinese", "Chinesisch"),
  ),
  category(
    "black",
    "Black",
    "Schwarz",
    category("india", "Indian", "Indisch"),
    category("blends", "Blends", "Mischungen"),
  ),
  category("oolong", "Oolong", "Oolong"),
  category("herbal", "Herbal", "Kräuter"),
);

const DESCRIPTIONS = {
  green: {
    en: "Fresh and grassy. Brew for two minutes at 75 °C.",
    de: "Frisch und grasig. Zwei Minuten bei 75 °C ziehen lassen.",
  },
  black: { en: "Malty and strong. Brew for four minutes.", de: "Malzig und kräftig. Vier Minuten ziehen lassen." },
  oolong: { en: "Floral, and good for three infusions.", de: "Blumig und gut für drei Aufgüsse." },
  herbal: { en: "Sweet, with no caffeine.", de: "Süß und ohne Koffein." },
};

const ROWS = [
  ["Sencha", "green", "japan", 6.5, 40],
  ["Assam", "black", "india", 5.2, 3],
  ["Rooibos", "herbal", "herbal", 4.4, 25],
  ["Tieguanyin", "oolong", "oolong", 9.8, 0],
  ["Darjeeling", "black", "india", 8.9, 12],
  ["Longjing", "green", "china", 11, 1],
  ["Dong Ding", "oolong", "oolong", 10.5, 8],
  ["Honeybush", "herbal", "herbal", 4.9, 30],
  ["Earl Grey", "black", "blends", 5.6, 18],
  ["Genmaicha", "green", "japan", 5.9, 5],
] as const;

const products = ROWS.map(([name, kind, categoryId, price, stock], index): Product => {
  const image = `img/${kind}.svg`;
  const addedAt = new Date(Date.UTC(2026, index, 1, 8));
  return { id: String(index + 1), name, categoryId, price, stock, image, addedAt, descriptions: DESCRIPTIONS[kind] };
});

/** When the shop is open. */
export const hours = [
  { names: { en: "Monday to Friday", de: "Montag bis Freitag" }, opens: "09:00", closes: "18:30" },
  { names: { en: "Saturday", de: "Samstag" }, opens: "10:00", closes: "14:00" },
];

function withDescendants(parent: Category): Category[] {
  return [parent, ...parent.children.flatMap(withDescendants)];
}

/** The category with this id, at any depth. */
export function findCategory(id: string): Category | undefined {
  return withDescendants(categories).find((candidate) => candidate.id === id);
}

/** The product with this id. */
export function findProduct(id: string | null): Product | undefined {
  return products.find((product) => product.id === id);
}

/** The products of a category and of those below it. */
export function productsIn(shelf: Category): Product[] {
  const ids = withDescendants(shelf).map(({ id }) => id);
  return products.filter(({ categoryId }) => ids.includes(categoryId));
}
