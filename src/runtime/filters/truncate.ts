// Each step of a segmenter costs as much as its whole text, so it is given a short window at a time.
const WINDOW = 256;

/** Text of at most so many characters, as a reader counts them. The last is an ellipsis if any were cut. */
export function truncate(text: string, most: number, segmenter: Intl.Segmenter): string {
  if (text.length <= most) return text;
  let count = 0;
  let end = 0;
  for (const start of characterStarts(text, segmenter)) {
    if (++count > most) return `${text.slice(0, end)}…`;
    end = start;
  }
  return text;
}

// The last character of a window may go on past it, so the next window starts with that character.
function* characterStarts(text: string, segmenter: Intl.Segmenter): Generator<number> {
  yield 0;
  for (let start = 0, size = WINDOW; ; ) {
    const endsInSurrogatePair = (text.codePointAt(start + size - 1) ?? 0) > 0xffff;
    const end = start + size + (endsInSurrogatePair ? 1 : 0);
    let last = 0;
    for (const { index } of segmenter.segment(text.slice(start, end))) {
      if (index > 0) yield start + index;
      last = index;
      if (last >= WINDOW) break;
    }
    if (end >= text.length && last < WINDOW) return;
    // A window that one character fills is too short for it.
    size = last === 0 ? size * 2 : WINDOW;
    start += last;
  }
}
