import { expect, test } from "vitest";
import { expectTyped, typedProject } from "../support/typed.js";

test("the types know what a plural and the built-in filters take", async () => {
  await expectTyped(await typedProject(), {
    opening: `
      const kinds = builder.load("kinds");
      const rest = { day: new Date(), word: "w", tags: ["a", undefined] };
      const column: string = "1.5";
      class Decimal { toString() { return "2"; } }
    `,
    accepted: `
      kinds.render({ ...rest, cups: 1 });
      kinds.render({ ...rest, cups: "1.5", day: "2031-03-04", word: true, end: false });
      kinds.render({ ...rest, cups: column, day: 0, rows: [{ price: column }, { price: new Decimal() }, { price: 1n }] });
      kinds.sub({ cups: null, day: null, word: null, tags: null });
    `,
    refused: `
      kinds.render({ ...rest, cups: "many" });
      kinds.sub({ ...rest, cups: new Date() });
      kinds.render({ ...rest, cups: 1, day: true });
      kinds.render({ ...rest, cups: 1, end: true });
      kinds.render({ ...rest, cups: 1, word: ["a"] });
      kinds.render({ ...rest, cups: 1, tags: "a" });
      kinds.render({ ...rest, cups: 1, rows: [{ price: "free" }] });
    `,
  });
});

test("the error for a field that an item lacks is short, and names the field and the list", async () => {
  const messages = await expectTyped(await typedProject(), {
    opening: "interface Line { name: string } interface Order { lines: Line[] } const orders: Order[] = [];",
    accepted: 'builder.load("orders").render({ orders: [{ lines: new Set([{ name: "a", count: 1 }]) }] });',
    refused: `
      builder.load("orders").render({ orders: [{ lines: [{ name: "a" }] }] });
      builder.load("orders").render({ orders });
    `,
  });
  const [inLiteral, inVariable] = messages.split(/^(?=\S)/m);
  expect(inLiteral).toMatch(/^[^\n]*'count' is missing in type '{ name: string; }' .* 'ItemOfLines'\.\s*$/);
  expect(inVariable).toContain("'count' is missing in type 'Line'");
  expect(inVariable.length).toBeLessThan(600);
});

test("the types follow a value through choices, members and where", async () => {
  const root = await typedProject({
    "t/either.html": '<p sub="nick ?? name"></p><p sub="user? ? user.name"></p>',
    "t/sides.html": '<p sub="nick or name"></p><p sub="user and user.name"></p>',
    "t/picked.html": '<p sub="errors[field]?" sub:hidden="field in closed"></p>',
    "t/passing.html": '<p each="p in people where p.pet?" sub="p.pet.name"></p>',
  });
  await expectTyped(root, {
    accepted: `
      builder.load("either").render({ nick: "N" });
      builder.load("sides").render({ nick: "N", user: { name: "U" } });
      builder.load("sides").render({ nick: undefined, name: "N", user: null });
      builder.load("either").render({ name: "N", user: { name: "U" } });
      builder.load("picked").render({ errors: { a: "No" }, field: "a", closed: new Set(["b"]) });
      builder.load("picked").render({ field: "a", closed: null });
      builder.load("passing").render({ people: [{}, { pet: { name: "Rex" } }] });
    `,
    refused: `
      builder.load("sides").render({ nick: { text: "N" }, user: null });
      builder.load("sides").render({ nick: "N" });
      builder.load("either").render({ nick: { text: "N" } });
      builder.load("either").render({ nick: "N", user: {} });
      builder.load("picked").render({ field: "a", closed: "b" });
      builder.load("passing").render({ people: [{ pet: {} }] });
    `,
  });
});

test("the types follow a value through let and attribute maps", async () => {
  const root = await typedProject({
    "t/named.html": '<p let:who="order.customer" sub="who.name"></p>',
    "t/newest.html": '<p let:post="posts | last" sub="post.title"></p>',
    "t/mapped.html": '<p sub:*="attributes"></p>',
  });
  await expectTyped(root, {
    accepted: `
      builder.load("named").render({ order: { customer: { name: "A" } } });
      builder.load("newest").render({ posts: [{ title: "T" }] });
      builder.load("mapped").render({ attributes: { id: 1 } });
      builder.load("mapped").render({ attributes: null });
    `,
    refused: `
      builder.load("named").render({ order: { customer: {} } });
      builder.load("newest").render({ posts: [{ id: 1 }] });
      builder.load("mapped").render({ attributes: "id" });
    `,
  });
});

test("the types follow a value through the lists that a template and its filters make", async () => {
  const root = await typedProject({
    "t/archive.html": `<p each="year in posts | sort:-at | groupBy('at', '%Y')" sub:id="year.key">
        <i each="row in year.items | batch(2)"><b each="post in row" sub="post.title"></b></i></p>
      <p each="clip in media | having('kind', 'clip')" sub="clip.seconds"></p>
      <p sub="{lines | map:price | sum} {[first, last] | join}"></p>`,
  });
  await expectTyped(root, {
    opening: `
      const archive = builder.load("archive");
      const data = { posts: [{ title: "a", at: new Date(), more: 1 }], media: [], lines: [], first: "a", last: null };
    `,
    accepted: `
      archive.render(data);
      archive.render({ ...data, media: [{ kind: "photo", width: 1 }, { kind: "clip", seconds: 2 }] });
      archive.render({ ...data, lines: new Set([{ price: "1.5" as const, name: "a" }, { price: null, name: "b" }]) });
      archive.render({ ...data, lines: new Map([["a", { price: 1 }]]) });
    `,
    refused: `
      archive.render({ ...data, posts: [{ at: new Date() }] });
      archive.render({ ...data, posts: "a" });
      archive.render({ ...data, lines: [{ price: "free" }] });
      archive.render({ ...data, first: { name: "a" } });
    `,
  });
});
