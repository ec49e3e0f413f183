import { badArgument } from "../errors/errors.js";
import { raisedBy } from "../errors/stacks.js";
import { checkOptions } from "../errors/suggest.js";
import { countOf } from "./decimals.js";
import { scalarText } from "./text.js";

/** A whole number. Database drivers give a count as digits or as a bigint. */
type Count = number | bigint | string;

/** What to page through. */
export interface PaginateOptions {
  /** How many items there are. */
  readonly total: Count;
  /** The page wanted, from 1. Anything a query string may hold is clamped to a real page. */
  readonly page?: unknown;
  /** Items on a page. Default: 20. */
  readonly size?: Count | undefined;
  /** How many numbered links to give, round the current page. Default: 5. */
  readonly window?: Count | undefined;
  /** The link to a page: a function, or text with `{page}` in it. Default: `?page={page}`. */
  readonly href?: string | ((page: number) => string) | undefined;
}

/** A link to one page. */
export interface PageLink {
  readonly number: number;
  readonly href: string;
  readonly current: boolean;
}

/** One page of a list, as plain data for `each` and `if`. A link that would lead nowhere new is `null`. */
export interface Pagination {
  readonly page: number;
  readonly pageCount: number;
  readonly total: number;
  readonly offset: number;
  readonly limit: number;
  readonly first: PageLink | null;
  readonly previous: PageLink | null;
  readonly pages: readonly PageLink[];
  readonly next: PageLink | null;
  readonly last: PageLink | null;
}

/** Works out the slice and the links for one page of a list. */
export function paginate(options: PaginateOptions): Pagination {
  try {
    return paginationOf(options);
  } catch (error) {
    throw raisedBy(paginate, error);
  }
}

function paginationOf(options: PaginateOptions): Pagination {
  checkOptions(options, ["total", "page", "size", "window", "href"], "paginate()");
  const { size: givenSize = 20, window: givenWindow = 5, href = "?page={page}" } = options;
  const total = checkCount("total", options.total, 0);
  const size = checkCount("size", givenSize, 1);
  const window = checkCount("window", givenWindow, 0);
  if (typeof href !== "function" && (typeof href !== "string" || !href.includes("{page}"))) {
    throw badArgument('The href of paginate() is a function, or text with "{page}" in it.');
  }

  const pageCount = Math.max(1, Math.ceil(total / size));
  const page = clamp(pageNumber(options.page), 1, pageCount);
  const link = (number: number): PageLink => ({
    number,
    href: typeof href === "function" ? href(number) : href.replaceAll("{page}", String(number)),
    current: number === page,
  });
  const shown = Math.min(window, pageCount);
  const start = clamp(page - Math.floor(shown / 2), 1, pageCount - shown + 1);
  return {
    page,
    pageCount,
    total,
    offset: (page - 1) * size,
    limit: size,
    first: page > 1 ? link(1) : null,
    previous: page > 1 ? link(page - 1) : null,
    pages: Array.from({ length: shown }, (_, index) => link(start + index)),
    next: page < pageCount ? link(page + 1) : null,
    last: page < pageCount ? link(pageCount) : null,
  };
}

function checkCount(name: string, given: unknown, least: number): number {
  const count = countOf(given);
  if (count === undefined || count < least) {
    throw badArgument(`The ${name} of paginate() must be a whole number, ${least} or more.`);
  }
  return count;
}

function pageNumber(given: unknown): number {
  const number = Math.trunc(Number(scalarText(given)));
  return Number.isNaN(number) ? 1 : number;
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
