import { HTMLSplicerError, messageOf } from "../errors/errors.js";
import { raisedBy } from "../errors/stacks.js";
import type { Filters } from "../filters/filter.js";
import type { Snippet } from "../template/snippet.js";
import type { TemplateState } from "../template/state.js";
import { type HTMLTemplate, publish } from "../template/template.js";
import { MODULE_PARTS } from "./parts.js";
import { SUPPORT } from "./support.js";

/** The release that this is. A compiled module runs only with the one that wrote it. */
export const RELEASE = "0.2.0";

/** What a compiled module takes from the config. */
export interface ModuleConfig {
  readonly filters?: Filters | undefined;
  readonly snippets?: Readonly<Record<string, Snippet>> | undefined;
}

/** The template that a compiled module holds. Those modules call this; programs import them. */
export function fromCompiled(release: unknown, build: unknown, config: ModuleConfig = {}): HTMLTemplate {
  if (release !== RELEASE || typeof build !== "function") {
    const reason = `This template was not compiled by this release of html-splicer, ${RELEASE}. Compile it again.`;
    throw raisedBy(fromCompiled, new HTMLSplicerError("bad-module", reason));
  }
  try {
    return publish(build(SUPPORT, MODULE_PARTS, config) as TemplateState);
  } catch (cause) {
    const reason = `This compiled template cannot be read. ${messageOf(cause)}`;
    throw raisedBy(fromCompiled, new HTMLSplicerError("bad-module", reason, { cause }));
  }
}
