/**
 * Turns a crawl into rows of fields. It reads web archives, JSON Lines, HTML files, the pages that a browser has
 * saved, and folders of those. It also finds languages, opt-outs and duplicates.
 *
 * ```js
 * import { extractRows, readPages } from "@bitloom/bitloom/crawl";
 *
 * for await (const { url } of extractRows(readPages("crawl.warc.gz"))) console.log(url); // => http://a.example/
 * ```
 *
 * @module
 */

export { detectLanguage } from "./detect_language.ts";
export { extractRows } from "./extract_rows.ts";
export { type FieldInfo, listFields } from "./fields.ts";
export type { Field } from "./fields/_table.ts";
export type {
  CrawlProgress,
  InputKind,
  InputShard,
  JsonLine,
  ListedInput,
  Listing,
  ListOptions,
  OpenInput,
  OpenOptions,
  PageSource,
  ReadOptions,
  RecordSummary,
} from "./input.ts";
export { listInputs } from "./list_inputs.ts";
export { NearDuplicates, type NearDuplicatesOptions } from "./near_duplicates.ts";
export { openInput } from "./open_input.ts";
export type { Page, PageInput } from "./page.ts";
export { pagesToIndex, type PagesToIndexOptions } from "./pages_to_index.ts";
export type { Problem, ProblemKind, ProblemOptions } from "./problem.ts";
export { readPages } from "./read_pages.ts";
export type { ContentChoice, DefaultField, FieldValue, Row, RowOptions } from "./row.ts";
export { RowExtractor } from "./row_extractor.ts";
export { type SiteOptions, siteToIndex, type SkipReason } from "./site_to_index.ts";
export { writeRows } from "./write_rows.ts";
