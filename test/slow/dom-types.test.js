import { expect, test } from "vitest";
import { filesOf } from "../support/examples.js";
import { node, project, typeCheck } from "../support/helpers.js";

const HANDLER = `
  import { serialize, TemplateBuilder, type Value } from "html-splicer";
  const builder = new TemplateBuilder();
  const page = builder.newTemplate('<!DOCTYPE html><h1>Tea</h1><a href="/a">A</a><table><tbody></tbody></table>').getDocument();
  for (const link of page.querySelectorAll("a")) link.rel = "noopener";
  page.querySelectorAll("h1, h2").forEach((heading, index) => heading.setAttribute("id", "h" + index));
  page.getElementById("h0")?.classList.add("big");
  page.querySelector("tbody")?.append(builder.newTemplate("<tr><td>1</td></tr>").getNodes());
  const script = page.head.appendChild(page.createElement("script"));
  script.src = "/app.js";
  script.dataset.main = "shop";
  page.body.style.color = "red";
  page.body.style.setProperty("--gap", "0");
  export const values: Value[] = [page, page.body, page.body.childNodes];
  export const html: string = serialize(page);
  export function mistakes() {
    // @ts-expect-error
    page.querySelecter("a");
    // @ts-expect-error
    page.querySelector("a").remove();
    // @ts-expect-error
    serialize({ nodeType: 1 });
  }`;

test.each([
  ["es2022", "// @ts-expect-error\nexport const leaked = () => document;"],
  ["es2022,dom,dom.iterable", "export const whole: Document = page;"],
])("a handler that edits a document compiles and runs with the lib %s", async (lib, more) => {
  const root = project({ "main.ts": `${HANDLER}\n${more}` });
  const compiled = await typeCheck(root, ["main.ts"], "--lib", lib, "--types", "", "--noEmit", "false");
  expect(compiled).toMatchObject({ stdout: "", status: 0 });
  const { stdout } = await node(["-e", 'import("./main.js").then(({ html }) => console.log(html))'], { cwd: root });
  expect(stdout.trim()).toBe(
    '<!DOCTYPE html><html><head><script src="/app.js" data-main="shop"></script></head>' +
      '<body style="color: red; --gap: 0;"><h1 id="h0" class="big">Tea</h1><a href="/a" rel="noopener">A</a>' +
      "<table><tbody><tr><td>1</td></tr></tbody></table></body></html>",
  );
});

test("the manual's handler compiles without the DOM library, and edits its page", async () => {
  const main = `import { withLastRowMarked } from "./marked.js";
    import { ordersPage } from "./pages.js";
    console.log(withLastRowMarked(ordersPage([{ id: 1, total: 4 }, { id: 2, total: 5 }])));`;
  const root = project({ ...filesOf("docs/handlers.md"), "main.js": main });
  const compiled = await typeCheck(root, ["marked.ts"], "--lib", "es2022", "--types", "", "--noEmit", "false");
  expect(compiled).toMatchObject({ stdout: "", status: 0 });
  expect((await node(["main.js"], { cwd: root })).stdout).toMatch(/^<!DOCTYPE html>.*<tr class="newest"><td>2</s);
});
