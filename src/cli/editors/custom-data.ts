// The directives as HTML custom data, which the build writes to files. https://github.com/microsoft/vscode-custom-data
import { directiveNamed, PLAIN_DIRECTIVES } from "../../load/directives/index.js";
import { LET } from "../../load/directives/let.js";
import { CLASS_EXPLANATION, OFTEN_SET, SUB_ATTRIBUTE } from "../../load/directives/sub-attribute.js";

interface AttributeData {
  readonly name: string;
  readonly description: { readonly kind: "markdown"; readonly value: string };
  /** "v" has the editor add no quotes after the name. */
  readonly valueSet?: "v";
}

/** The custom data for templates with that `attributePrefix`. */
export function customData(prefix: string): { version: 1.1; globalAttributes: AttributeData[] } {
  const entry = (name: string, explanation: string, form: string, host = "div"): AttributeData => ({
    name: prefix + name,
    description: { kind: "markdown", value: `${explanation}\n\n${asCode(form, prefix, host)}` },
    ...(form.includes("=") ? {} : { valueSet: "v" }),
  });
  // A prefix is there to pass validators, which refuse a colon.
  const colon = prefix === "" ? ":" : "-";
  const sub = `sub${colon}`;
  const globalAttributes = [
    ...PLAIN_DIRECTIVES.map(({ name, prefixedName = name, explanation, form, hosts }) => {
      const spelling = prefix === "" ? name : prefixedName;
      return entry(spelling, explanation, form.replaceAll(`${name}=`, `${spelling}=`), hosts?.[0]);
    }),
    entry(`let${colon}name`, LET.explanation, LET.form.replaceAll("let:", `let${colon}`)),
    ...OFTEN_SET.map((name) => entry(sub + name, SUB_ATTRIBUTE.explanation, `${sub}${name}="name"`)),
    entry(`${sub}class.active`, CLASS_EXPLANATION, `${sub}class.active="a and not b"`),
  ];
  return { version: 1.1, globalAttributes };
}

/** What the data says of a directive, by its name without the prefix. */
export function describeDirective(name: string, prefix: string): string | undefined {
  const directive = directiveNamed(name);
  if (directive === undefined) return undefined;
  const explanation = /^sub:class\./i.test(name) ? CLASS_EXPLANATION : directive.explanation;
  return `${explanation}\n\n${asCode(directive.form, prefix, directive.hosts?.[0] ?? "div")}`;
}

/** How `sub:NAME` is spelled with a prefix. */
export function subAttributeName(name: string, prefix: string): string {
  return prefix === "" ? `sub:${name}` : `${prefix}sub-${name}`;
}

// A form lists its examples as a sentence does: a="1", a="2" or a="3".
function asCode(form: string, prefix: string, host: string): string {
  const examples = form.match(/[^\s,"]+="[^"]*"/g) ?? [form];
  return ["```html", ...examples.map((example) => `<${host} ${prefix}${example}>`), "```"].join("\n");
}
