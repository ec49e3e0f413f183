import { promisify } from "node:util";
import ejs from "ejs";
import express5 from "express";
import express4 from "express4";
import { useTemplates } from "html-splicer/express";
import nunjucks from "nunjucks";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folder, listen, site } from "../../support/helpers.js";

const render = (appOrResponse, view, data = {}) => promisify(appOrResponse.render).call(appOrResponse, view, data);

describe.each([
  [4, express4],
  [5, express5],
])("Express %i", (_, express) => {
  function appWith(files, options) {
    const app = express();
    useTemplates(app, { builder: site(files), baseURL: "/s", ...options });
    return app;
  }
  const get = async (app, path = "/") => (await fetch((await listen(app)) + path)).text();

  test("the call's data beats res.locals, which beats app.locals", async () => {
    const app = appWith({ "p.html": '<p sub="{a}{b}{c}{settings.env?}"></p>' });
    Object.assign(app.locals, { a: 0, b: 0, c: 3 });
    app.get("/", (_request, response) => {
      Object.assign(response.locals, { a: 0, b: 2 });
      response.render("p", { a: 1 });
    });
    expect(await get(app)).toBe("<p>123</p>");
  });

  test("data is never configuration", async () => {
    const app = appWith({ "p.html": '<img src="a" sub:alt="settings.views">' });
    const hostile = {
      settings: { views: "v", "view options": { baseURL: "/x" } },
      cache: false,
      _locals: 1,
      baseURL: "/x",
      fragment: "x",
      status: 500,
    };
    expect(await get(app.get("/", (_request, response) => response.render("p", hostile)))).toBe(
      '<img src="/s/a" alt="v">',
    );
  });

  test("callbacks, app.render, mounted apps and other engines keep working", async () => {
    const app = appWith({ "p.html": '<p sub="a"></p>' }).set("views", folder({ "old.pug": "i= a" }));
    app.locals.a = 1;
    const inner = express().set("views", app.get("views"));
    inner.get("/", (_request, response) =>
      response.render("p", (_error, first) =>
        response.render("old.pug", { a: 2 }, (_error, second) =>
          app.render("p", { a: 3 }, (_error, third) => response.send(first + second + third)),
        ),
      ),
    );
    expect(await get(app.use(inner))).toBe("<p>1</p><i>2</i><p>3</p>");
  });

  test("a mounted app keeps its own engine, and gets its own index", async () => {
    const app = appWith({ "index.html": "<p>parent</p>" });
    const views = folder({ "index.pug": "i pug", "index.html": "<%= 'ejs' %>" });
    const withPug = express().set("views", views).set("view engine", "pug");
    const withEJS = express().set("views", views).engine("html", ejs.renderFile);
    const withNunjucks = express();
    nunjucks.configure(folder({ "index.html": "{{ 'nunjucks' }}" }), { express: withNunjucks });
    const withOurs = appWith({ "index.html": "<p>own</p>" });
    for (const [inner, expected] of [
      [withPug, "<i>pug</i>"],
      [withEJS, "ejs"],
      [withNunjucks, "nunjucks"],
      [withOurs, "<p>own</p>"],
      [express(), "<p>parent</p>"],
    ]) {
      const path = `/${encodeURIComponent(expected)}`;
      app.use(
        path,
        inner.get("/", (_request, response) => response.render("index")),
      );
      expect(await get(app, path)).toBe(expected);
      expect(await render(inner, "index")).toBe(expected);
    }
  });

  test("render() works in a mounted app of any depth, mounted before or after", async () => {
    const [app, early, late, deep] = [express(), express(), express(), express()];
    app.use(early.use(deep));
    useTemplates(app, { builder: site({ "p.html": '<p sub="{a}{b}{c}{cache?}{settings?}"></p>' }) });
    app.use(late);
    Object.assign(app.locals, { b: 0, c: 3 });
    for (const inner of [early, late, deep]) {
      inner.locals.b = 2;
      expect(await render(inner, "p", { a: 1 })).toBe("<p>123</p>");
      await expect(render(inner, "q")).rejects.toMatchObject({ code: "not-found" });
    }
  });

  test("app.render reads the data during the call, and calls back after it", async () => {
    const app = appWith({ "p.html": '<p sub="user.name"></p>' });
    const inner = express();
    app.use(inner);
    const data = { user: {} };
    for (const one of [app, inner]) {
      const pages = ["A", "B"].map((name) => {
        data.user.name = name;
        return render(one, "p", data);
      });
      expect(await Promise.all(pages)).toEqual(["<p>A</p>", "<p>B</p>"]);
    }
    const done = vi.fn();
    app.render("p", data, done);
    app.render("missing", done);
    expect(done).not.toHaveBeenCalled();
  });

  test.each([
    ["nothing", '<p sub="name"></p>', {}],
    ["a hook", '<p sub="name"></p>', { data: async () => ({}) }],
    ["a snippet", '<p sub="name"></p><i snippet="none"></i>', {}],
  ])("res.render lets its data be reused when it waits for %s", async (_, source, options) => {
    const builder = site({ "p.html": source }, { snippets: { none: async () => null } });
    const app = appWith({}, { ...options, builder }).get("/", async (_request, response) => {
      const data = {};
      const pages = ["A", "B"].map((name) => render(response, "p", Object.assign(data, { name })));
      response.send((await Promise.all(pages)).join(""));
    });
    expect(await get(app)).toBe("<p>A</p><p>B</p>");
  });

  test.each([true, false])("finds every kind of template, and a folder's index (view cache: %s)", async (cache) => {
    const files = { "a.htm": "htm", "b.svg": "<svg></svg>", "c.xhtml": "xhtml", "users/index.html": "users" };
    const app = appWith({ ...files, "both.html": "file", "both/index.html": "folder" }).set("view cache", cache);
    const inner = express();
    app.get("/:view", (request, response) => response.render(request.params.view)).use(inner);
    const views = {
      "a.htm": "htm",
      "b.svg": "<svg></svg>",
      "c.xhtml": "xhtml",
      users: "users",
      "users.html": "users",
      both: "file",
    };
    for (const [view, expected] of Object.entries(views)) {
      expect([await get(app, `/${view}`), await render(app, view), await render(inner, view)]).toEqual(
        Array(3).fill(expected),
      );
    }
    expect(await render(app.set("view engine", "htm"), "a")).toBe("htm");
  });

  test("a missing view is reported by its own name, and a missing include is not taken for one", async () => {
    const app = appWith({
      "user.html": "",
      "p.html": '<p include="gone"></p>',
      "p/index.html": "",
      "q/index.html": '<p include="gone"></p>',
    });
    await expect(render(app, "usr")).rejects.toThrow(/no template "usr".*Did you mean "user.html"/);
    await expect(render(app, "p")).rejects.toThrow(/^p.html:1:.*"gone/);
    await expect(render(app, "q")).rejects.toThrow(/^q\/index.html:1:.*"gone/);
  });

  test.each([
    ["EJS", (app) => app.engine("html", ejs.renderFile), "<%= 1 + 1 %>"],
    ["Nunjucks", (app) => nunjucks.configure(app.get("views"), { express: app }), "{{ 1 + 1 }}"],
  ])("%s stays the engine for .html, with a warning", async (_, install, source) => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    appWith({});
    expect(warn).not.toHaveBeenCalled();

    const app = express().set("views", folder({ "p.html": source }));
    install(app);
    useTemplates(app, { builder: site({ "p.html": "ours" }) });
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining("already has an engine for .html"), "HTMLSplicerWarning"],
    ]);
    app.get("/theirs", (_request, response) => response.render("p"));
    app.get("/ours", (_request, response) => response.sendTemplate("p"));
    expect([await get(app, "/theirs"), await get(app, "/ours")]).toEqual(["2", "ours"]);
  });
});
