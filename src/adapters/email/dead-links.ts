// A mailbox has no address to resolve a relative link against, so an email that still has one is refused.
import { HTMLSplicerError, shortened } from "../../runtime/errors/errors.js";
import { withoutQuery } from "../../runtime/escape/url.js";
import { isRelativeLink } from "../../runtime/links/base.js";

/** The links of one email that are still relative once they are resolved. */
export class DeadLinks {
  readonly #links: { readonly url: string; readonly mayGo: boolean }[] = [];

  /** Notes a link as it is written. One that `mayGo` belongs to CSS, and inlining may take it out of the page. */
  note(url: string, mayGo: boolean): void {
    if (isRelativeLink(url)) this.#links.push({ url, mayGo });
  }

  /** Throws for the first that the finished email has. */
  refuseThoseIn(html: string, template: string): void {
    const dead = this.#links.find(({ url, mayGo }) => !mayGo || html.includes(withoutQuery(url)));
    if (dead === undefined) return;
    // A query often holds a token.
    const reason = `The link "${shortened(withoutQuery(dead.url))}" is relative, so it leads nowhere from a mailbox.`;
    const advice = 'Give renderEmail() a baseURL with a host, such as "https://example.com".';
    throw new HTMLSplicerError("bad-argument", `${reason} ${advice}`, { template });
  }
}
