// A condition round a bind counts wherever that bind is used.
import { text } from "node:stream/consumers";
import { createResponder } from "html-splicer/http";
import { describe, expect, test } from "vitest";
import { failure, site, t } from "../support/helpers.js";
import { SERVERS } from "../support/servers.js";
import { pageOf } from "../support/ways.js";

const guardedBy = (condition) => `<div if="${condition}"><p bind="tools">Tools</p></div>`;
const HOST = '<b sub="tools"></b>';
const LIST = '<b ins="a.tools"></b>';
const including = (source, host = '<b include="nav#tools"></b>') => site({ "nav.html": source }).newTemplate(host);

const WAYS = {
  "a fragment": (source, data) => pageOf(t(source).fragment("tools"), data),
  "an outer fragment": (source, data) => pageOf(t(source).fragment("tools", { outer: true }), data),
  "a fragment of a filled page": (source, data) => t(source).sub(data).fragment("tools").getHTML(),
  "an include": (source, data) => pageOf(including(source), data),
  "a source that has its data": (source, data) => t(HOST).sub(t(source).sub(data)).getHTML(),
  "a source that gets it later": (source, data) => pageOf(t(HOST).sub(t(source)), data),
  "a source beside its data": (source, data) => pageOf(t(HOST), [t(source), data]),
  "a global": (source, data) => pageOf(t(HOST, { globals: t(source) }), data),
  "an insertion that has its data": (source, data) => t(LIST).ins("a", t(source).sub(data)).getHTML(),
  "an insertion that gets it later": (source, data) => pageOf(t(LIST).ins("a", t(source)), data),
  "a stream": (source, data) => text(t(source).fragment("tools").stream(data)),
  "a stream of a promised source": (source, data) => text(t(source).fragment("tools").stream(Promise.resolve(data))),
  "an adapter": async (source, data) =>
    (await createResponder()(new Request("http://shop.test"), t(source), { fragment: "tools", data })).text(),
};

class Visit {
  get user() {
    return undefined;
  }
}

const ANONYMOUS = [
  { user: undefined },
  { user: null },
  { user: { isAdmin: false } },
  { user: { name: "Kim", isAdmin: undefined } },
  { user: "" },
  { "user.isAdmin": undefined },
  new Map([["user", undefined]]),
  new Visit(),
];

describe.each(Object.entries(WAYS))("in %s", (_, way) => {
  const shows = async (condition, data) => (await way(guardedBy(condition), data)).includes("Tools");

  test.each(["user.isAdmin", "user.isAdmin?", "user.isAdmin? == true", "owner? or user.isAdmin"])(
    "%s hides the content from a visitor who is no admin",
    async (condition) => {
      for (const data of ANONYMOUS) expect(await shows(condition, data), JSON.stringify(data)).toBe(false);
      expect(await shows(condition, { user: { isAdmin: true } })).toBe(true);
    },
  );

  test("a key with no value guards a plain name, an index and a long path", async () => {
    for (const condition of ["user", "user[0]", "user.roles.admin"])
      expect(await shows(condition, { user: undefined }), condition).toBe(false);
  });

  test("data that lacks the name is an error, or with a ? hides the content", async () => {
    for (const data of [{ other: 1 }, { user: {} }]) {
      await expect(shows("user.isAdmin", data)).rejects.toMatchObject({ code: "missing-binding" });
      expect(await shows("user.isAdmin?", data)).toBe(false);
    }
    expect(await shows("constructor.isAdmin?", {})).toBe(false);
  });
});

test("a prefix reaches the condition", () => {
  const page = t(guardedBy("user.isAdmin"));
  expect(page.fragment("tools").sub("user", { isAdmin: false }).getHTML()).toBe("");
  expect(page.sub("user", { isAdmin: false }).fragment("tools").getHTML()).toBe("");
  expect(page.sub("user", { isAdmin: true }).fragment("tools").getHTML()).toBe("Tools");
  failure("missing-binding", () => page.sub("other", {}).fragment("tools").getHTML());
});

test("a global answers the condition", () => {
  const tools = t(guardedBy("features.beta"), { globals: { features: { beta: false } } }).fragment("tools");
  expect([pageOf(tools, {}), tools.getHTML()]).toEqual(["", ""]);
});

test("a loop variable answers the condition", () => {
  const page = t(`<div each="user in users">${guardedBy("user.isAdmin")}</div>`);
  const toolsFor = (user) => page.sub({ users: [user] }).fragment("tools");
  expect([{ isAdmin: false }, { isAdmin: true }].map((user) => toolsFor(user).getHTML())).toEqual(["", "Tools"]);
  expect(pageOf(page.fragment("tools"), { user: null })).toBe("");
  const list = including(guardedBy("user.isAdmin"), '<i each="user in users"><b include="nav#tools"></b></i>');
  expect(pageOf(list, { users: [{ isAdmin: false }, { isAdmin: true }] })).toBe("<i><b></b></i><i><b>Tools</b></i>");
});

test("a comparison whose name the record lacks is an error, as it is in the whole page", () => {
  failure("missing-binding", () => t(guardedBy("user.role == 'admin'")).fragment("tools").render({ user: {} }));
});

test("the else of a guard is offered in its place", () => {
  const page = t('<p if="user.isAdmin" bind="tools">Tools</p><p else bind="tools">Sign in</p>');
  expect(pageOf(page.fragment("tools"), { user: null })).toBe("Sign in");
});

test.each(Object.entries(SERVERS))("%s takes the key from the data that every page gets", async (_, serve) => {
  const options = { data: () => ({ user: undefined }) };
  const template = t(guardedBy("user.isAdmin"));
  const response = await fetch(
    await serve({ options, template, page: { fragment: "tools" }, headers: {}, errors: [] }),
  );
  expect([response.status, await response.text()]).toEqual([200, ""]);
});
