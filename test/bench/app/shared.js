// What the other engines share. They resolve no links, so the base is written into their templates.
export const BASE = "/static";

const dollars = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
const numbers = new Intl.NumberFormat("en-US");

/** The filters as a careful team would write them, with each formatter made once. */
export const helpers = {
  money: (amount) => dollars.format(amount),
  number: (count) => numbers.format(count),
  reviews: (count) => `${count} ${count === 1 ? "review" : "reviews"}`,
  upper: (text) => text.toUpperCase(),
  encode: encodeURIComponent,
};

export const head = (base) =>
  `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><link rel="stylesheet" href="${base}css/site.css">`;

export const footer = (base) =>
  `<a href="${base}hosts">Become a host</a><a href="${base}terms">Terms</a><script src="${base}js/site.js"></script>`;
