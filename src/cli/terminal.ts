const COLOURS = { red: 31, yellow: 33 } as const;

/** Text in colour, if the stream is a terminal that wants it. */
export function paint(colour: keyof typeof COLOURS, text: string, stream: NodeJS.WriteStream): string {
  const wantsColour = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return wantsColour ? `\u001b[${COLOURS[colour]}m${text}\u001b[39m` : text;
}

/** A count with its noun, such as "2 errors". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
