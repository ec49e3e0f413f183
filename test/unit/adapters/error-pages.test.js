import { createServer } from "node:http";
import Fastify from "fastify";
import { templates } from "html-splicer/fastify";
import { errorResponse, sendError } from "html-splicer/http";
import { describe, expect, test, vi } from "vitest";
import { failure, listen, site, t } from "../../support/helpers.js";

const SOURCE = '<p sub="secretName"></p>';
const fault = () => failure("missing-binding", () => t(SOURCE).render({}));

async function fromFastify(options) {
  const app = Fastify(options).register(templates, { builder: site({ "p.html": SOURCE }) });
  return (await app.get("/", (_, reply) => reply.sendTemplate("p")).inject("/")).body;
}

async function fromNode() {
  const origin = await listen(createServer((_, response) => sendError(response, fault())));
  return (await fetch(origin)).text();
}

describe.each([
  ["errorResponse", () => errorResponse(fault()).text()],
  ["sendError", fromNode],
  ["Fastify", () => fromFastify()],
])("%s", (_, errorPage) => {
  test.each([undefined, "staging", "production", "development"])("shows or logs under NODE_ENV=%s", async (env) => {
    vi.stubEnv("NODE_ENV", env);
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const isShown = env === "development";
    expect((await errorPage()).includes("secretName")).toBe(isShown);
    expect(log.mock.calls.map(([error]) => error.code)).toEqual(isShown ? [] : ["missing-binding"]);
  });
});

test("a Fastify app with a logger gets the error there alone", async () => {
  const [log, write] = [vi.spyOn(console, "error"), vi.fn()];
  await fromFastify({ logger: { level: "error", stream: { write } } });
  expect(write).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("secretName"));
  expect(log).not.toHaveBeenCalled();
});
