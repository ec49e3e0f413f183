/** The builder's `components`: the template for each tag. A final `*` in a tag stands for the same in its file's name. */
export class Components {
  readonly #files: ReadonlyMap<string, string>;
  /** The start of the tags of a whole folder, with its files' pattern. The longest comes first. */
  readonly #folders: readonly (readonly [start: string, file: string])[];

  constructor(entries: readonly (readonly [tag: string, file: string])[]) {
    this.#files = new Map(entries.filter(([tag]) => !tag.endsWith("*")));
    this.#folders = entries
      .filter(([tag]) => tag.endsWith("*"))
      .map(([tag, file]) => [tag.slice(0, -1), file] as const)
      .sort(([a], [b]) => b.length - a.length);
  }

  /** The tags that are named one by one. */
  get tags(): string[] {
    return [...this.#files.keys()];
  }

  /** The name of a tag's template, if it is a component. */
  get(tag: string): string | undefined {
    const file = this.#files.get(tag);
    if (file !== undefined) return file;
    const folder = this.#folders.find(([start]) => tag.startsWith(start) && tag !== start);
    return folder?.[1].replace("*", () => tag.slice(folder[0].length));
  }

  /** Whether a tag is a component. */
  has(tag: string): boolean {
    return this.get(tag) !== undefined;
  }

  /** The tag whose template a file is, if there is one. */
  tagOf(name: string): string | undefined {
    const spellings = [name.replace(/\.html$/, ""), name];
    const named = [...this.#files].find(([, file]) => spellings.includes(file.replace(/^\.\//, "")));
    const inFolders = this.#folders.flatMap(([start, pattern]) => {
      const [before = "", after = ""] = pattern.split("*");
      const file = spellings.find((spelling) => spelling.startsWith(before) && spelling.endsWith(after));
      const rest = file?.slice(before.length, file.length - after.length);
      return rest === undefined || rest.includes("/") ? [] : start + rest;
    });
    return named?.[0] ?? inFolders[0];
  }
}
