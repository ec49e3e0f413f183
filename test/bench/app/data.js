const TOWNS = ["Ghent", "São Miguel", "Lake Bled", "Tromsø", "Hay-on-Wye"];
const HOUSES = ["Old Mill", "Fox & Hound", "Harbour Loft", "Orchard Barn", "Weaver's Cottage", "Signal House"];
const FEATURES = ["Garden", "Sauna", "Bed & breakfast", "Bicycles", "Fireplace"];

const stayAt = (index) => ({
  id: 4100 + index,
  name: `${HOUSES[index % 6]} ${index + 1}`,
  summary: `Sleeps ${2 + (index % 5)}, and is ${5 + index} minutes on foot from the station. Linen and towels are included.`,
  place: { town: TOWNS[index % 5], country: ["be", "pt", "si", "no", "gb"][index % 5] },
  host: { name: ["Ines", "Marek", "Siobhán"][index % 3], level: index % 4 === 0 ? "top" : "regular" },
  price: { night: 64.5 + index * 7, usual: index % 3 === 0 ? 90 + index * 7 : 64.5 + index * 7 },
  score: (70 + ((index * 7) % 30)) / 10,
  reviews: ((index * 13) % 40) + 1,
  roomsLeft: index % 7,
  features: [FEATURES[index % 5], FEATURES[(index + 2) % 5]],
});

/** A page of search results on a site that lets holiday homes. */
export const data = {
  section: "stays",
  menu: ["Stays", "Trips", "Saved", "Help"].map((label) => ({ label, key: label.toLowerCase() })),
  guest: { name: "Noor <N> Haddad" },
  search: { text: "quiet & green", total: 1284, page: 2 },
  pages: [1, 2, 3, 4, 5],
  stays: Array.from({ length: 20 }, (_, index) => stayAt(index)),
};
