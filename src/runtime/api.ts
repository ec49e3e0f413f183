// What both `html-splicer` and `html-splicer/runtime` export.
export { type Trusted, trusted } from "./data/trusted.js";
export { type ErrorCode, HTMLSplicerError, HTMLSplicerError as HTMLSplicerException } from "./errors.js";
export type { Filter } from "./filters/filter.js";
export type { Limits } from "./limits.js";
export type { Output, OutputOptions } from "./links/linker.js";
export { type PageLink, type PaginateOptions, type Pagination, paginate } from "./paginate.js";
export type { Snippet, SnippetArguments } from "./snippet.js";
export type { Source } from "./sources.js";
export { HTMLTemplate } from "./template.js";
export type { Variable } from "./variables.js";
