import { checkFlag, checkOptions } from "../internal/checks.ts";
import { checkItems, pullStream } from "../internal/pull_stream.ts";
import { BatchBuilder } from "./write/_batch.ts";
import { IndexWriter } from "./write/_index_writer.ts";

/** A page for {@linkcode writeIndex}. */
export interface PageToIndex {
  /** It is given back with each hit, and is not searched. */
  url: string;
  /** Its words weigh more than those of the text. */
  title?: string;
  /** Plain text. Line breaks between its paragraphs make better snippets. */
  text: string;
  /** Words that are searched and never shown, such as its headings and the text of links to it. They weigh much. */
  keywords?: string;
  /** The places in `text` that a hit can link to. They are stored only with the text. */
  sections?: readonly Section[];
}

/** A part of a page's text, up to the next one. */
export interface Section {
  /** The index in `text` at which it starts. */
  offset: number;
  /** Its heading. */
  title: string;
  /** The fragment of its URL, without the `#`. */
  anchor: string;
}

/** How an index is written. */
export interface IndexOptions {
  /** With `false`, the text is not stored, and hits have no snippets. The file is then about half as large. */
  snippets?: boolean;
}

/**
 * Indexes pages, and gives the bytes of the index file. It takes pages only as the stream is read, and its
 * memory use has a bound.
 *
 * An error of `pages` errors the stream. So does a `TypeError` for a wrong page, and a `RangeError` for one
 * of over 32 Mi characters.
 *
 * @example
 * ```js
 * import { createWriteStream } from "node:fs";
 * import { pipeline } from "node:stream/promises";
 * import { writeIndex } from "@bitloom/bitloom/search";
 *
 * await pipeline(writeIndex([{ url: "/", text: "Hello" }]), createWriteStream("site.index"));
 * ```
 */
export function writeIndex(
  pages: Iterable<PageToIndex> | AsyncIterable<PageToIndex>,
  options: IndexOptions = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  checkItems(pages, "the pages");
  checkOptions(options);
  const { snippets = true } = options;
  checkFlag(snippets, "snippets");
  return pullStream((async function* (): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
    const batch = new BatchBuilder(snippets);
    const writer = new IndexWriter(snippets);
    yield writer.header();
    for await (const page of pages) {
      batch.add(page);
      if (batch.isFull) yield* writer.add(await batch.take());
    }
    yield* writer.add(await batch.take());
    yield* writer.finish();
  })());
}
