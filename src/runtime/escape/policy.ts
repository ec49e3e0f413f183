// Picks the escaping and the guard for each place that data can land in. A guard follows from names alone.

import type { Context, Guard, LinkFormat } from "../model/markup.js";
import { BoundedCache } from "../support/bounded-cache.js";
import { PLAIN_XML, xmlAttributePolicy } from "./xml-policy.js";

/*
 * By the context, which is the kind of element that holds content:
 *
 * | Context            | Data is written as                                               |
 * | ------------------ | ---------------------------------------------------------------- |
 * | `html`             | escaped text with no `{{`; markup from templates stays markup    |
 * | `xml`              | escaped text; markup from XML stays markup, and HTML is escaped  |
 * | `url:*`            | a URL, as under the guard `url`                                  |
 * | `words`            | never: it is the context of plain strings, which fit HTML and XML |
 * | `text`             | escaped text; markup gives its text content                      |
 * | `title`            | the same, and trusted() gives its text too                       |
 * | `json`             | JSON that cannot end the script                                  |
 * | `*:importmap`, `*:speculationrules` | the same, with each URL guarded                 |
 * | `raw:*`, `svg:*`   | refused, except trusted(), `json` in scripts, a binding of its kind |
 */

/*
 * By the guard of an attribute:
 *
 * | Guard    | Data is written as                                            |
 * | -------- | ------------------------------------------------------------- |
 * | `text`   | escaped text                                                  |
 * | `url`    | the URL if its scheme is allowed, else `about:invalid`        |
 * | `image`  | the same, and raster `data:image/…` passes too                |
 * | `srcset` | each candidate as `image`                                     |
 * | `style`  | CSS values that cannot end a declaration or add a URL         |
 * | `code`   | refused, except trusted()                                     |
 * | `htmx`   | as `url`, also once htmx has stripped its braces              |
 * | `htmxAppended` | the same, and a whole value has no `..` either          |
 * | `htmxSocket` | as `htmx`, and `ws:` and `wss:` pass too                  |
 * | `htmxText` | as `text`, but data cannot start it with `js:`; after the template's own `js:`, as `script` |
 * | `htmxValues` | the same, and a piece stays inside its JSON or HCON value |
 * | `htmxConfig` | a piece stays inside its JSON or HCON value, and is refused as a key |
 * | `flag`   | as `text`, but `false` leaves the attribute out               |
 * | `script` | a piece is a JavaScript value, or part of a string or a name; a whole value is JSON, and text is refused |
 * | `datastar`, `htmxHandlers`, `htmxTrigger` | the same, with escapes for what the framework cuts or rewrites |
 * | `paint`  | CSS with no URL other than `url(#id)`, else nothing           |
 * | `boolean`| the bare attribute if the value is true, else none            |
 * | `customBoolean` | the same on a custom element, but true text is kept    |
 * | `sandbox`| as `text`, but `null` and `false` leave it empty              |
 */

/** The schemes that a URL from data may have. */
export const SAFE_SCHEMES: readonly string[] = ["http", "https", "mailto", "tel", "sms", "cid"];

/** The `data:` URLs that an image may have. SVG can hold script, so it is not among them. */
export const RASTER_DATA_URL: RegExp =
  /^data:image\/(?:a?png|avif|bmp|gif|jpe?g|jxl|webp|x-icon|vnd\.microsoft\.icon)[;,]/i;

/** What stands in for a URL that does not pass. */
export const INVALID_URL = "about:invalid";

const RAW_ELEMENTS = ["script", "style", "xmp", "iframe", "noembed", "noframes", "plaintext"];
const JSON_SCRIPT_TYPE = /^\s*(?:application|text)\/(?:[\w.-]+\+)?json\s*(?:;.*)?$/i;

/** The types of script whose JSON holds URLs, and the keys that those stand under. */
export const URL_KEYS: ReadonlyMap<string, RegExp> = new Map([
  ["importmap", /^/],
  ["speculationrules", /^urls$/],
]);

/** The context of an element's content. `scriptType` is `null` when the type is absent or comes from data. */
export function contextOf(tag: string, isForeign: boolean, scriptType: string | null): Context {
  if (tag === "script" && scriptType !== null) {
    const type = scriptType.trim().toLowerCase();
    if (URL_KEYS.has(type)) return isForeign ? `svg:${type}` : `raw:${type}`;
    if (JSON_SCRIPT_TYPE.test(type)) return isForeign ? "svg:script" : "json";
  }
  if (isForeign) return tag === "script" || tag === "style" ? `svg:${tag}` : "html";
  if (RAW_ELEMENTS.includes(tag)) return `raw:${tag}`;
  if (tag === "title") return "title";
  return tag === "textarea" ? "text" : "html";
}

/** Whether an element of this kind shows text, but no markup. */
export function isPlainText(context: Context): boolean {
  return context === "text" || context === "title";
}

/** Whether an element of this kind takes text from data. */
export function showsText(context: Context): boolean {
  return context === "html" || context === "xml" || isPlainText(context);
}

/** Whether tags are mere text inside the HTML element of that name. */
export function holdsOnlyText(tag: string): boolean {
  return contextOf(tag, false, null) !== "html";
}

/** The elements that data may name with `setTag`: those of HTML that hold ordinary content and load nothing. */
export const NAMEABLE_TAGS: ReadonlySet<string> = new Set(
  `a abbr address article aside b bdi bdo blockquote button caption cite code data dd del details dfn dialog div dl dt em
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup i ins kbd label legend li main mark menu meter nav ol
  output p pre progress q rp rt ruby s samp search section small span strong sub summary sup td th time u ul var`.split(
    /\s+/,
  ),
);

/** The attributes that HTML reads as on whatever their value, with `hidden` and those that browsers add. */
// biome-ignore format: a word a line would bury the table below
const BOOLEAN_ATTRIBUTES: ReadonlySet<string> = new Set([
  "allowfullscreen", "alpha", "async", "autofocus", "autoplay", "checked", "compact", "controls", "credentialless",
  "default", "defer", "disabled", "disablepictureinpicture", "disableremoteplayback", "formnovalidate", "hidden",
  "inert", "ismap", "itemscope", "loop", "multiple", "muted", "nomodule", "noresize", "noshade", "novalidate", "nowrap",
  "open", "playsinline", "readonly", "required", "reversed", "selected", "shadowrootclonable",
  "shadowrootcustomelementregistry", "shadowrootdelegatesfocus", "shadowrootserializable", "switch", "webkitdirectory",
]);

// Those of https://www.w3.org/TR/wai-aria/#state_prop_def that have "true" and "false" among their values.
const ARIA_STATE =
  /^aria-(atomic|busy|checked|current|disabled|expanded|grabbed|haspopup|hidden|invalid|modal|multiline|multiselectable|pressed|readonly|required|selected)$/;

/** Whether an attribute, named in lower case, is on or off, so that a condition can set it. */
export function takesCondition(attribute: string, tag = ""): boolean {
  return !tag.startsWith(PLAIN_XML) && (BOOLEAN_ATTRIBUTES.has(attribute) || ARIA_STATE.test(attribute));
}

interface AttributeRule {
  readonly attribute: RegExp;
  readonly tag?: RegExp;
  readonly guard: Guard;
  /** Set if the value holds links, which are resolved against the base URL. */
  readonly links?: LinkFormat;
}

/** One of htmx's attributes, in each spelling that htmx reads. */
function htmx(names: string): RegExp {
  return new RegExp(`^(data-)?hx-(${names})(:inherited)?(:append)?$`);
}

const HTMX_URLS = "get|post|put|patch|delete|query|action|push-url|replace-url|(sse|multipart):connect";
const HTMX_SWITCHES = htmx("boost|push-url|replace-url|validate|history|swap-oob|browser-indicator");
// A framework asks only whether these are present. htmx would take "false" in hx-swap-oob for a way to swap.
const HTMX_FLAGS = htmx("disable|ignore|preserve|history-elt|morph-skip(-children)?|swap-oob");
const OTHER_FLAGS =
  /^data-(turbo-(permanent|temporary|stream|preload)|(star-)?(ignore(-morph)?|scroll-into-view)(__.*)?)$/;
// Alpine's own directives and those of its plugins. x-ref, x-teleport, x-transition and x-mask hold plain text.
// Alpine ends a directive's name at ":", "^" or ".", and ignores punctuation before that, so "x-init-" runs.
const ALPINE =
  /^x-(data|init|show|bind|on|text|html|model|modelable|for|effect|if|id|intersect|resize|trap|anchor|sort(?!:group$)|mask(?=.*:(dynamic|function)))[^\w:^.]*([:^.].*)?$/;
// Datastar puts a key after ":", and modifiers after "__". Before its version 1.0 a key follows "-" or "_", and
// names are compared in camel case, which drops a hyphen at the start or before "_".
const DATASTAR =
  /^data-(star)?-?(animate|attr|class|computed|custom-validity|effect|init|intersects|json-signals|on|persist|query-string|replace-url|show|signals|style|text|view-transition)(:.*|-?_-?_.*|(?<=attr|class|computed|on|signals|style)(?<!transition)[-_].*)?$/;

// The first row that fits decides. Rows ignore the namespace, because content can move into or out of SVG.
// biome-ignore format: a table reads best with one rule a line
const ATTRIBUTE_RULES: readonly AttributeRule[] = [
  { attribute: /^(on.+|srcdoc)$/,                       guard: "code" },
  { attribute: /^(http-equiv|charset)$/,                guard: "code",   tag: /^meta$/ },
  { attribute: /^(attributename|to|from|by|values|(xlink:)?href)$/, guard: "code", tag: /^(set|animate.*)$/ },
  { attribute: /^style$/,                               guard: "style",  links: "css" },
  { attribute: /^(image)?srcset$/,                      guard: "srcset", links: "srcset" },
  { attribute: /^src$/,                                 guard: "image",  links: "url", tag: /^(img|image|input|v:.+)$/ },
  { attribute: /^(xlink:)?href$/,                       guard: "image",  links: "url", tag: /^(image|feimage)$/ },
  { attribute: /^(src|(xlink:)?href)$/,                 guard: "url",    links: "url" },
  { attribute: /^(poster|background)$/,                 guard: "image",  links: "url", tag: /^[^-]+$/ },
  { attribute: /^(action|formaction|cite)$/,            guard: "url",    links: "url", tag: /^[^-]+$/ },
  { attribute: /^data$/,                                guard: "url",    links: "url", tag: /^object$/ },
  // On a custom element these names need not be links, but they might be.
  { attribute: /^(poster|background|action|formaction|cite)$/, guard: "url" },
  { attribute: /^(codebase|longdesc|manifest|ping|xml:base)$/, guard: "url" },
  { attribute: /^code$/,                                guard: "url",    tag: /^(embed|object|applet)$/ },
  { attribute: htmx(`(${HTMX_URLS})(:inherited)?:append`), guard: "htmxAppended" },
  { attribute: htmx(HTMX_URLS),                         guard: "htmx" },
  { attribute: /^(data-)?sse-connect$/,                 guard: "htmx" },
  { attribute: /^(data-)?ws-connect$/,                  guard: "htmxSocket" },
  { attribute: htmx("ws:connect"),                      guard: "htmxSocket" },
  { attribute: /^(data-)?hx-confirm(:.+)?$/,            guard: "htmxText" },
  { attribute: /^(data-)?hx-(headers|request|vals)(:.+)?$/, guard: "htmxValues" },
  // htmx 4 merges these into the request, where the key "action" can hold code.
  { attribute: htmx("config|boost|status:.+"),          guard: "htmxConfig" },
  { attribute: htmx("trigger"),                         guard: "htmxTrigger" },
  { attribute: htmx("on"),                              guard: "htmxHandlers" },
  { attribute: htmx("on[:-].+|vars|live(:.+)?"),        guard: "script" },
  { attribute: HTMX_FLAGS,                              guard: "flag" },
  { attribute: OTHER_FLAGS,                             guard: "flag" },
  { attribute: ALPINE,                                  guard: "script" },
  // Vue evaluates every directive. The shorthands are its own, Alpine's and those of hx-live.
  { attribute: /^(v-.|[@:.#]|slot-scope$)/,             guard: "script" },
  { attribute: DATASTAR,                                guard: "datastar" },
  { attribute: /^(fill|stroke|mask|clip-path|filter|cursor|marker(-start|-mid|-end)?)$/, guard: "paint", tag: /^[^-]+$/ },
  { attribute: /^sandbox$/,                             guard: "sandbox" },
  // Here these names stand for numbers, so 0 is a value.
  { attribute: /^(alpha|default|loop)$/,                guard: "text",   tag: /-|^marquee$/ },
];

/** How one attribute is guarded, and whether it holds links. */
interface AttributePolicy {
  readonly guard: Guard;
  readonly links?: LinkFormat | undefined;
}

const policies = new BoundedCache<AttributePolicy>(1024);

/** The policy of an attribute. Names are in lower case. */
export function attributePolicy(tag: string, attribute: string, hasHttpEquiv: boolean): AttributePolicy {
  if (tag.startsWith(PLAIN_XML)) return xmlAttributePolicy(tag.slice(PLAIN_XML.length), attribute);
  if (tag === "meta" && attribute === "content" && hasHttpEquiv) return { guard: "code" };
  return policies.get(`${tag} ${attribute}`, () => {
    const rule = ATTRIBUTE_RULES.find((row) => row.attribute.test(attribute) && (row.tag?.test(tag) ?? true));
    if (rule !== undefined || !BOOLEAN_ATTRIBUTES.has(attribute)) return rule ?? { guard: "text" };
    return { guard: tag.includes("-") ? "customBoolean" : "boolean" };
  });
}

// biome-ignore format: one line is enough for a set of names
const RUN_BY_FRAMEWORKS: ReadonlySet<Guard> = new Set(["script", "datastar", "htmxHandlers", "htmxTrigger", "htmxConfig"]);

/** Whether a client-side framework runs what stands under a guard, even with no `js:` in front. */
export function isRunByFramework(guard: Guard): boolean {
  return RUN_BY_FRAMEWORKS.has(guard);
}

/** Whether a guard is there only for a framework's sake, so that the builder's `plainAttributes` can lift it. */
export function isForFramework(guard: Guard): boolean {
  return isRunByFramework(guard) || guard === "htmxText" || guard === "htmxValues" || guard === "flag";
}

/** Whether a name is in a list of attributes, where a final `*` stands for any rest. All are in lower case. */
export function isListed(attribute: string, list: readonly string[]): boolean {
  return list.some((name) => (name.endsWith("*") ? attribute.startsWith(name.slice(0, -1)) : attribute === name));
}

/** The guard that an attribute has on an element with no rules of its own, in the language of `tag`. The name is in lower case. */
export function guardOfName(attribute: string, plainAttributes: readonly string[], tag = ""): Guard {
  return policyFor(tag.startsWith(PLAIN_XML) ? PLAIN_XML : "", attribute, false, false, plainAttributes).guard;
}

/** Whether what stands under a guard is code, for the browser or for a framework. */
export function holdsCode(guard: Guard): boolean {
  return guard === "code" || isRunByFramework(guard);
}

/** The policy of an attribute that the builder's `urlAttributes` declares to be a link. */
function declaredLinkPolicy(tag: string, attribute: string): AttributePolicy {
  if (attribute.endsWith("srcset")) return { guard: "srcset", links: "srcset" };
  return { guard: tag === "img" ? "image" : "url", links: "url" };
}

const URL_GUARDS: ReadonlySet<Guard> = new Set(["url", "image", "srcset", "htmx", "htmxAppended", "htmxSocket"]);

/** Whether the value under a guard is a URL or a list of them, so that the pieces of a pattern are percent-encoded. */
export function holdsURLs(guard: Guard): boolean {
  return URL_GUARDS.has(guard);
}

/** Whether a whole value, or the finished text of a pattern, leaves the attribute out although it is not `null`. */
export function turnsOff(guard: Guard, value: unknown): boolean {
  return guard === "flag" && (value === false || value === "false");
}

/** Whether a guard is that of one of HTML's boolean attributes, which the truth of a value turns on. */
export function isBooleanGuard(guard: Guard): boolean {
  return guard === "boolean" || guard === "customBoolean";
}

/** Whether a link leads to another page, or loads a part of this one. Names are in lower case. */
export function linkRoleOf(tag: string, attribute: string): "navigation" | "asset" {
  const isAnchor = tag === "a" || tag === "area" || tag.startsWith("v:") || tag.startsWith(PLAIN_XML);
  const follows = isAnchor && attribute.endsWith("href");
  const isFrame = tag === "turbo-frame" && attribute === "src";
  return follows || isFrame || attribute === "action" || attribute === "formaction" ? "navigation" : "asset";
}

const FOR_PEOPLE =
  /^(alt|title|placeholder|label|abbr|aria-(label|description|placeholder|roledescription|valuetext))$/;

/** Whether an attribute holds text for people, where tags would be read out. Names are in lower case. */
export function isForPeople(tag: string, attribute: string): boolean {
  return FOR_PEOPLE.test(attribute) || (tag === "meta" && attribute === "content");
}

/** Whether an attribute takes the words "true" and "false", where others are present or absent. */
export function spellsBooleans(attribute: string, tag: string): boolean {
  if (tag.startsWith(PLAIN_XML)) return true;
  if (/^(data-)?hx-/.test(attribute)) return HTMX_SWITCHES.test(attribute);
  return /^(aria-.*|data-.*|value|contenteditable|draggable|spellcheck|writingsuggestions|focusable)$/.test(attribute);
}

/** The policy of an attribute, after the builder's `urlAttributes` and `plainAttributes` have had their say. */
export function policyFor(
  tag: string,
  attribute: string,
  hasHttpEquiv: boolean,
  isDeclaredLink: boolean,
  plainAttributes: readonly string[] = [],
): AttributePolicy {
  const policy = attributePolicy(tag, attribute, hasHttpEquiv);
  const isLink = isDeclaredLink && policy.links === undefined && policy.guard !== "code";
  if (isLink) return declaredLinkPolicy(tag, attribute);
  return isForFramework(policy.guard) && isListed(attribute, plainAttributes) ? { guard: "text" } : policy;
}
