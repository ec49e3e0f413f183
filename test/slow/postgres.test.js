// node-postgres and Knex against PGlite, which is Postgres built for WebAssembly.
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { afterAll, beforeAll, expect, test } from "vitest";
import { filesOf } from "../support/examples.js";
import { node, project } from "../support/helpers.js";

let database;
let server;

beforeAll(async () => {
  database = await PGlite.create();
  await database.exec(`
    create table orders (day date, at timestamp, days date[], opens timetz, client text, count int);
    insert into orders values ('2031-03-04', '2031-03-04 10:00', '{2031-03-05}', '10:00+02', null, 2);`);
  server = new PGLiteSocketServer({ db: database, host: "127.0.0.1", port: 0, maxConnections: 4 });
  await server.start();
});

afterAll(async () => {
  await server.stop();
  await database.close();
});

/** The page that a process in Berlin streams, with the result of a Knex query as `order`. */
async function pageFor(source, query, opening = "") {
  const program = `${opening}
    import { TemplateBuilder } from "html-splicer";
    import knex from "knex";
    const db = knex({ client: "pg", connection: "postgres://postgres@${server.getServerConn()}/postgres" });
    const page = new TemplateBuilder().newTemplate(${JSON.stringify(source)});
    process.stdout.write(await new Response(page.stream({ order: ${query} })).text());
    await db.destroy();`;
  const cwd = project({ ...filesOf("docs/databases.md"), "main.js": program });
  const { stdout, stderr } = await node(["main.js"], { cwd, env: { ...process.env, TZ: "Europe/Berlin" } });
  return stdout + stderr;
}

const ORDER = 'db("orders").first()';

test("the recipe for pg's type parsers keeps dates on their day", async () => {
  const source =
    '<input type="date" sub:value="order.day"><p sub="{order.at | time:iso} {order.days[0] | date:iso}"></p>';
  expect(await pageFor(source, ORDER)).toBe('<input type="date" value="2031-03-03"><p>09:00:00 2031-03-04</p>');
  expect(await pageFor(source, ORDER, 'import "./pg-types.js";')).toBe(
    '<input type="date" value="2031-03-04"><p>10:00:00 2031-03-05</p>',
  );
});

test("a query gives the columns of its row, among them a time with a zone", async () => {
  const source = '<b if="order.client">client</b><p sub="{order.count} {order.opens | time:iso}"></p>';
  expect(await pageFor(source, ORDER)).toBe("<p>2 08:00:00</p>");
});

test("a count is text, which a condition, a comparison and a plural read as a number", async () => {
  const source =
    '<i if="order.count"></i><b if="order.count > 0"></b><p sub="{order.count, plural, =0 {none} other {#}}"></p>';
  expect(await pageFor(source, 'db("orders").where("count", 0).count().first()')).toBe("<p>none</p>");
});
