// The files of docs/frameworks.md, run against the real packages.
import { expect, test } from "vitest";
import { filesOf } from "../support/examples.js";
import { node, PROJECT, project, start } from "../support/helpers.js";

const FILES = filesOf("docs/frameworks.md");
const serve = (program) => start(["server.js"], { cwd: project({ ...FILES, "server.js": program }) });

test("Koa sends pages whole and streamed, with its state and cookies, and gets their errors", async () => {
  const url = await serve(`
    import { app } from "./koa-app.js";
    app.silent = true;
    app.use((context) => {
      context.state.name = context.query.name;
      if ("late" in context.query) context.state.name = new Promise((_resolve, reject) => setTimeout(reject, 50));
      context.cookies.set("seen", "yes");
      return context.sendTemplate("hello", { status: 201, stream: "stream" in context.query });
    });
    const server = app.listen(0, "127.0.0.1", () => console.log("http://127.0.0.1:" + server.address().port));`);
  const ask = async (query, method) => {
    const response = await fetch(`${url}/?${query}`, { method });
    return { status: response.status, body: await response.text(), ...Object.fromEntries(response.headers) };
  };
  const page = {
    status: 201,
    body: "<h1>Hello, Zoë</h1>\n",
    "content-type": "text/html; charset=utf-8",
    "set-cookie": expect.stringContaining("seen=yes"),
  };
  expect(await ask("name=Zoë")).toMatchObject({ ...page, "content-length": "21" });
  expect(await ask("name=Zoë", "HEAD")).toMatchObject({ ...page, body: "", "content-length": "21" });
  expect(await ask("name=Zoë&stream")).toMatchObject({ ...page, "transfer-encoding": "chunked" });
  await expect(ask("stream&late")).rejects.toThrow();
  expect(await ask("")).toMatchObject({ status: 500, body: "Internal Server Error" });
});

test("the NestJS app compiles, renders by @Render(), and hides a template error", async () => {
  const cwd = project(FILES);
  const flags = "--strict --skipLibCheck --experimentalDecorators --module nodenext --target es2022 --types node";
  const compiled = await node([`${PROJECT}/node_modules/typescript/bin/tsc`, ...flags.split(" "), "main.ts"], { cwd });
  expect(compiled).toMatchObject({ status: 0, stdout: "" });
  const url = await start(["main.js"], { cwd, env: { ...process.env, PORT: "0" } });
  expect(await (await fetch(`${url}/?name=Zoë`)).text()).toBe("<h1>Hello, Zoë</h1>\n");
  expect(await (await fetch(url)).json()).toEqual({ statusCode: 500, message: "Internal server error" });
});

test.each(["/note", "/streamed"])(
  "Fastify's page at %s has both nonces, and a token that is accepted",
  async (path) => {
    const url = await serve(`
    import { app } from "./fastify-app.js";
    app.get("/streamed", (_request, reply) => reply.sendTemplate("note", { stream: true }));
    console.log(await app.listen({ port: 0, host: "127.0.0.1" }));`);
    const response = await fetch(url + path);
    const html = await response.text();
    for (const tag of ["script", "style"]) {
      const [, nonce] = new RegExp(`<${tag} nonce="([^"]+)"`).exec(html);
      expect(response.headers.get("content-security-policy")).toMatch(new RegExp(`${tag}-src [^;]*'nonce-${nonce}'`));
    }
    const headers = { cookie: response.headers.get("set-cookie").split(";")[0] };
    const post = (_csrf) => fetch(`${url}/note`, { method: "POST", headers, body: new URLSearchParams({ _csrf }) });
    expect(await (await post(/name="_csrf" value="([^"]+)"/.exec(html)[1])).text()).toBe("Saved");
    expect((await post("")).status).toBe(403);
  },
);

test("the builder of Fastify's recipe also renders an email, which has no nonces", async () => {
  const program = `
    import { renderEmail } from "html-splicer/email";
    import { builder } from "./fastify-app.js";
    console.log(renderEmail(builder, builder.newTemplate("<style>p { margin: 0 }</style>")).html);`;
  const printed = await node(["mail.js"], { cwd: project({ ...FILES, "mail.js": program }) });
  expect(printed).toMatchObject({ status: 0, stdout: "<style>p { margin: 0 }</style>\n" });
});
