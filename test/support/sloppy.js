// Pieces from which sloppy HTML is generated, and a page to move it into.
const NAMES =
  "div p b i a span table tr td tbody caption col ul li dd form select option svg g math mi pre h1 h2 button nobr object template noscript br".split(
    " ",
  );
export const TAGS = NAMES.flatMap((name) => [`<${name}>`, `</${name}>`, `<${name.toUpperCase()} x = 'y' href=a/>`]);
export const TEXT = [
  "x",
  " ",
  "\n",
  "\r\n",
  "&amp;",
  "&copy",
  "1 < 2",
  "<!--c-->",
  "</>",
  "\0",
  "{{ a }}",
  "<title>&</title>",
  "<script>1<2</script>",
];

/** What may stand in moved content. */
export const MOVABLE = [...TAGS, ...TEXT].filter((piece) => !/noscript/i.test(piece));

const HOME = '<b><span><x-home><template removeTag sub="c"></template>tail</x-home><form></form></span></b>';

/** The page, in quirks mode and in standards mode. */
export const HOMES = [HOME, `<!doctype html>${HOME}`];
