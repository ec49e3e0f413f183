// HTML has over 2,000 named characters, whose table would double a bundle. These are the ones that editors write.

/** The names of U+00A0 to U+00FF, in order. */
const LATIN_1 = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute
  micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil
  Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute
  Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute
  icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`;

// biome-ignore format: a name a line would fill a screen
const CHARACTERS: ReadonlyMap<string, string> = new Map([
  ...LATIN_1.split(/\s+/).map((name, index) => [name, String.fromCharCode(0xa0 + index)] as const),
  ...Object.entries({
    amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", ndash: "–", mdash: "—", lsquo: "‘", rsquo: "’", sbquo: "‚",
    ldquo: "“", rdquo: "”", bdquo: "„", hellip: "…", bull: "•", euro: "€", trade: "™", larr: "←", rarr: "→",
  }),
]);

const LAST_CODE_POINT = 0x10ffff;

/** Text with its numeric references and its common named ones as characters. Any other stays as it is. */
export function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(\w+));/gi, (reference, number: string | undefined, name: string) => {
    if (number === undefined) return CHARACTERS.get(name) ?? reference;
    const code = Number(number.replace(/^x/i, "0x"));
    return code === 0 || code > LAST_CODE_POINT ? "\ufffd" : String.fromCodePoint(code);
  });
}
