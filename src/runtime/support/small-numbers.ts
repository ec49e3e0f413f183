const LARGEST_REMEMBERED = 1000;

/** `textFor`, with its results for small whole numbers remembered. Counts repeat, and `Intl` is slow. */
export function rememberingSmallNumbers(textFor: (value: unknown) => string): (value: unknown) => string {
  const texts = new Map<number, string>();
  return (value) => {
    const isSmall = typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= LARGEST_REMEMBERED;
    if (!isSmall) return textFor(value);
    let text = texts.get(value);
    if (text === undefined) {
      text = textFor(value);
      texts.set(value, text);
    }
    return text;
  };
}
