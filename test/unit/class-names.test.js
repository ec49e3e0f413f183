import { HTMLSplicerError, HTMLTemplate, TemplateBuilder } from "html-splicer";
import { expect, test } from "vitest";

// Node prints these names in stacks and for an uncaught error.
test.each(Object.entries({ HTMLSplicerError, HTMLTemplate, TemplateBuilder }))(
  "the build keeps the name %s",
  (name, made) => {
    expect(made.name).toBe(name);
  },
);
