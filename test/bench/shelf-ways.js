// The three ways in which a handler makes the ordinary page. Each gives a template, to be rendered with the same data.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TemplateBuilder } from "html-splicer";
import { splicerFiles } from "./shelf.js";

const roots = mkdtempSync(join(tmpdir(), "html-splicer-"));
process.on("exit", () => rmSync(roots, { recursive: true }));
for (const [name, source] of Object.entries(splicerFiles)) writeFileSync(join(roots, name), source);

export const builder = new TemplateBuilder({ roots, reload: false });

export const ways = {
  "one call": () => builder.load("whole"),
  "layout.sub(page.sub)": (data) => builder.load("layout").sub("page", builder.load("page").sub(data)),
  "ins rows"(data) {
    const card = builder.load("card");
    let page = builder.load("empty").sub(data);
    for (const book of data.books) page = page.ins("shelf", card.sub(book));
    return builder.load("layout").sub("page", page.insComplete());
  },
};
