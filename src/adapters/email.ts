// html-splicer/email

import type { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { basename, extname } from "node:path";
import mime from "mime";
import type { Library } from "../builder/library.js";
import type { Asset } from "../builder/roots.js";
import { libraryOf, TemplateBuilder } from "../builder/template-builder.js";
import type { Source } from "../runtime/data/sources.js";
import { badArgument, describeType, HTMLSplicerError, shortened } from "../runtime/errors/errors.js";
import { passedOnBy } from "../runtime/errors/stacks.js";
import { checkOptions } from "../runtime/errors/suggest.js";
import { withoutQuery } from "../runtime/escape/url.js";
import { type Base, isRelativeLink } from "../runtime/links/base.js";
import { type BaseURL, LINK_TRUSTED, type OutputOptions, REWRITE_WRITTEN, toBase } from "../runtime/links/linker.js";
import { type HTMLTemplate, internalsOf } from "../runtime/template/template.js";
import type { Outline } from "../runtime/typing/outline.js";
import { ownBaseOf } from "./email/base.js";
import { DeadLinks } from "./email/dead-links.js";
import { inlineStyles } from "./email/styles.js";
import { Stylesheets } from "./email/stylesheets.js";
import { plainTextOf, subjectOf } from "./email/text.js";
import { withLinksResolved } from "./email/trusted-links.js";
import { checkTemplate } from "./page.js";
import type { DataOfEither, Last, Sendable, WithData } from "./typed-page.js";

/** How an email is rendered. */
export interface EmailOptions {
  /** A source or an array of them. */
  readonly data?: Source | undefined;
  /** Where the template root is served, for the links that are not attached. */
  readonly baseURL?: BaseURL | undefined;
  /** Whether to give a `subject`, from the `<title>`. */
  readonly subject?: boolean | undefined;
  /** Whether to give a `text`: from `NAME.text.html` if there is one, or else from the page. */
  readonly text?: boolean | undefined;
  /** Whether to move the rules of `<style>`, and of stylesheets in the roots, to `style` attributes. */
  readonly inlineCSS?: boolean | undefined;
}

/** An inline image, as Nodemailer takes it. */
export interface Attachment {
  filename: string;
  content: Buffer;
  contentType: string;
  cid: string;
}

/** The fields of a Nodemailer message. */
export interface Email {
  html: string;
  attachments: Attachment[];
  /** With the option `subject`. */
  subject?: string;
  /** With the option `text`. */
  text?: string;
}

type Rewrite = NonNullable<OutputOptions["rewriteURL"]>;

const SWITCHES = ["subject", "text", "inlineCSS"] as const;
const SHOWS_AN_IMAGE: readonly string[] = ["src", "srcset", "background", "poster", "style", ""];
const NAMES_A_STYLESHEET: readonly string[] = ["link", "style"];

// Against this base, every relative link comes out as its path from the template root.
const FROM_ROOT = ".";

/** Renders a template, with the images that it shows from the builder's roots attached and linked by `cid:`. */
export function renderEmail<
  Given,
  Name extends string = string,
  Data extends object = never,
  Known extends Outline | undefined = undefined,
  Template extends HTMLTemplate = never,
>(
  builder: TemplateBuilder,
  template: Sendable<Name, Data, Known> | Template,
  ...options: Last<
    DataOfEither<Name, Data>,
    Omit<EmailOptions, "data"> & WithData<DataOfEither<Name, Data>, Data, Template, Given, "now">
  >
): Email;
export function renderEmail(
  builder: TemplateBuilder,
  template: string | HTMLTemplate,
  options: EmailOptions = {},
): Email {
  try {
    return emailOf(builder, template, options);
  } catch (error) {
    throw passedOnBy([renderEmail], error);
  }
}

function emailOf(builder: TemplateBuilder, template: string | HTMLTemplate, options: EmailOptions): Email {
  if (!(builder instanceof TemplateBuilder)) {
    const advice =
      typeof (builder as Partial<TemplateBuilder> | null)?.withOptions === "function"
        ? " This one is from another copy of html-splicer."
        : "";
    throw badArgument(`renderEmail() takes a TemplateBuilder first, for its roots.${advice}`);
  }
  checkOptions(options, ["data", "baseURL", ...SWITCHES], "renderEmail()");
  for (const name of SWITCHES) {
    if (typeof (options[name] ?? false) !== "boolean")
      throw badArgument(`The option ${name} of renderEmail() is true or false, not ${describeType(options[name])}.`);
  }
  const library = libraryOf(builder);
  const base = options.baseURL === undefined ? null : toBase(options.baseURL);
  const fill = (page: string | HTMLTemplate): HTMLTemplate =>
    checkTemplate(typeof page === "string" ? builder.load(page) : page).sub(null, options.data ?? []);

  const email = finish(fill(template), library, base, options.inlineCSS ?? false);
  if (options.subject) email.subject = subjectOf(email.html);
  if (options.text) {
    const source = typeof template === "string" ? library.choose([textNameOf(template), template]) : template;
    const hasOwnText = typeof template === "string" && source !== library.choose(template);
    email.text = plainTextOf(hasOwnText ? finish(fill(source), library, base, false).html : email.html);
  }
  return email;
}

function textNameOf(name: string): string {
  return `${name.replace(/\.(?:html?|xhtml)$/i, "")}.text.html`;
}

// Writes a page with its links as a mailbox needs them.
function finish(filled: HTMLTemplate, { roots }: Library, base: Base | null, inlinesCSS: boolean): Email {
  const ownBase = ownBaseOf(filled.getHTML(FROM_ROOT), base);
  const attachments = new Map<string, Attachment>();

  const deadLinks = new DeadLinks();

  // A link from the template root, as the cid of an attachment or as a URL.
  const resolve = (url: string, attribute: string): string | undefined => {
    const isImage = SHOWS_AN_IMAGE.includes(attribute) && imageTypeOf(withoutQuery(url)) !== undefined;
    const asset = isImage ? roots.asset(url) : null;
    // A link inside the roots may lead to a file of another kind.
    const contentType = asset === null ? undefined : imageTypeOf(asset.path);
    if (asset !== null && contentType !== undefined) {
      const attachment = attachments.get(asset.path) ?? attach(asset, contentType);
      attachments.set(asset.path, attachment);
      return `cid:${attachment.cid}`;
    }
    if (!isImage || base !== null) return base?.resolve(url, "");
    throw new HTMLSplicerError(
      "not-found",
      `The image "${shortened(url)}" is not inside the template roots. Put it there, or give a baseURL.`,
    );
  };

  // A relative link as its path from the template root, or as the URL that the page's own base makes of it.
  const targetOf = (url: string, tag: string): string | undefined => {
    if (!isRelativeLink(url)) return undefined;
    return ownBase === null || tag === "base" ? url : ownBase(url);
  };
  const rewriteURL: Rewrite = (url, { tag, attribute }) => {
    const target = targetOf(url, tag);
    const link = target !== undefined && isRelativeLink(target) ? resolve(target, attribute) : target;
    if (target !== undefined && tag !== "base")
      deadLinks.note(link ?? url, inlinesCSS && NAMES_A_STYLESHEET.includes(tag));
    return link;
  };

  const stylesheets = new Stylesheets(roots, (url) => {
    const link = resolve(url, "");
    deadLinks.note(link ?? url, true);
    return link;
  });
  const rewriteWritten: Rewrite = (url, site) => {
    const [target, link] = [targetOf(url, site.tag), rewriteURL(url, site)];
    if (target !== undefined && isRelativeLink(target) && NAMES_A_STYLESHEET.includes(site.tag))
      stylesheets.allow(link ?? url, target);
    return link;
  };
  const linked = filled.getHTML({
    baseURL: FROM_ROOT,
    rewriteURL,
    [REWRITE_WRITTEN]: rewriteWritten,
    [LINK_TRUSTED]: withLinksResolved,
  });
  const html = inlinesCSS ? inlineStyles(linked, stylesheets) : linked;
  deadLinks.refuseThoseIn(html, internalsOf(filled).name);
  if (!inlinesCSS) return { html, attachments: [...attachments.values()] };
  // An image goes with its declaration where another overrules it.
  return { html, attachments: [...attachments.values()].filter(({ cid }) => html.includes(cid)) };
}

function imageTypeOf(path: string): string | undefined {
  const type = mime.getType(extname(path));
  return type?.startsWith("image/") ? type : undefined;
}

function attach({ path, read }: Asset, contentType: string): Attachment {
  const content = read();
  const filename = basename(path);
  const digest = createHash("sha256").update(filename).update(content).digest("hex").slice(0, 24);
  return { filename, content, contentType, cid: `${digest}@html-splicer` };
}
