import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "../support/helpers.js";
import { previewOf } from "../support/preview.js";

// The shop's files are as they were in 0.1.0, and that version wrote the expected pages. Do not update either.
const SHOP = join(PROJECT, "test/fixtures/shop-0.1.0");
const read = (name) => readFileSync(join(SHOP, name), "utf8");

const CONFIG = `
  export default { globals: { site: { name: "Corner Shop" }, language: "en", otherLanguage: "de" } };
  const de = { locale: "de-DE", messages: "de.json", globals: { language: "de", otherLanguage: "en" } };
  export const preview = { variants: { de } };`;

test("a rules file, a catalogue and the states of 0.1.0 give the pages that they gave then", async () => {
  const files = { "html-splicer.config.js": CONFIG, "de.json": read("de.json") };
  for (const name of readdirSync(join(SHOP, "templates"))) files[`templates/${name}`] = read(`templates/${name}`);
  const { html } = await previewOf(files, "templates");
  expect(await html("/about.html?variant=de")).toBe(read("expected/about.de.html"));
  expect(await html("/cart.html?variant=de")).toBe(read("expected/cart.de.html"));
  expect(await html("/cart.html?state=empty")).toBe(read("expected/cart.empty.html"));
});
