// html-splicer/email
import type { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { basename, extname } from "node:path";
import type { Asset } from "../builder/roots.js";
import { libraryOf, TemplateBuilder } from "../builder/template-builder.js";
import type { Source } from "../runtime/data/sources.js";
import { badArgument, HTMLSplicerError } from "../runtime/errors/errors.js";
import { checkOptions } from "../runtime/errors/suggest.js";
import { withoutQuery } from "../runtime/escape/url.js";
import { isRelativeLink } from "../runtime/links/base.js";
import { type BaseURL, toBase } from "../runtime/links/linker.js";
import type { HTMLTemplate } from "../runtime/template/template.js";
import type { Outline } from "../runtime/typing/outline.js";
import { ownBaseOf } from "./email-base.js";
import { IMAGE_TYPES } from "./media-types.js";
import { checkTemplate } from "./page.js";
import type { DataOfEither, Last, Sendable, WithData } from "./typed-page.js";

/** How an email is rendered. */
export interface EmailOptions {
  /** A source or an array of them. */
  readonly data?: Source | undefined;
  /** Where the template root is served, for the links that are not attached. */
  readonly baseURL?: BaseURL | undefined;
}

/** An inline image, as Nodemailer takes it. */
export interface Attachment {
  filename: string;
  content: Buffer;
  contentType: string;
  cid: string;
}

/** The `html` and `attachments` of a Nodemailer message. */
export interface Email {
  html: string;
  attachments: Attachment[];
}

const SHOWS_AN_IMAGE: readonly string[] = ["src", "srcset", "background", "poster", "style", ""];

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
  if (!(builder instanceof TemplateBuilder)) {
    const advice =
      typeof (builder as Partial<TemplateBuilder> | null)?.withOptions === "function"
        ? " This one is from another copy of html-splicer."
        : "";
    throw badArgument(`renderEmail() takes a TemplateBuilder first, for its roots.${advice}`);
  }
  checkOptions(options, ["data", "baseURL"], "renderEmail()");
  const { roots } = libraryOf(builder);
  const base = options.baseURL === undefined ? null : toBase(options.baseURL);
  const filled = checkTemplate(typeof template === "string" ? builder.load(template) : template).sub(
    null,
    options.data ?? [],
  );
  const ownBase = ownBaseOf(filled.getHTML(FROM_ROOT), base);
  const attachments = new Map<string, Attachment>();

  // A link from the template root, as the cid of an attachment or as a URL.
  const resolve = (url: string, attribute: string): string | undefined => {
    const isImage = SHOWS_AN_IMAGE.includes(attribute) && typeOf(withoutQuery(url)) !== undefined;
    const asset = isImage ? roots.asset(url) : null;
    // A link inside the roots may lead to a file of another kind.
    const contentType = asset === null ? undefined : typeOf(asset.path);
    if (asset !== null && contentType !== undefined) {
      const attachment = attachments.get(asset.path) ?? attach(asset, contentType);
      attachments.set(asset.path, attachment);
      return `cid:${attachment.cid}`;
    }
    if (!isImage || base !== null) return base?.resolve(url, "");
    throw new HTMLSplicerError(
      "not-found",
      `The image "${url}" is not inside the template roots. Put it there, or give a baseURL.`,
    );
  };

  const rewriteURL = (url: string, { tag, attribute }: { tag: string; attribute: string }): string | undefined => {
    if (!isRelativeLink(url)) return undefined;
    if (ownBase === null || tag === "base") return resolve(url, attribute);
    const target = ownBase(url);
    return target !== undefined && isRelativeLink(target) ? resolve(target, attribute) : target;
  };
  const html = filled.getHTML({ baseURL: FROM_ROOT, rewriteURL });
  return { html, attachments: [...attachments.values()] };
}

function typeOf(path: string): string | undefined {
  return IMAGE_TYPES.get(extname(path).toLowerCase());
}

function attach({ path, read }: Asset, contentType: string): Attachment {
  const content = read();
  const filename = basename(path);
  const digest = createHash("sha256").update(filename).update(content).digest("hex").slice(0, 24);
  return { filename, content, contentType, cid: `${digest}@html-splicer` };
}
