// The pages that are raced against other engines, each from data to UTF-8 bytes.
import * as app from "./app/index.js";
import * as data from "./data.js";
import { byHand, CART_FOOT, CART_HEAD, splicerPages } from "./pages.js";
import { peers } from "./peers.js";
import { assertSamePage, BASE, withBase } from "./same-page.js";
import { builder, ways } from "./shelf-ways.js";
import { median, microsecondsPerCall, race } from "./timing.js";
import { renderManyTemplates } from "./variety.js";

const [catalogue, table, row, cart] = ["catalogue", "table", "row", "cart"].map((name) =>
  builder.newTemplate(splicerPages[name]),
);

function cartOf(engine) {
  let html = CART_HEAD;
  for (const item of data.cartItems) html += engine.row(item);
  return html + CART_FOOT;
}

function splicedCart() {
  let page = cart;
  for (const item of data.cartItems) page = page.ins("cart", row.sub(item));
  return page.getBytes();
}

// `render` makes the page with one of the other `engines`, `own` are this library's ways, and `apart` gives ways too
// slow to race.
const WORKLOADS = {
  app: {
    title: "An application's page, with components, filters and a base URL",
    engines: app.engines,
    render: (engine) => engine(app.data),
    own: app.ways,
  },
  page: {
    title: "An ordinary page",
    render: (engine) => engine.shelf(data.shelf),
    own: Object.fromEntries(
      Object.entries(ways).flatMap(([name, make]) => [
        [name, () => make(data.shelf).renderBytes(data.shelf)],
        [withBase(name), () => make(data.shelf).renderBytes(data.shelf, BASE)],
      ]),
    ),
  },
  catalogue: {
    title: "Catalogue",
    render: (engine) => engine.catalogue(data.catalogue),
    hasFloors: true,
    own: {
      renderBytes: () => catalogue.renderBytes(data.catalogue),
      [withBase("renderBytes")]: () => catalogue.renderBytes(data.catalogue, BASE),
      render: () => Buffer.from(catalogue.render(data.catalogue)),
    },
  },
  table: {
    title: "Table",
    render: (engine) => engine.table(data.table),
    hasFloors: true,
    own: { renderBytes: () => table.renderBytes(data.table) },
  },
  insertions: {
    title: "100 insertions",
    render: cartOf,
    hasFloors: true,
    own: { getBytes: splicedCart },
    async apart() {
      const { clonedCart } = await import("./cloned-cart.js");
      return { "cloned jsdom documents": () => clonedCart(data.cartItems) };
    },
  },
};

/** The median microseconds of every way to make that page, after a check that all make the same one. */
export async function raceWorkload(workload) {
  const { title, engines = peers, render, own, hasFloors, apart } = WORKLOADS[workload];
  const expected = Buffer.from(render(hasFloors ? byHand : engines.Pug)).toString();
  const actions = { ...own };
  for (const [name, engine] of Object.entries(engines)) actions[name] = () => Buffer.from(render(engine));
  if (hasFloors) {
    actions["floor: by hand"] = () => Buffer.from(render(byHand));
    actions["floor: encoding alone"] = () => Buffer.from(expected);
  }
  for (const [name, action] of Object.entries(actions)) assertSamePage(name, action(), expected);

  renderManyTemplates();
  const times = race(actions);
  // After the others, which would otherwise pay for their garbage.
  for (const [name, action] of Object.entries((await apart?.()) ?? {})) {
    assertSamePage(name, action(), expected);
    times[name] = median([1, 2, 3].map(() => microsecondsPerCall(action, 1)));
  }
  const fastestPeer = Math.min(...Object.keys(engines).map((name) => times[name]));
  return { title, bytes: Buffer.byteLength(expected), times, fastestPeer };
}
