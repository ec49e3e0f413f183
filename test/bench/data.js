const ADJECTIVES = ["Smoked", "Wild", "Crème", "First flush", "Roasted", "Jasmine", "Highland", "Süßholz"];
const NOUNS = ["oolong", "sencha", "rooibos", "pu-erh & rose", "chai", "maté", "darjeeling"];
const TAGS = ["organic", "loose leaf", "caffeine-free", "fair trade", "small batch", "gift"];

function product(id) {
  const name = `${ADJECTIVES[id % 8]} ${NOUNS[id % 7]} no. ${id}`;
  return {
    id,
    name,
    image: `img/products/${id}.jpg`,
    description: `${name} is picked by hand and packed within the week. Brew it for ${2 + (id % 4)} minutes.`,
    price: `€${(3 + (id % 17) * 1.25).toFixed(2)}`,
    onSale: id % 3 === 0,
    tags: [TAGS[id % 6], TAGS[(id + 2) % 6], TAGS[(id + 3) % 6]],
    sizes: [50, 100, 250].map((grams) => ({ label: `${grams} g`, stock: (id * grams) % 97 })),
  };
}

export const catalogue = {
  title: "Corner Shop – all teas",
  categories: ["Black", "Green", "Herbal & fruit", "Oolong", "Thé blanc"].map((name, index) => ({
    name,
    products: Array.from({ length: 40 }, (_, offset) => product(index * 40 + offset + 1)),
  })),
};

const MESSAGES = [
  "The kettle is on; the rest can wait.",
  '<script>alert("This must show as text.");</script>',
  "Milk first & questions later.",
  "お茶をどうぞ",
  "Steep for 3 < t < 5 minutes, then pour.",
  "A watched pot does boil, but it takes just as long.",
  "Any cupboard holds one more tin than it has room for.",
];

export const table = {
  rows: Array.from({ length: 13 }, (_, index) => ({ id: index + 1, message: MESSAGES[index % MESSAGES.length] })),
};

export const cartItems = Array.from({ length: 100 }, (_, index) => {
  const { name, price } = product(index + 1);
  return { name, price, quantity: 1 + (index % 5) };
});

const TITLES = ["The Salt Road", "A Winter of Bees", "Maps & Margins", "Night Ferry", "The Glass Orchard", "Low Tide"];
const AUTHORS = ["Ada Brook", "Tomás Reyes", "Mina O'Hara", "Jon Vale", "Priya Nair"];
const SHELVES = ["Home", "Fiction", "History", "Science", "Children", "Offers"];

function book(index) {
  const isbn = String(9780000001000 + index * 37);
  return {
    isbn,
    title: `${TITLES[index % 6]} ${1 + Math.floor(index / 6)}`,
    author: AUTHORS[index % 5],
    cover: `img/covers/${isbn}.jpg`,
    blurb: `A story of ${180 + index * 11} pages that begins at a harbour and ends far from one.`,
    price: `$${(7 + (index % 9) * 1.5).toFixed(2)}`,
    stock: (index * 5) % 7,
    isNew: index % 4 === 0,
    isReduced: index % 3 === 1,
  };
}

// Through JSON, so that the strings are flat, as those from a database are.
export const shelf = JSON.parse(
  JSON.stringify({
    heading: "Fiction",
    reader: { name: "Sam Ito" },
    menu: SHELVES.map((label) => ({ label, path: `shelves/${label.toLowerCase()}`, isCurrent: label === "Fiction" })),
    books: Array.from({ length: 20 }, (_, index) => book(index)),
  }),
);
