// The page for engines whose expressions are JavaScript. It is one template with every component written in place,
// which is their best case.
import art from "art-template";
import ejs from "ejs";
import { Eta } from "eta";
import { html } from "ghtml";
import { BASE, footer, head, helpers } from "./shared.js";

function pageFor({ top, out, each, when }) {
  const call = (helper, value) => out(`${top}helpers.${helper}(${value})`);
  const badge = (tone, label) => `<span class="badge badge-${tone}">${label}</span>`;
  const stay = [
    `<article class="stay${when("stay.roomsLeft === 0", " full")}" id="stay-${out("stay.id")}">`,
    `<a href="${BASE}/stays/${out("stay.id")}"><img src="${BASE}/photos/${out("stay.id")}.jpg" alt="${out("stay.name")}"></a>`,
    `<h2>${out("stay.name")}</h2><a class="place" href="${BASE}/search?town=${call("encode", "stay.place.town")}">`,
    `${out("stay.place.town")}, ${call("upper", "stay.place.country")}</a>`,
    when("stay.host.level === 'top'", badge("gold", `Top host ${out("stay.host.name")}`)),
    when("stay.roomsLeft === 0", badge("grey", "Fully booked")),
    when("stay.roomsLeft > 0 && stay.roomsLeft < 3", badge("red", `Only ${out("stay.roomsLeft")} left`)),
    `<p>${out("stay.summary")}</p><ul>${each("feature", "stay.features", `<li>${out("feature")}</li>`)}</ul>`,
    `<p class="score${when("stay.score >= 9", " high")}">${out("stay.score")} from ${call("reviews", "stay.reviews")}</p>`,
    `<p class="price">${when("stay.price.usual > stay.price.night", `<s>${call("money", "stay.price.usual")}</s>`)}`,
    `<b>${call("money", "stay.price.night")}</b> a night</p></article>`,
  ].join("");
  const tab = `<a class="tab${when(`entry.key === ${top}section`, " current")}" href="${BASE}/go/${out("entry.key")}">${out("entry.label")}</a>`;
  const pageLink = `<a class="page${when(`n === ${top}search.page`, " current")}" href="${BASE}/search?q=${call("encode", `${top}search.text`)}&amp;page=${out("n")}">${out("n")}</a>`;
  return [
    `<!DOCTYPE html><html lang="en"><head>${head(`${BASE}/`)}<title>Stays for ${out(`${top}search.text`)}</title></head><body>`,
    `<header>${each("entry", `${top}menu`, tab)}${when(`${top}guest`, `<b>${out(`${top}guest.name`)}</b>`)}</header>`,
    `<main><h1>${call("number", `${top}search.total`)} stays for ${out(`${top}search.text`)}</h1>`,
    `<div class="results">${each("stay", `${top}stays`, stay)}</div><nav class="pages">${each("n", `${top}pages`, pageLink)}</nav>`,
    `</main><footer>${footer(`${BASE}/`)}</footer></body></html>`,
  ].join("");
}

const scriptPage = (top) =>
  pageFor({
    top,
    out: (value) => `<%= ${value} %>`,
    each: (item, list, body) =>
      `<% for (var ${item}At = 0; ${item}At < ${list}.length; ${item}At++) { var ${item} = ${list}[${item}At]; %>${body}<% } %>`,
    when: (test, body) => `<% if (${test}) { %>${body}<% } %>`,
  });

const ghtmlPage = pageFor({
  top: "it.",
  out: (value) => `\${${value}}`,
  each: (item, list, body) => `!\${${list}.map((${item}) => html\`${body}\`)}`,
  when: (test, body) => `!\${${test} ? html\`${body}\` : ""}`,
});

const withHelpers = (render) => (data) => render({ helpers, ...data });
const eta = new Eta({ autoTrim: false });

export const stringEngines = {
  Eta: withHelpers(eta.compile(scriptPage("it.")).bind(eta)),
  "art-template": withHelpers(art.compile(scriptPage(""), { debug: false, minimize: false, bail: true })),
  ghtml: withHelpers(new Function("html", `return (it) => html\`${ghtmlPage}\``)(html)),
  EJS: withHelpers(ejs.compile(scriptPage("locals."), { compileDebug: false, strict: true })),
};
