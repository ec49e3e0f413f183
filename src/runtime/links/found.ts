/** A URL in some text, from `start` to `end`. */
export interface FoundLink {
  readonly start: number;
  readonly end: number;
  readonly url: string;
}

/** Replaces each link for which `replace` gives something other than its URL. */
export function replaceLinks<L extends FoundLink>(
  text: string,
  links: readonly L[],
  replace: (url: string, link: L) => string | undefined,
): string {
  let result = "";
  let copied = 0;
  for (const link of links) {
    const replacement = replace(link.url, link);
    if (replacement === undefined || replacement === link.url) continue;
    result += text.slice(copied, link.start) + replacement;
    copied = link.end;
  }
  return result + text.slice(copied);
}
