import { checkInteger } from "../internal/checks.ts";
import { type ContentOptions, readContent } from "./content/_options.ts";
import { onlyOptions } from "./encoding/_page_settings.ts";
import type { HtmlDocument } from "./html_document.ts";
import { CHUNK_LENGTH } from "../internal/chunk_length.ts";
import type { Chunk } from "./markdown/_chunks.ts";

/** How {@linkcode extractChunks} reads a page and cuts its content. */
export interface ChunkOptions extends ContentOptions {
  /** The greatest `length` of a chunk's text, from 2 on. The default is 2,000. */
  maxLength?: number;
}

/**
 * The main content of a page in pieces for retrieval, as Markdown by default. Together they hold all of
 * it, in order.
 *
 * Each section starts a chunk, and so does each definition that has an id. A longer one is cut at its
 * definitions, then between its blocks, and only then inside one. A table or a block of code is valid in
 * each piece, and a table repeats its header. A link that no chunk could hold keeps only its text.
 *
 * @throws {RangeError} If `maxLength` is not an integer of at least 2.
 * @throws {SyntaxError} If `include` or `exclude` is no valid selector.
 *
 * @example
 * ```js
 * import { extractChunks } from "@bitloom/bitloom/html";
 *
 * const html = "<h1>Tides</h1><p>The moon pulls the sea.<h2 id=neap>Neap tides</h2><p>They are the lowest.";
 * const { headings, anchor } = extractChunks(html)[1];
 * console.log(headings.join(" > "), anchor); // => Tides > Neap tides neap
 * ```
 */
export function extractChunks(
  html: string | Uint8Array | HtmlDocument,
  options?: ChunkOptions,
): Chunk[];
/** This overload lets you pass the function to `map`. */
export function extractChunks(html: string | Uint8Array | HtmlDocument): Chunk[];
export function extractChunks(
  html: string | Uint8Array | HtmlDocument,
  options?: ChunkOptions,
): Chunk[] {
  const given = onlyOptions(options) ?? {};
  const { format = "markdown", maxLength = CHUNK_LENGTH.USUAL } = given;
  if (maxLength !== Infinity) {
    checkInteger(maxLength, "maxLength", CHUNK_LENGTH.LEAST, Number.MAX_SAFE_INTEGER);
  }
  return readContent(html, given, (content) => content.toChunks(format, maxLength));
}
