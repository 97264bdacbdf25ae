import { checkFlag, checkOptions, wrongType } from "../internal/checks.ts";
import { checkItems, pullStream } from "../internal/pull_stream.ts";
import { BatchBuilder } from "./write/_batch.ts";
import { IndexWriter } from "./write/_index_writer.ts";

/** A page for {@linkcode writeIndex}. */
export interface PageToIndex {
  /** It is given back with each hit, and is not searched. */
  url: string;
  /** Its words weigh three times as much as those of the text. */
  title?: string;
  /** Plain text. */
  text: string;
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
      batch.add(
        stringOf(page?.url, "URL"),
        stringOf(page.title ?? "", "title"),
        stringOf(page.text, "text"),
      );
      if (batch.isFull) yield* writer.add(await batch.take());
    }
    yield* writer.add(await batch.take());
    yield* writer.finish();
  })());
}

function stringOf(value: unknown, role: string): string {
  if (typeof value === "string") return value;
  throw wrongType(value, `the ${role} of a page`, "a string");
}
