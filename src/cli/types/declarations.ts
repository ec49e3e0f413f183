// The one declaration file that `types` writes.

import type { Settings } from "../../load/settings.js";
import { fragmentOf } from "../../runtime/template/fragment.js";
import type { TemplateState } from "../../runtime/template/state.js";
import { dataShapeOf } from "../plan.js";
import { declaredNameOf } from "./names.js";
import { keyOf, TypePrinter } from "./printer.js";

/** The first line of the file. */
export const NOTICE = "// Written by html-splicer types. Edit the templates, not this file.";

/** The declarations of some templates, by the names of their files. */
export function declarationsOf(templates: ReadonlyMap<string, TemplateState>, settings: Settings): string {
  const printer = new TypePrinter();
  const entries = [...templates].flatMap(([file, state]) => [
    `    ${keyOf(declaredNameOf(file))}: {`,
    ...entryOf(state, settings, printer),
    "    };",
  ]);
  return [
    NOTICE,
    printer.imports("html-splicer"),
    "",
    ...printer.aliases.flatMap((alias) => [alias, ""]),
    'declare module "html-splicer" {',
    "  interface Templates {",
    ...entries,
    "  }",
    "}",
    "",
  ].join("\n");
}

function entryOf(state: TemplateState, settings: Settings, printer: TypePrinter): string[] {
  const shape = dataShapeOf(state, settings.filters);
  const fragments = state.names().flatMap((name) => {
    const [inner, outer] = [false, true].map((isOuter) =>
      printer.data(dataShapeOf(fragmentOf(state, name, { outer: isOuter }), settings.filters), "          "),
    );
    const withTags = outer === inner ? [] : [`          outer: ${outer};`];
    return [`        ${keyOf(name)}: {`, `          data: ${inner};`, ...withTags, "        };"];
  });
  return [
    `      data: ${printer.data(shape, "      ")};`,
    ...(fragments.length === 0 ? ["      fragments: {};"] : ["      fragments: {", ...fragments, "      };"]),
  ];
}
