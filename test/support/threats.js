import { isTokenFunction, isTokenString, isTokenURL, isTokenWhitespace, tokenize } from "@csstools/css-tokenizer";
import parseSrcset from "@prettier/parse-srcset";

const isScriptURL = (url) => /^(javascript|data):/.test(URL.parse(url, "https://page.test/")?.protocol ?? "");

function urlsOfSrcset(srcset) {
  try {
    return parseSrcset(srcset).map(({ source }) => source.value);
  } catch {
    // The parser refuses a whole list for one bad descriptor. A browser skips only that candidate.
    return srcset.split(/(?:\s,|,\s|\s\S*,)[\s,]*/).map((candidate) => candidate.trim().split(/\s/)[0]);
  }
}

function urlsOfCSS(css) {
  const tokens = tokenize({ css }).filter((token) => !isTokenWhitespace(token));
  return tokens.flatMap((token, index) => {
    const before = tokens[index - 1];
    const isQuotedURL = isTokenString(token) && isTokenFunction(before) && before[4].value.toLowerCase() === "url";
    return isTokenURL(token) || isQuotedURL ? [token[4].value] : [];
  });
}

function isThreat({ name, value }) {
  if (/^on|^srcdoc$/.test(name)) return true;
  if (/^(href|xlink:href|src|data|code|action|formaction)$/.test(name)) return isScriptURL(value);
  if (name === "srcset") return urlsOfSrcset(value).some(isScriptURL);
  if (name === "style") return urlsOfCSS(value).length > 0;
  if (name === "fill" || name === "mask") return urlsOfCSS(value).some((url) => !url.startsWith("#"));
  return false;
}

/** The attributes of a document that would run a script, or make CSS load a file. */
export function threatsIn(document) {
  return [...document.getElementsByTagName("*")]
    .flatMap((element) => [...element.attributes])
    .filter(isThreat)
    .map(({ name, value }) => `${name}="${value}"`);
}
