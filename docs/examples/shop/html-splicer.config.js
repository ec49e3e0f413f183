// The builder's options, for the shop and for the commands check, extract, preview and types.

/** @satisfies {import("html-splicer").BuilderOptions} */
export default {
  roots: new URL("../../../templates/", import.meta.url),
  components: { "x-category": "parts/category", "x-field": "parts/field", "x-stock": "parts/stock" },
  globals: {
    site: { name: "Corner Shop" },
    language: "en",
    otherLanguage: "de",
    countries: ["AT", "DE", "FR", "IE", "NL"],
  },
};
