// The files of a site, with its directives written plainly, with a prefix, or as rules.

const SPELLINGS = {
  plain: (directives) => attributesOf(Object.entries(directives)),
  prefixed: (directives) => attributesOf(Object.entries(directives).map(([name, value]) => [prefixed(name), value])),
  rules(directives, rules) {
    const entries = Object.entries(directives).map(([name, value]) => [name, value === "" ? true : value]);
    if (entries.length > 0) rules.set(Object.fromEntries(entries));
    return "";
  },
};

function prefixed(name) {
  return `data-splice-${name === "sub:*" ? "attributes" : name}`;
}

function attributesOf(entries) {
  return entries.map(([name, value]) => (value === "" ? ` ${name}` : ` ${name}="${value}"`)).join("");
}

/** The text of each file of a site, by its name. */
export function filesOf({ trees, spelling }) {
  const files = {};
  for (const [name, nodes] of Object.entries(trees)) {
    const rules = {};
    let count = 0;
    const write = (node) => {
      if (typeof node === "string") return node;
      const { tag, written, directives, children } = node;
      // Each spelling has the same marks for selectors, so that all give the same page.
      const mark = `m${count++}`;
      // No selector reaches into a comment.
      const spelt = SPELLINGS[node.isInComment && spelling === "rules" ? "plain" : spelling](directives, {
        set: (rule) => Object.assign(rules, { [`[${mark}]`]: rule }),
      });
      const startTag = `<${[tag, mark, written].join(" ").trim()}${spelt}>`;
      return children === null ? startTag : `${startTag}${children.map(write).join("")}</${tag}>`;
    };
    files[`${name}.html`] = nodes.map(write).join("");
    if (spelling === "rules") files[`${name}.rules.json`] = JSON.stringify(rules);
  }
  return files;
}
