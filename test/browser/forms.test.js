import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { launch, openPage } from "../support/chromium.js";
import { listen, t } from "../support/helpers.js";

const browser = await launch();
afterAll(() => browser.close());

const FORM = t(
  `<!doctype html><meta charset="utf-8"><form method="post" fields="order">
  <input type="hidden" name="token" sub:value="token"><input type="hidden" name="id">
  <input name="user[name]" value="Sample"><input type="email" name="user.mail"><input type="url" name="site">
  <input type="tel" name="tel"><input type="search" name="q"><input type="password" name="password">
  <input type="number" name="count"><input type="range" name="strength"><input type="color" name="colour">
  <input type="date" name="day"><input type="month" name="month"><input type="week" name="week">
  <input type="time" name="time" step="1"><input type="datetime-local" name="at" sub:min="opens" sub:max="closes">
  <input type="hidden" name="gift" value="0"><input type="checkbox" name="gift" value="1">
  <input type="hidden" name="news" value="0"><input type="checkbox" name="news" value="1" checked>
  <input type="checkbox" name="terms"><input type="checkbox" name="absent" checked>
  <input each="extra in extras" type="checkbox" name="extras[]" sub:value="extra">
  <input type="radio" name="paid" value="1" checked><input type="radio" name="paid" value="0">
  <select name="size"><option>Small<option>Large</select>
  <select name="pot"><option each="n in pots"><b sub="n"></b> cups</option></select>
  <select name="shop"><option>A<option value="">None</select>
  <select name="teas" multiple><optgroup label="Tea"><option each="tea in teas" sub="tea"></option></optgroup></select>
  <select name="country" sub:value="country"><option value="de">D<option value="fr">F</select>
  <textarea name="note">Sample</textarea><textarea name="greeting" sub:value="greeting"></textarea>
  <table><tr each="line in lines" fields="line"><td><input name="sku[]" sub:disabled="line.isGone"></table>
  <button>Send</button></form>`,
  { timeZone: "America/New_York", translate: (source) => ({ Large: "Groß", cups: "Tassen" })[source] },
);

const AT = new Date("2031-03-04T02:30:45Z");
const PAGE = {
  token: "fresh",
  opens: new Date("2031-01-01T10:00:07.123Z"),
  closes: AT,
  extras: ["milk", "lemon", "honey"],
  pots: [2, 4],
  teas: ["Assam", "Sencha", "Rooibos"],
  country: "fr",
  greeting: "</textarea>Hi",
  lines: [
    { sku: "a", isGone: 0 },
    { sku: "b", isGone: 1 },
    { sku: "c", isGone: 0 },
  ],
};
const ORDER = {
  ...{ token: "stale", id: 7n, user: { name: '"Zoë" <&>', mail: "z@shop.test" }, site: new URL("https://shop.test/") },
  ...{ tel: "+1 2", q: " tea ", password: "secret", count: 0, strength: 80, colour: "#aa00ff" },
  ...{ day: AT, month: AT, week: AT, time: AT, at: AT },
  ...{ gift: 1, news: 0, terms: true, extras: ["milk", "honey"], paid: false },
  ...{ size: "Large", pot: "4 cups", shop: null, teas: ["Assam", "Rooibos"], note: "\nTwo\nlines" },
};
const SUBMITTED = [
  'token=fresh, id=7, user[name]="Zoë" <&>, user.mail=z@shop.test, site=https://shop.test/, tel=+1 2, q= tea , password=',
  "count=0, strength=80, colour=#aa00ff",
  "day=2031-03-03, month=2031-03, week=2031-W10, time=21:30:45, at=2031-03-03T21:30",
  "gift=0, gift=1, news=0, terms=on, extras[]=milk, extras[]=honey, paid=0",
  "size=Large, pot=4 cups, shop=, teas=Assam, teas=Rooibos, country=fr",
  "note=\r\nTwo\r\nlines, greeting=</textarea>Hi, sku[]=a, sku[]=c",
].flatMap((line) => line.split(", "));

test("a form that is submitted untouched gives its data back, also when it is shown again", async () => {
  const submissions = [];
  const server = createServer(async (request, response) => {
    if (request.method === "POST") submissions.push(new URLSearchParams(await text(request)));
    response.setHeader("content-type", "text/html").end(FORM.render({ ...PAGE, order: submissions.at(-1) ?? ORDER }));
  });
  const { page, problems } = await openPage(browser);
  await page.goto(await listen(server));
  for (const round of [0, 1]) {
    expect(await page.$$eval(":invalid[name]", (controls) => controls.map(({ name }) => name))).toEqual([]);
    await Promise.all([page.waitForEvent("load"), page.click("button")]);
    expect([...submissions[round]].map((pair) => pair.join("="))).toEqual(SUBMITTED);
  }
  expect(problems).toEqual([]);
});
