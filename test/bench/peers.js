// Each engine precompiled, with escaping on and its fastest production settings.
import art from "art-template";
import ejs from "ejs";
import { Eta } from "eta";
import { html } from "ghtml";
import Handlebars from "handlebars";
import nunjucks from "nunjucks";
import pug from "pug";
import { pugPages, textPages } from "./pages.js";

function scriptPages(top) {
  return textPages({
    top,
    out: (value) => `<%= ${value} %>`,
    each: (item, list, body) =>
      `<% for (var ${item}At = 0; ${item}At < ${list}.length; ${item}At++) { var ${item} = ${list}[${item}At]; %>${body}<% } %>`,
    when: (test, body) => `<% if (${test}) { %>${body}<% } %>`,
    unless: (test, body) => `<% if (!${test}) { %>${body}<% } %>`,
  });
}

const handlebarsPages = textPages({
  top: "",
  out: (value) => `{{${value}}}`,
  each: (item, list, body) => `{{#each ${list} as |${item}|}}${body}{{/each}}`,
  when: (test, body) => `{{#if ${test}}}${body}{{/if}}`,
  unless: (test, body) => `{{#unless ${test}}}${body}{{/unless}}`,
});

const nunjucksPages = textPages({
  top: "",
  out: (value) => `{{ ${value} }}`,
  each: (item, list, body) => `{% for ${item} in ${list} %}${body}{% endfor %}`,
  when: (test, body) => `{% if ${test} %}${body}{% endif %}`,
  unless: (test, body) => `{% if not ${test} %}${body}{% endif %}`,
});

// The inside of a tagged template literal, in which `!` marks what is not to be escaped.
const ghtmlPages = textPages({
  top: "it.",
  out: (value) => `\${${value}}`,
  each: (item, list, body) => `!\${${list}.map((${item}) => html\`${body}\`)}`,
  when: (test, body) => `!\${${test} ? html\`${body}\` : ""}`,
  unless: (test, body) => `!\${${test} ? "" : html\`${body}\`}`,
});

function compileAll(pages, compile) {
  return Object.fromEntries(Object.entries(pages).map(([name, source]) => [name, compile(source)]));
}

const eta = new Eta({ autoTrim: false });
const environment = new nunjucks.Environment(null, { autoescape: true });

export const peers = {
  Pug: compileAll(pugPages, (source) => pug.compile(source, { compileDebug: false, self: true })),
  Eta: compileAll(scriptPages("it."), (source) => eta.compile(source).bind(eta)),
  "art-template": compileAll(scriptPages(""), (source) =>
    art.compile(source, { debug: false, minimize: false, bail: true }),
  ),
  ghtml: compileAll(ghtmlPages, (source) => new Function("html", `return (it) => html\`${source}\``)(html)),
  EJS: compileAll(scriptPages("locals."), (source) => ejs.compile(source, { compileDebug: false, strict: true })),
  Handlebars: compileAll(handlebarsPages, (source) =>
    Handlebars.compile(source, { knownHelpersOnly: true, data: false }),
  ),
  Nunjucks: compileAll(nunjucksPages, (source) => {
    const template = new nunjucks.Template(source, environment, undefined, true);
    return (data) => template.render(data);
  }),
};
