// The page in Nunjucks, with a layout and macros.
import nunjucks from "nunjucks";
import { BASE, footer, head, helpers } from "./shared.js";

const FILES = {
  layout: `<!DOCTYPE html><html lang="en"><head>${head(`${BASE}/`)}<title>{% block title %}{% endblock %}</title></head><body>
    <header>
      {% for entry in menu %}
        <a class="tab{% if entry.key == section %} current{% endif %}" href="${BASE}/go/{{ entry.key }}">{{ entry.label }}</a>
      {% endfor %}
      {% if guest %}<b>{{ guest.name }}</b>{% endif %}
    </header>
    <main>{% block content %}{% endblock %}</main><footer>${footer(`${BASE}/`)}</footer></body></html>`,
  parts: `
    {% macro badge(tone, label) %}<span class="badge badge-{{ tone }}">{{ label }}</span>{% endmacro %}
    {% macro price(now, usual) %}
      <p class="price">{% if usual > now %}<s>{{ usual | money }}</s>{% endif %}<b>{{ now | money }}</b> a night</p>
    {% endmacro %}
    {% macro card(stay) %}
      <article class="stay{% if stay.roomsLeft == 0 %} full{% endif %}" id="stay-{{ stay.id }}">
        <a href="${BASE}/stays/{{ stay.id }}"><img src="${BASE}/photos/{{ stay.id }}.jpg" alt="{{ stay.name }}"></a>
        <h2>{{ stay.name }}</h2>
        <a class="place" href="${BASE}/search?town={{ stay.place.town | encode }}">{{ stay.place.town }}, {{ stay.place.country | upper }}</a>
        {% if stay.host.level == "top" %}{{ badge("gold", "Top host " + stay.host.name) }}{% endif %}
        {% if stay.roomsLeft == 0 %}{{ badge("grey", "Fully booked") }}
        {% elif stay.roomsLeft < 3 %}{{ badge("red", "Only " + stay.roomsLeft + " left") }}{% endif %}
        <p>{{ stay.summary }}</p>
        <ul>{% for feature in stay.features %}<li>{{ feature }}</li>{% endfor %}</ul>
        <p class="score{% if stay.score >= 9 %} high{% endif %}">{{ stay.score }} from {{ stay.reviews | reviews }}</p>
        {{ price(stay.price.night, stay.price.usual) }}
      </article>
    {% endmacro %}`,
  page: `{% extends "layout" %}{% from "parts" import card %}
    {% block title %}Stays for {{ search.text }}{% endblock %}
    {% block content %}
      <h1>{{ search.total | number }} stays for {{ search.text }}</h1>
      <div class="results">{% for stay in stays %}{{ card(stay) }}{% endfor %}</div>
      <nav class="pages">{% for n in pages %}
        <a class="page{% if n == search.page %} current{% endif %}" href="${BASE}/search?q={{ search.text | encode }}&amp;page={{ n }}">{{ n }}</a>
      {% endfor %}</nav>
    {% endblock %}`,
};

const loader = { getSource: (path) => ({ path, src: FILES[path].replace(/\n */g, "") }) };
const environment = new nunjucks.Environment(loader, { autoescape: true });
for (const [name, helper] of Object.entries(helpers)) environment.addFilter(name, helper);
const page = environment.getTemplate("page", true);

export const renderWithNunjucks = (data) => page.render(data);
