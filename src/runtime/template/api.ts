// What both `html-splicer` and `html-splicer/runtime` export.

export { type PageLink, type PaginateOptions, type Pagination, paginate } from "../data/paginate.js";
export type { Source } from "../data/sources.js";
export { type Trusted, trusted } from "../data/trusted.js";
export type { DateValue, NumberValue, TextValue, Value } from "../data/value.js";
export { type ErrorCode, HTMLSplicerError, HTMLSplicerError as HTMLSplicerException } from "../errors/errors.js";
export type { Limits } from "../errors/limits.js";
export type { Filter } from "../filters/filter.js";
export type { Output, OutputOptions } from "../links/linker.js";
export type { DataOf, GlobalData, PageData, SharedData, Templates } from "../typing/declared.js";
export type { FragmentOptions } from "./fragment.js";
export type { Snippet, SnippetArguments } from "./snippet.js";
export { HTMLTemplate, type StreamOutput } from "./template.js";
export type { Variable } from "./variables.js";
