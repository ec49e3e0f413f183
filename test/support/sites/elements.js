// Random elements with directives. A node is text, or `{ tag, written, directives, children }`.
import { bare } from "./expressions.js";

export function element(tag, directives = {}, children = [], written = "") {
  return { tag, written, directives, children };
}

/** Some nodes. `scope.offers` collects the names of binds where they are allowed, and `scope.parts` says what may be used. */
export function contentIn(scope, depth) {
  const { dice, parts } = scope;
  const makers = [
    () => dice.pick("text", " ", "\n  "),
    () => leaf(scope),
    () => leaf(scope),
    () => dice.run(...[asset, textElement, form, insertion].map((make) => () => make(scope))),
    depth > 0 && (() => container(scope, depth)),
    depth > 0 && (() => container(scope, depth)),
    depth > 0 && (() => chain(scope, depth)),
    parts.components.length > 0 && (() => component(scope, depth)),
    () => comment(scope),
    parts.hasIncludes && (() => include(scope)),
    parts.hasSnippets && (() => snippet(scope)),
    scope.slots.length > 0 && (() => slot(scope)),
  ];
  return dice.several(1, 3, () => dice.run(...makers)).flat();
}

/** Adds any of `each`, `let` and `if`, and gives the scope inside them. */
function addControl(outer, directives) {
  const { dice } = outer;
  let scope = dice.oneIn(4) ? addLoop(outer, directives) : outer;
  while (dice.oneIn(5)) scope = addLet(scope, directives);
  if (dice.oneIn(4)) directives.if = bare(scope.test());
  return scope;
}

function addLoop(scope, directives) {
  const { dice } = scope;
  const item = scope.newName("item");
  const inside = scope.with({ offers: null });
  const [head, named] = dice.run(
    () => [`${item} in ${bare(scope.words())}`, inside.adding("texts", item)],
    () => [`k${item}, ${item} in ${scope.member("map", "flags")}`, inside.adding("texts", `k${item}`)],
    ...Array(2).fill(() => [`${item} in ${bare(scope.rows())}`, inside.adding("records", item)]),
  );
  directives.each = dice.oneIn(3) ? `${head} where ${bare(named.with({ loops: [] }).test(1))}` : head;
  return named.adding("loops", item);
}

function addLet(scope, directives) {
  const name = scope.newName("local");
  const [type, value] = scope.dice.run(
    () => ["texts", scope.value()],
    () => ["tests", bare(scope.test())],
    () => ["records", scope.record()],
    () => ["records", `${scope.test(1)} ? ${scope.record()} : ${scope.record()}`],
  );
  directives[`let:${name}`] = value;
  return scope.adding(type, name);
}

function addAttributes(scope, directives) {
  const { dice } = scope;
  const add = () =>
    dice.run(
      () => [dice.pick("sub:title", "sub:href", "sub:class", "sub:data-n"), scope.value()],
      () => ["sub:class", scope.member("flags", "words")],
      () => [dice.pick("sub:class.on", "sub:class.own", "sub:hidden"), bare(scope.test())],
      () => ["sub:style", `color: {${scope.plainText()}}`],
      () => ["sub:*", dice.pick(scope.member("attributes"), `${scope.test(0)} ? ${scope.member("attributes")}`)],
    );
  for (const [name, value] of dice.several(0, 2, add)) directives[name] = value;
}

function ordinary(outer, directives, fill) {
  const { dice } = outer;
  const scope = addControl(outer, directives);
  addAttributes(scope, directives);
  if (dice.oneIn(7))
    directives.setTag = dice.pick(scope.member("tag"), `${scope.test(1)} ? 'nav'`, `h{${scope.member("n")} | plus(1)}`);
  else if (dice.oneIn(12)) directives[dice.pick("removeTag", "removeTag", "remove", "keepURL")] = "";
  if (dice.oneIn(30)) directives.translateContext = "menu";
  if (scope.offers !== null && !("remove" in directives) && dice.oneIn(3)) {
    directives.bind = scope.offers.length > 0 && dice.oneIn(6) ? dice.pick(...scope.offers) : scope.newName("part");
    scope.offers.push(directives.bind);
  }
  const written = dice.pick("", "", 'class="own k"', 'href="x.html" title="T"', 'style="left: 0"');
  const inside = "remove" in directives ? scope.with({ offers: null }) : scope;
  return element("div", directives, fill(inside, directives), written);
}

function leaf(outer) {
  return ordinary(outer, {}, (scope, directives) => {
    directives.sub = scope.value();
    return ["sample"];
  });
}

function container(outer, depth, directives = {}) {
  return ordinary(outer, directives, (scope) => {
    if (scope.dice.oneIn(10)) directives.sub = scope.member("rare?", "maybe?");
    return contentIn(scope, depth - 1);
  });
}

function chain(scope, depth) {
  const { dice } = scope;
  const branch = (directives, inside) => element("div", directives, contentIn(inside, depth - 1));
  const first = {};
  const inside = dice.oneIn(2) ? addLoop(scope, first) : scope;
  if (inside === scope || dice.oneIn(2)) first.if = bare(inside.test());
  const tests = dice.several(0, 1, () => bare(scope.test()));
  const middle = tests.map((test) => branch({ "else-if": test }, scope));
  return [branch(first, inside), ...middle, branch({ else: "" }, scope)];
}

function asset(outer) {
  const directives = { once: "" };
  const scope = addControl(outer, directives);
  return scope.dice.run(
    () => element("script", directives, [], `src="${scope.dice.pick("one", "two")}.js"`),
    () => element("link", { ...directives, "sub:href": `{${scope.member("kind")}}.js` }, null),
    () => element("template", { ...directives, removeTag: "" }, [leaf(scope.with({ offers: null }))]),
  );
}

/** What a head may hold. A page's tags replace their like in its layout. */
export function headIn(outer) {
  const { dice } = outer;
  return dice.several(0, 3, () => {
    const directives = {};
    const scope = addControl(outer, directives);
    return dice.run(
      () => element("title", { ...directives, sub: scope.value() }),
      () => element("meta", { ...directives, "sub:content": scope.value() }, null, 'name="description"'),
      () => element("script", directives, [], 'src="one.js"'),
      () => asset(outer),
    );
  });
}

function textElement(outer) {
  const directives = {};
  const scope = addControl(outer, directives);
  return scope.dice.run(
    () => element(scope.dice.pick("pre", "textarea"), { ...directives, sub: scope.value() }),
    () => element("script", { ...directives, sub: `${scope.text(1)} | json` }),
    () => element("script", { ...directives, sub: scope.member("form", "words") }, [], 'type="application/json"'),
  );
}

function form(outer) {
  const directives = {};
  const scope = addControl(outer, directives);
  const { dice } = scope;
  const word = scope.newName("word");
  const options = () => [
    element("option", {}, ["tea"]),
    element("option", { each: `${word} in ${bare(scope.words())}`, sub: word }),
  ];
  const control = () =>
    dice.run(
      () => element("input", dice.oneIn(2) ? { if: bare(scope.test(1)) } : {}, null, 'name="q" value="own"'),
      () => element("input", { "sub:name": `${scope.test(0)} ? 'q' : 'pick'` }, null),
      () => element("input", { "sub:*": scope.member("attributes") }, null, 'type="checkbox" name="box"'),
      () => element("input", { "sub:value": scope.plainText() }, null, 'type="radio" name="pick"'),
      () => element("textarea", {}, ["own"], 'name="q"'),
      () => element("textarea", { "sub:*": scope.member("attributes") }, ["own"], 'name="q"'),
      () => element("select", { "sub:*": scope.member("attributes") }, options(), 'name="pick"'),
      () => element("select", {}, options(), 'name="pick" multiple'),
      () => element("select", { "sub:value": scope.plainText() }, options()),
    );
  return element("fieldset", { ...directives, fields: scope.member("form") }, dice.several(1, 3, control));
}

function slot(outer) {
  const directives = {};
  const scope = addControl(outer, directives);
  const name = scope.dice.pick(...scope.slots);
  const use = scope.dice.pick(
    { sub: name },
    { sub: name },
    { if: name },
    { "sub:title": name },
    { sub: `${name} | upper` },
  );
  return element("div", { ...directives, ...use }, ["no slot"]);
}

function comment(scope) {
  if (!scope.dice.oneIn(3)) return "<!-- note -->";
  return ["<!--[if mso]>", { ...leaf(scope.with({ offers: null })), isInComment: true }, "<![endif]-->"];
}

function insertion(outer) {
  const directives = { ins: "list.row?" };
  addControl(outer, directives);
  return element("div", directives, ["first"]);
}

function include(outer) {
  const directives = {};
  const scope = addControl(outer, directives);
  directives.include = scope.dice.pick("blocks/one", "blocks/two#inner", `blocks/{${scope.member("kind")}}`);
  return element("div", directives, ["sample"]);
}

// Inside a snippet, only its own result and the variables have values.
function snippet(outer) {
  const directives = {};
  const scope = addControl(outer, directives);
  const name = scope.dice.pick("source", "text", "nothing");
  directives.snippet = scope.dice.oneIn(2) ? `${name}?x=1` : `${name}?x={${scope.plainText()}}`;
  const variable = scope.dice.pick("echo", ...scope.texts);
  return element("div", directives, [element("b", { sub: `{echo} {${variable}}` })]);
}

// Content that may come to nothing, which its component asks about before it writes it.
function droppable(outer) {
  return outer.dice.several(1, 2, () => {
    const directives = {};
    const scope = addControl(outer, directives);
    if (!("each" in directives)) directives.if ??= bare(scope.test());
    return element("div", directives, contentIn(scope, 0));
  });
}

function component(outer, depth) {
  const { dice } = outer;
  const directives = {};
  const scope = addControl(outer, directives);
  const name = dice.pick(...scope.parts.components);
  directives["sub:of"] = dice.pick(scope.record(), `${scope.test(0)} ? ${scope.record()} : ${scope.record()}`);
  directives["sub:label"] = scope.value();
  if (dice.oneIn(2)) directives["sub:flag"] = bare(scope.test());
  if (name !== "plain") addAttributes(scope, directives);
  // A component may write what it is given any number of times.
  const given = scope.with({ offers: null });
  // A frame writes it once. But a stream that looks ahead for snippets may ask about a row again when it comes back.
  const inFrame = scope.parts.hasSnippets ? given : scope.with({ offers: null });
  if (name === "frame") return element("x-frame", directives, droppable(inFrame));
  const row = () => element("div", { bind: "row", props: "entry" }, contentIn(given.adding("records", "entry"), 0));
  const children = [
    ...(name === "card" && dice.oneIn(2) ? [row()] : []),
    ...(depth > 0 && dice.oneIn(2) ? contentIn(given, depth - 1) : []),
  ];
  return element(`x-${name}`, directives, children, dice.pick("", 'size="big"', 'class="caller" id="i"'));
}
