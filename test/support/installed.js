import { cpSync, rmSync } from "node:fs";
import { PROJECT, project } from "./helpers.js";

/** A project with a copy of the package in `node_modules`. Tools treat a linked package as the project's own source. */
export function installed(files) {
  const root = project(files);
  const home = `${root}/node_modules/html-splicer`;
  rmSync(home);
  for (const name of ["dist", "src", "package.json"])
    cpSync(`${PROJECT}/${name}`, `${home}/${name}`, { recursive: true });
  return root;
}

/** Templates that need the libraries for encodings, JSON, selectors and URLs. */
export const SITE = {
  "templates/page.html": Buffer.from(
    '<meta charset="shift_jis"><i>\x93\xfa</i><i>sample</i><img src="../a b.png">',
    "latin1",
  ),
  "templates/page.rules.json": '{ "i:nth-of-type(2)": { "sub": "word" } }',
};

/** An expression that uses those libraries. It needs a `builder` for `SITE` and domhandler's `Element`, and gives `RESULTS`. */
export const USES = `[
  builder.load("page").render({ word: "é" }, "https://bücher.test/x/y"),
  builder.newTemplate(new Element("b", { title: "a&b" })).getHTML(),
]`;

export const RESULTS = [
  '<meta charset="utf-8"><i>日</i><i>é</i><img src="https://xn--bcher-kva.test/x/a%20b.png">',
  '<b title="a&amp;b"></b>',
];
