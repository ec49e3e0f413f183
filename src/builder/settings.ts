// From a builder's options to the settings of the load stage.

import { types } from "node:util";
import { Components } from "../load/components.js";
import { isAttributeName } from "../load/parse/attributes.js";
import { compileRule } from "../load/rules/rule.js";
import { compileSelector } from "../load/rules/selector.js";
import { rulesOfObject } from "../load/rules/sources.js";
import type { Settings } from "../load/settings.js";
import { Copies, isPlainObject } from "../runtime/data/snapshot.js";
import { checkSources, isSource, type Source } from "../runtime/data/sources.js";
import { badArgument, describeType, messageOf, shortened } from "../runtime/errors/errors.js";
import { DEFAULT_LIMITS, type Limits } from "../runtime/errors/limits.js";
import { checkOptions } from "../runtime/errors/suggest.js";
import { guardOfName, holdsURLs } from "../runtime/escape/policy.js";
import { Globals } from "../runtime/template/globals.js";
import { sanitizerFor } from "../sanitizer/node.js";
import { allowanceOf } from "./allowance.js";
import { Messages } from "./messages.js";
import type { BuilderOptions } from "./options.js";

type Test = (value: unknown) => boolean;

const isString: Test = (value) => typeof value === "string";
const isBoolean: Test = (value) => typeof value === "boolean";
const isFunction: Test = (value) => typeof value === "function";
const isPath: Test = (value) => value instanceof URL || (isString(value) && value !== "");
const isRoot: Test = (value) => isPath(value) || types.isMap(value);
const isScheme: Test = (value) => typeof value === "string" && /^[a-z][a-z\d+.-]*:?$/i.test(value);
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.every(test);
const oneOrMore =
  (test: Test): Test =>
  (value) =>
    test(value) || listOf(test)(value);
const recordOf =
  (test: Test): Test =>
  (value) =>
    isPlainObject(value) && Object.values(value).every(test);

const EXPECTED: Readonly<Record<keyof BuilderOptions, readonly [Test, string]>> = {
  roots: [oneOrMore(isRoot), "a folder, a Map of names to sources, or an array of them"],
  globals: [oneOrMore(isSource), "an HTMLTemplate, an object, a Map or an array of them"],
  reload: [isBoolean, "true or false"],
  attributePrefix: [
    (value) => value === "" || isAttributeName(value),
    'the start of an attribute name, such as "data-splice-"',
  ],
  limits: [
    recordOf((limit) => limit === undefined || (typeof limit === "number" && limit >= 1)),
    "an object of positive numbers",
  ],
  urlSchemes: [listOf(isScheme), 'an array of schemes, such as ["ftp"]'],
  urlAttributes: [recordOf(oneOrMore(isAttributeName)), 'selectors with attribute names, such as { img: "data-src" }'],
  plainAttributes: [listOf(isAttributeName), 'an array of attribute names, such as ["data-text"]'],
  sanitize: [
    (value) =>
      isPlainObject(value) &&
      listOf(isString)(value.elements ?? []) &&
      recordOf(oneOrMore(isString))(value.attributes ?? {}),
    'an object such as { elements: ["video"], attributes: { video: ["src"] } }',
  ],
  filters: [recordOf(isFunction), "an object of functions"],
  locale: [isString, 'a language tag, such as "de-DE"'],
  timeZone: [isString, 'a time zone, such as "Europe/Berlin"'],
  messages: [
    (value) => isPlainObject(value) || types.isMap(value) || isPath(value) || value instanceof Messages,
    "an object or a Map of translations, or the path or URL of a JSON file",
  ],
  translate: [isFunction, "a function"],
  translateAttributes: [listOf(isAttributeName), 'an array of attribute names, such as ["data-label-*"]'],
  strict: [isBoolean, "true or false"],
  rules: [oneOrMore(isPlainObject), "an object of selectors, or an array of them"],
  dummyMarker: [types.isRegExp, "a RegExp"],
  keepComments: [(value) => isBoolean(value) || types.isRegExp(value), "true, false or a RegExp"],
  keepDoctype: [isBoolean, "true or false"],
  components: [recordOf(isString), "tag names with template names"],
  snippets: [recordOf(isFunction), "an object of functions"],
};

/** Refuses an option that is unknown or of the wrong kind. */
export function checkBuilderOptions(options: BuilderOptions): void {
  checkOptions(options, Object.keys(EXPECTED), "TemplateBuilder");
  for (const [key, value] of Object.entries(options)) {
    const [test, expected] = EXPECTED[key as keyof BuilderOptions];
    if (value !== undefined && !test(value))
      throw badArgument(`The option ${key} must be ${expected}, but ${faultOf(value, test)}.`);
  }
  checkOptions(options.limits ?? {}, Object.keys(DEFAULT_LIMITS), "limits");
}

// Of a list or a record, the one member at fault.
function faultOf(value: unknown, test: Test): string {
  if (Array.isArray(value) && test([])) {
    const index = value.findIndex((item) => !test([item]));
    if (index !== -1) return `its item at index ${index} is ${shown(value[index])}`;
  } else if (isPlainObject(value) && test({})) {
    const entry = Object.entries(value).find(([key, item]) => !test({ [key]: item }));
    if (entry !== undefined) return `its "${shortened(entry[0])}" is ${shown(entry[1])}`;
  }
  return `it is ${shown(value)}`;
}

function shown(value: unknown): string {
  if (typeof value === "string") return `the string "${shortened(value)}"`;
  return typeof value === "number" || typeof value === "boolean" ? String(value) : describeType(value);
}

/** Copies of the globals, so that changing them afterwards changes no template. */
export function copyGlobals({ globals }: BuilderOptions): Source[] {
  // A proxy may have names that it does not list.
  return checkSources(globals === undefined ? [] : [globals]).map((source) =>
    types.isProxy(source) ? source : (new Copies().of(source) as Source),
  );
}

/** The settings for checked options, whose globals are already copied. */
export function settingsOf(options: BuilderOptions, messages: Messages | undefined): Settings {
  const { keepComments = true, keepDoctype = true, strict = true, dummyMarker } = options;
  const given = Object.entries(options.limits ?? {}).filter(([, limit]) => limit !== undefined);
  const limits: Limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
  const urlSchemes = (options.urlSchemes ?? []).map(schemeOf);
  const plainAttributes = (options.plainAttributes ?? []).map(plainAttributeOf);
  const allowance = allowanceOf(options, urlSchemes, plainAttributes);
  return {
    ...localeOf(options),
    limits,
    attributePrefix: (options.attributePrefix ?? "").toLowerCase(),
    globals: new Globals(checkSources([options.globals ?? []]), limits),
    strict,
    urlSchemes,
    urlAttributes: Object.entries(options.urlAttributes ?? {}).map(([selector, names]) => ({
      matches: checked(`The selector "${selector}" of urlAttributes`, () => compileSelector(selector)),
      names: [names].flat().map((name) => name.toLowerCase()),
    })),
    plainAttributes,
    allowance,
    sanitizer: sanitizerFor(allowance, limits),
    filters: { ...options.filters },
    translate: options.translate ?? null,
    messages: messages?.catalogue ?? null,
    translates: options.translate !== undefined || options.messages !== undefined,
    translateAttributes: (options.translateAttributes ?? []).map((name) => name.toLowerCase()),
    rules: rulesOfObject(options.rules ?? {}, "the builder").map(compileRule),
    dummyMarker: dummyMarker === undefined ? null : stateless(dummyMarker),
    keepComments: typeof keepComments === "boolean" ? keepComments : stateless(keepComments),
    keepDoctype,
    components: new Components(
      Object.entries(options.components ?? {}).map(([tag, file]) => [componentTag(tag, file), file]),
    ),
    snippets: new Map(Object.entries(options.snippets ?? {})),
  };
}

function localeOf({ locale, timeZone }: BuilderOptions): { locale: string; timeZone: string } {
  // Intl takes a while to start, so the defaults are not put to it.
  if (locale !== undefined) checked(`The locale "${shortened(locale)}"`, () => Intl.getCanonicalLocales(locale));
  if (timeZone !== undefined)
    checked(`The timeZone "${shortened(timeZone)}"`, () => new Intl.DateTimeFormat("en", { timeZone }));
  return { locale: locale ?? "en-US", timeZone: timeZone ?? "UTC" };
}

function schemeOf(given: string): string {
  const scheme = given.toLowerCase().replace(/:$/, "");
  if (/^(javascript|vbscript|data)$/.test(scheme)) {
    throw badArgument(`urlSchemes cannot allow ${scheme}:, which can run script. Use trusted() for a URL of your own.`);
  }
  return scheme;
}

function plainAttributeOf(given: string): string {
  const name = given.toLowerCase();
  const guard = guardOfName(name, []);
  if (guard === "code" || guard === "style" || holdsURLs(guard)) {
    throw badArgument(
      `plainAttributes cannot list ${name}, which holds code or a URL on any site. Use trusted() for a value of your own.`,
    );
  }
  return name;
}

function componentTag(tag: string, file: string): string {
  if (tag.endsWith("*") && !(tag.includes("-") && file.split("*").length === 2)) {
    throw badArgument(
      `For a folder of components, the tag has a hyphen and the file one *, as in { "x-*": "parts/*" }, but got { "${tag}": "${file}" }.`,
    );
  }
  if (!/^[a-z][^\s/>]*$/i.test(tag))
    throw badArgument(
      `"${tag}" cannot be the tag of a component. Start it with a letter and leave out white space, as in "x-card".`,
    );
  return tag.toLowerCase();
}

// With the g or y flag, a RegExp would start each search where the last one ended.
function stateless(pattern: RegExp): RegExp {
  return new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ""));
}

function checked<Result>(what: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw badArgument(`${what} cannot be used: ${shortened(messageOf(cause), 200)}`);
  }
}
