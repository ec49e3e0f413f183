// The page in Pug, with mixins. Pug joins a layout to its page as it compiles, so one template costs the same.
import pug from "pug";
import { BASE, footer, head, helpers } from "./shared.js";

const SOURCE = `doctype html
mixin badge(tone, label)
  span(class="badge badge-" + tone)= label
mixin price(now, usual)
  p.price
    if usual > now
      s= self.helpers.money(usual)
    b= self.helpers.money(now)
    |  a night
mixin stay(stay)
  article(class=stay.roomsLeft === 0 ? "stay full" : "stay" id="stay-" + stay.id)
    a(href="${BASE}/stays/" + stay.id)
      img(src="${BASE}/photos/" + stay.id + ".jpg" alt=stay.name)
    h2= stay.name
    a.place(href="${BASE}/search?town=" + self.helpers.encode(stay.place.town)) #{stay.place.town}, #{self.helpers.upper(stay.place.country)}
    if stay.host.level === "top"
      +badge("gold", "Top host " + stay.host.name)
    if stay.roomsLeft === 0
      +badge("grey", "Fully booked")
    else if stay.roomsLeft < 3
      +badge("red", "Only " + stay.roomsLeft + " left")
    p= stay.summary
    ul
      each feature in stay.features
        li= feature
    p(class=stay.score >= 9 ? "score high" : "score") #{stay.score} from #{self.helpers.reviews(stay.reviews)}
    +price(stay.price.night, stay.price.usual)
html(lang="en")
  head
    | ${head(`${BASE}/`)}
    title Stays for #{self.search.text}
  body
    header
      each entry in self.menu
        a(class=entry.key === self.section ? "tab current" : "tab" href="${BASE}/go/" + entry.key)= entry.label
      if self.guest
        b= self.guest.name
    main
      h1 #{self.helpers.number(self.search.total)} stays for #{self.search.text}
      .results
        each stay in self.stays
          +stay(stay)
      nav.pages
        each n in self.pages
          a(class=n === self.search.page ? "page current" : "page" href="${BASE}/search?q=" + self.helpers.encode(self.search.text) + "&page=" + n)= n
    footer ${footer(`${BASE}/`)}`;

const page = pug.compile(SOURCE, { compileDebug: false, self: true });

export const renderWithPug = (data) => page({ helpers, ...data });
