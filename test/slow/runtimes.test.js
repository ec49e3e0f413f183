// The package under hosts other than Node.
import { expect, test } from "vitest";
import { bundle } from "../support/bundle.js";
import { COMMAND, node, PROJECT, project, run, write } from "../support/helpers.js";

const program = (name) => `${PROJECT}/node_modules/.bin/${name}`;

test("getDocument() works under Bun", async () => {
  const main = `
    import { TemplateBuilder } from "html-splicer";
    const page = new TemplateBuilder().newTemplate('<p sub="name"></p>').sub({ name: "Zoë" });
    console.log(page.getDocument().querySelector("p").textContent);`;
  const result = await run(program("bun"), ["--no-install", "main.js"], { cwd: project({ "main.js": main }) });
  expect(result).toMatchObject({ status: 0, stdout: "Zoë\n" });
});

const WORKERD_CONFIG = `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (services = [(name = "main", worker = (
    modules = [(name = "worker.js", esModule = embed "worker.js")],
    compatibilityDate = "2026-01-01",
    compatibilityFlags = ["nodejs_compat"],
  ))]);`;

test.each([
  ["a worker", { platform: "neutral", conditions: ["worker"] }],
  ["Node", { platform: "node" }],
])("in workerd, a bundle for %s shows a template's source only when asked to", async (_, target) => {
  const cwd = project({ "t/page.html": '<p sub="secretName"></p>', "config.capnp": WORKERD_CONFIG });
  await node([COMMAND, "compile", "t", "--out", "out"], { cwd });
  const worker = `
    import { createResponder, errorResponse } from "html-splicer/http";
    import page from "./out/page.js";
    export default {
      async test() {
        const error = await createResponder()(new Request("http://shop.test"), page).catch((error) => error);
        const shows = async (options) => (await errorResponse(error, options).text()).includes("secretName");
        console.log("Result:", typeof process.env, await shows(), await shows({ development: true }));
      },
    };`;
  write(cwd, { "worker.js": (await bundle(worker, { cwd, ...target })).text });
  const { stdout, stderr } = await run(program("workerd"), ["test", "config.capnp"], { cwd });
  expect(stdout + stderr).toContain("Result: object false true");
});
