// Slips of the finger, and the names that are no slips.
import { editDistance } from "../../runtime/errors/suggest.js";

const HTML_ELEMENTS: ReadonlySet<string> = new Set(
  `a abbr acronym address area article aside audio b base bdi bdo big blockquote body br button canvas caption center cite
  code col colgroup data datalist dd del details dfn dialog dir div dl dt em embed fieldset figcaption figure font footer
  form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe img input ins kbd label legend li link main map
  mark marquee math menu meta meter nav nobr noframes noscript object ol optgroup option output p param picture pre
  progress q rb rp rt rtc ruby s samp script search section select selectedcontent slot small source span strike strong
  style sub summary sup svg table tbody td template textarea tfoot th thead time title tr track tt u ul var video
  wbr`.split(/\s+/),
);

const HTML_ATTRIBUTES: ReadonlySet<string> = new Set(
  `abbr accept action allow alt as async autocomplete autofocus autoplay checked cite class cols colspan content controls
  coords data datetime default defer dir disabled download for form headers height hidden high href id inert is kind label
  lang list loading loop low max maxlength media method min minlength multiple muted name nonce open part pattern ping
  placeholder popover poster readonly rel required reversed role rows rowspan scope selected shape size sizes slot span src
  srcset start step style tabindex target title type value width wrap`.split(/\s+/),
);

/** Whether a name is that of a common attribute of HTML. */
export function isHTMLAttribute(name: string): boolean {
  return HTML_ATTRIBUTES.has(name);
}

/** Whether HTML has, or once had, an element of that name. */
export function isHTMLName(name: string): boolean {
  return HTML_ELEMENTS.has(name);
}

/** Whether one character was added, lost, changed, or swapped with its neighbour. Both are in lower case. */
export function isOneSlip(written: string, meant: string): boolean {
  return Math.abs(written.length - meant.length) <= 1 && editDistance(written, meant) === 1;
}

/** Whether that slip is a swap or a doubled letter. Other slips often make another word; these hardly ever do. */
export function isStumble(written: string, meant: string): boolean {
  const lettersOf = (word: string): string => [...new Set(word)].sort().join("");
  return isOneSlip(written, meant) && written.length >= meant.length && lettersOf(written) === lettersOf(meant);
}
