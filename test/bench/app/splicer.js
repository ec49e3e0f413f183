// The page as this library's manual would have it written, and the three ways to make it.
import { TemplateBuilder } from "html-splicer";
import { data } from "./data.js";
import { BASE, footer, head } from "./shared.js";

const results = (list) => `
  <h1 sub="{search.total | number} stays for {search.text}"></h1>${list}
  <nav class="pages">
    <a each="n in pages" class="page" sub:class.current="n == search.page" sub:href="search?q={search.text}&page={n}" sub="n"></a>
  </nav>`;
const title = (name) => `<title bind="${name}" sub="Stays for {search.text}"></title>`;
const LOOP = '<div class="results"><x-stay each="stay in stays" sub:stay="stay"></x-stay></div>';

const FILES = {
  layout: `<!DOCTYPE html><html lang="en"><head>${head("")}<title sub="page.title"></title></head><body>
    <header>
      <a each="entry in menu" class="tab" sub:class.current="entry.key == section" sub:href="go/{entry.key}" sub="entry.label"></a>
      <b if="guest" sub="guest.name"></b>
    </header>
    <main sub="page.content"></main><footer>${footer("")}</footer></body></html>`,
  badge: '<span props="tone label" sub:class="badge badge-{tone}" sub="label"></span>',
  price: `<p props="now usual" class="price">
    <s if="usual > now" sub="usual | currency:USD"></s><b sub="now | currency:USD"></b> a night</p>`,
  stay: `<article props="stay" class="stay" sub:class.full="stay.roomsLeft == 0" sub:id="stay-{stay.id}">
    <a sub:href="stays/{stay.id}"><img sub:src="photos/{stay.id}.jpg" sub:alt="stay.name"></a>
    <h2 sub="stay.name"></h2>
    <a class="place" sub:href="search?town={stay.place.town}" sub="{stay.place.town}, {stay.place.country | upper}"></a>
    <x-badge if="stay.host.level == 'top'" tone="gold" sub:label="Top host {stay.host.name}"></x-badge>
    <x-badge if="stay.roomsLeft == 0" tone="grey" label="Fully booked"></x-badge>
    <x-badge else-if="stay.roomsLeft < 3" tone="red" sub:label="Only {stay.roomsLeft} left"></x-badge>
    <p sub="stay.summary"></p>
    <ul><li each="feature in stay.features" sub="feature"></li></ul>
    <p class="score" sub:class.high="stay.score >= 9" sub="{stay.score} from {stay.reviews, plural, one {# review} other {# reviews}}"></p>
    <x-price sub:now="stay.price.night" sub:usual="stay.price.usual"></x-price>
  </article>`,
  whole: `<html extends="layout">${title("page.title")}<main bind="page.content">${results(LOOP)}</main></html>`,
  page: `${title("title")}<main bind="content">${results(LOOP)}</main>`,
  empty: `${title("title")}<main bind="content">${results('<div class="results" ins="results.row"></div>')}</main>`,
  row: '<div bind="row"><x-stay sub:stay="stay"></x-stay></div>',
};

const builder = new TemplateBuilder({
  // Pug and Preact write no white space between tags.
  roots: new Map(Object.entries(FILES).map(([name, source]) => [name, source.replace(/\n */g, "")])),
  components: { "x-stay": "stay", "x-badge": "badge", "x-price": "price" },
  reload: false,
});

const inLayout = (page) => builder.load("layout").sub("page", page).renderBytes(data, BASE);

export const ways = {
  "one call": () => builder.load("whole").renderBytes(data, BASE),
  handler: () => inLayout(builder.load("page").sub(data)),
  "ins rows"() {
    const row = builder.load("row");
    let page = builder.load("empty").sub(data);
    for (const stay of data.stays) page = page.ins("results", row.sub({ stay }));
    return inLayout(page.insComplete());
  },
};
