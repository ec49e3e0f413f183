// What a compiled module gets for ./node.ts in a browser or a worker, so that no bundle for those holds a parser.

/** The function that reduces HTML to ordinary content. Here it only says that it cannot. */
export function sanitizerFor(): () => never {
  return () => {
    throw new Error(
      "it needs an HTML parser, which the runtime for browsers and workers does not have. Render this template in Node, or sanitise the text beforehand and pass it as trusted(html).",
    );
  };
}
