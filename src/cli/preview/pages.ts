import { join } from "node:path";
import type { Library } from "../../builder/library.js";
import type { Roots } from "../../builder/roots.js";
import { TemplateBuilder } from "../../builder/template-builder.js";
import { publish } from "../../runtime/template/template.js";
import { readData, sampleDataOf, templatesIn } from "../files.js";

const index = new TemplateBuilder().newTemplate(`<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Templates</title>
<style>body{font:16px/1.8 system-ui,sans-serif;max-width:40rem;margin:3rem auto;padding:0 1rem}</style>
<h1>Templates</h1>
<ul>
  <li each="page in pages"><a sub:href="page.href" sub="page.name"></a></li>
</ul>
<p if="not pages">There is no .html file in this folder yet.</p>
`);

function hrefOf(name: string): string {
  return `/${name.split("/").map(encodeURIComponent).join("/")}`;
}

/** The list of the templates. */
export function indexPage(folder: string): string {
  return index.render({ pages: templatesIn(folder).map((name) => ({ name, href: hrefOf(name) })) });
}

/** A template filled from the sample data beside it. A tag with no data keeps its sample. */
export function templatePage(folder: string, name: string, library: Library, served: Roots): string {
  const dataName = sampleDataOf(name);
  const dataPath = served.asset(hrefOf(dataName))?.path ?? null;
  const data = dataPath === null ? {} : readData(dataPath, dataName);
  const state = library.compile(join(folder, name), { keepsSamples: true });
  // The folder may be one below the template root, which is where links start.
  const above = state.definition.name.slice(0, -name.length);
  const prefix = above === "" ? "/" : hrefOf(above);
  const rewriteURL = (url: string): string => (url.startsWith(prefix) ? `/${url.slice(prefix.length)}` : url);
  return publish(state).render(data, { baseURL: "/", rewriteURL });
}
