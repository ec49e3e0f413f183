// The page as Preact components.
import { render } from "preact-render-to-string";
import { BASE, helpers } from "./shared.js";

const { encode, money, number, reviews, upper } = helpers;

const Badge = ({ tone, label }) => <span class={`badge badge-${tone}`}>{label}</span>;

const Price = ({ now, usual }) => (
  <p class="price">
    {usual > now && <s>{money(usual)}</s>}
    <b>{money(now)}</b> a night
  </p>
);

const Stay = ({ stay }) => (
  <article class={stay.roomsLeft === 0 ? "stay full" : "stay"} id={`stay-${stay.id}`}>
    <a href={`${BASE}/stays/${stay.id}`}>
      <img src={`${BASE}/photos/${stay.id}.jpg`} alt={stay.name} />
    </a>
    <h2>{stay.name}</h2>
    <a class="place" href={`${BASE}/search?town=${encode(stay.place.town)}`}>
      {stay.place.town}, {upper(stay.place.country)}
    </a>
    {stay.host.level === "top" && <Badge tone="gold" label={`Top host ${stay.host.name}`} />}
    {stay.roomsLeft === 0 ? (
      <Badge tone="grey" label="Fully booked" />
    ) : (
      stay.roomsLeft < 3 && <Badge tone="red" label={`Only ${stay.roomsLeft} left`} />
    )}
    <p>{stay.summary}</p>
    <ul>
      {stay.features.map((feature) => (
        <li>{feature}</li>
      ))}
    </ul>
    <p class={stay.score >= 9 ? "score high" : "score"}>
      {stay.score} from {reviews(stay.reviews)}
    </p>
    <Price now={stay.price.night} usual={stay.price.usual} />
  </article>
);

const Layout = ({ title, menu, section, guest, children }) => (
  <html lang="en">
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width" />
      <link rel="stylesheet" href={`${BASE}/css/site.css`} />
      <title>{title}</title>
    </head>
    <body>
      <header>
        {menu.map(({ key, label }) => (
          <a class={key === section ? "tab current" : "tab"} href={`${BASE}/go/${key}`}>
            {label}
          </a>
        ))}
        {guest && <b>{guest.name}</b>}
      </header>
      <main>{children}</main>
      <footer>
        <a href={`${BASE}/hosts`}>Become a host</a>
        <a href={`${BASE}/terms`}>Terms</a>
        <script src={`${BASE}/js/site.js`} />
      </footer>
    </body>
  </html>
);

const Results = ({ menu, section, guest, search, stays, pages }) => (
  <Layout title={`Stays for ${search.text}`} menu={menu} section={section} guest={guest}>
    <h1>
      {number(search.total)} stays for {search.text}
    </h1>
    <div class="results">
      {stays.map((stay) => (
        <Stay stay={stay} />
      ))}
    </div>
    <nav class="pages">
      {pages.map((n) => (
        <a
          class={n === search.page ? "page current" : "page"}
          href={`${BASE}/search?q=${encode(search.text)}&page=${n}`}
        >
          {n}
        </a>
      ))}
    </nav>
  </Layout>
);

export const renderWithPreact = (data) => `<!DOCTYPE html>${render(<Results {...data} />)}`;
