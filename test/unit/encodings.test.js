import { describe, expect, test } from "vitest";
import { failure, SAVED_AS, t } from "../support/helpers.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const PADDING = `<p>${"x".repeat(3000)}</p>`;

test.each([
  '<meta name="keywords" content="html, charset">',
  '<meta content="charset  ">',
  '<meta content="charset=">',
  '<meta http-equiv="content-type" content="text/html; charset = ">',
  '<meta name="example" content="charset=koi8-r">',
  "<meta charset>",
  "<!-- <meta charset=koi8-r> -->",
])("%s declares nothing", (head) => {
  expect(t(Buffer.from(`${head}é`)).getHTML()).toBe(`${head}é`);
  expect(t(latin1(`${head}\x80`)).getHTML()).toBe(`${head}€`);
});

test.each([
  `<!-- <meta charset="utf-8"> -->${PADDING}@`,
  `<meta name="keywords" content="charset">${PADDING}@${PADDING}<p>charset</p>`,
  '<meta name="keywords" content="charset">@',
])("the declaration is found after a false one (%#)", (source) => {
  const declaring = (label) => source.replace("@", `<meta title="a > b" charset="${label}">`);
  expect(t(latin1(`${declaring("koi8-r")}\xe4`)).getHTML()).toBe(`${declaring("utf-8")}Д`);
  failure("bad-encoding", () => t(latin1(`${declaring("utf-8")}\xe4`)));
});

test("UTF-8 is not refused for a <meta> in a script far down the page", () => {
  const source = `${PADDING}<script>"<meta charset=koi8-r>"</script>é`;
  expect(t(Buffer.from(source)).getHTML()).toBe(source);
});

test("an unknown label gives way to the next, and x-user-defined is windows-1252", () => {
  expect(t(latin1(`${PADDING}<meta charset=none><meta charset=koi8-r>\xe4`)).getHTML()).toMatch(/Д$/);
  expect(t(latin1(`${PADDING}<meta charset=x-user-defined>\x80`)).getHTML()).toMatch(/€$/);
});

describe("encodings", () => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  const padding = `<!--${" ".repeat(2000)}-->`;

  test.each(Object.entries(SAVED_AS))("%s", (_, save) => {
    expect(t(save('<meta charset="utf-16">\r\n<p>é€😀</p>')).getHTML()).toBe('<meta charset="utf-8">\r\n<p>é€😀</p>');
  });

  test.each([
    [Buffer.from("é€"), "é€"],
    [latin1("\xe9\x80"), "é€"],
    [latin1("<meta charset=Shift_JIS>\x92\x83"), "<meta charset=utf-8>茶"],
    [latin1(`${padding}<meta charset='koi8-r'>\xe4`), `${padding}<meta charset='utf-8'>Д`],
    [
      latin1('<meta http-equiv="Content-Type" content="text/html; charset=ISO-8859-1">\xe9'),
      '<meta http-equiv="Content-Type" content="text/html; charset=utf-8">é',
    ],
    [latin1('<?xml version="1.0" encoding="windows-1251"?>\xc4'), '<?xml version="1.0" encoding="utf-8"?>Д'],
    ['\ufeff<meta charset="UTF-8">', '<meta charset="UTF-8">'],
  ])("source %# is read as a browser would", (source, expected) => {
    expect(t(source).getHTML()).toBe(expected);
  });

  test.each([
    [latin1('<meta charset="utf-8">\n\xe9!'), /:2:1: .*not valid utf-8/],
    [Buffer.from('<meta charset="latin1">é'), /its bytes are UTF-8/],
    [Buffer.from("<p>a</p>", "utf16le"), /UTF-16 with no byte order mark/],
    [Buffer.from("<p>é</p>", "utf16le").swap16(), /UTF-16 with no byte order mark/],
    [latin1("\0\0\xfe\xff\0\0\0<"), /UTF-32/],
    [latin1("<meta charset=iso-2022-kr>"), /browsers refuse/],
    [latin1("<meta charset=shift_jis>\n\x92"), /:2:1: .*not valid shift_jis/],
    [latin1("\xff\xfe\0\0<\0\0\0"), /UTF-32/],
  ])("bytes %# contradict their declaration", (bytes, message) => {
    expect(failure("bad-encoding", () => t(bytes)).message).toMatch(message);
  });
});
