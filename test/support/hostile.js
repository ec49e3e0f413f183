/** A template for each place where `v` can land as text, and how to read it back from its element. */
export const TEXT_PLACES = [
  ...["p", "title", "textarea", "pre"].map((tag) => [
    `<${tag} id="x" sub="v"></${tag}>`,
    (element) => element.textContent,
  ]),
  ['<select><option id="x" sub="v"></option></select>', (element) => element.textContent],
  ['<svg><text id="x" sub="{v}"></text></svg>', (element) => element.textContent],
  ['<math><mi id="x" sub="v"></mi></math>', (element) => element.textContent],
  ['<textarea id="x" sub:value="v"></textarea>', (element) => element.textContent],
  ["<p id=x title=a sub:title=v></p>", (element) => element.title],
  ['<script id="x" type="application/json" sub="v"></script>', (element) => JSON.parse(element.textContent)],
  ['<script id="x" sub="v | json"></script>', (element) => JSON.parse(element.textContent)],
  ['<svg><script id="x" sub="v | json"></script></svg>', (element) => JSON.parse(element.textContent)],
];

/** Templates in which `v` lands in a URL or a style. */
export const GUARDED_PLACES = [
  '<a sub:href="v">a</a>',
  '<a sub:href="{v}{v}">a</a>',
  '<a sub:href="java{v}">a</a>',
  '<svg><a sub:xlink:href="v"><text y="9">a</text></a></svg>',
  '<a sub:href="{v | path}">a</a>',
  '<a sub:href="//{v}{v}">a</a>',
  '<embed sub:code="v">',
  '<svg><path sub:fill="v" sub:mask="url(#{v})"/></svg>',
  '<iframe sub:src="v"></iframe>',
  '<object sub:data="v"></object>',
  '<form sub:action="v"><button sub:formaction="v">b</button></form>',
  '<img sub:src="v" sub:srcset="{v} 2x">',
  '<img sub:srcset="v">',
  '<noscript><a sub:href="v" sub:title="v" sub="v"></a></noscript>',
  '<p sub:style="color:{v}" sub:class="v"></p>',
  '<p sub:style="v"></p>',
];

/** Templates in which the entries of the record `r` become attributes. */
export const RECORD_PLACES = [
  '<a sub:*="r">a</a>',
  '<p sub:*="r" class="own" style="top: 0"></p>',
  '<div setTag="\'a\'" sub:*="r">a</div>',
  '<img sub:*="r">',
  '<iframe sub:*="r"></iframe>',
  '<object sub:*="r"></object>',
  '<embed sub:*="r">',
  '<form sub:*="r"><button sub:*="r">b</button></form>',
  '<svg><a sub:*="r"><text y="9">a</text></a><path sub:*="r"/></svg>',
];

/** Names of attributes that hold a link, a style or code, and names that try to be two. */
export const ATTRIBUTE_NAMES = [
  ...["href", "HREF", "xlink:href", "src", "srcset", "data", "code", "action", "formaction", "style", "fill", "mask"],
  ...[
    "onclick",
    "ONERROR",
    "onload",
    "srcdoc",
    "title",
    "a onclick",
    "a/onclick",
    'a="" onclick',
    "a><script",
    " href",
  ],
];

/** Names of elements that run, load or swallow something, and names that try to be more. */
export const TAG_NAMES = [
  ...["script", "SCRIPT", "style", "iframe", "object", "embed", "svg", "math", "img", "link", "meta", "base"],
  ...["textarea", "title", "plaintext", "xmp", "noscript", "template", "a onclick=f()", "a><script", "!--", "/div", ""],
];

/** Whole values that would run a script or load a file, if they were written as they are. */
export const THREATS = [
  "javascript:f()",
  " JaVa\nScRiPt:f()",
  "data:text/html,x",
  "a.png 1x, javascript:f() 2x",
  "url(/loaded)",
  "red;background:URL('/loaded')",
  "a) \\75rl(/loaded",
];

/** Pieces of strings that try to leave their place. */
export const PIECES = [
  ..."<>&\"'` \t\n\\/:;=(){},",
  ...[
    "</script>",
    "</title>",
    "</textarea>",
    "</noscript>",
    "</style>",
    "<!--",
    "-->",
    "]]>",
    "<![CDATA[",
    "<script>",
    "<img src=x onerror=f()>",
  ],
  ...[
    "javascript:",
    "java",
    "script:",
    "JaVa\nScRiPt:",
    "data:text/html,",
    "\x01",
    "&colon;",
    "&#106;",
    "&lt;",
    "url(",
    "/*",
    "./",
    "../",
    "$&",
    "\u2028",
    "é",
    "😀",
    "x",
  ],
];
