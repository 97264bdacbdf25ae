/**
 * The two halves of `writeIndex`, so that threads can share an index. Any thread makes batches of pages, and the
 * main thread joins them in order. Only here does the command use private files of the library.
 */

import { type Batch, BatchBuilder } from "../../search/write/_batch.ts";

export {
  HEADER_SIZE,
  SIGNATURE as INDEX_SIGNATURE,
  STORED_BLOCK_SIZE,
} from "../../search/format/_layout.ts";
export { IndexWriter } from "../../search/write/_index_writer.ts";
export { type Batch as IndexBatch, BatchBuilder };

/** The builder reuses its arrays, and a batch may wait for its turn. */
export async function takeCopy(builder: BatchBuilder): Promise<Batch> {
  const { pages, units, bounds, postings, positions } = await builder.take();
  return {
    pages,
    units: units.slice(),
    bounds: bounds.slice(),
    postings: postings.slice(),
    positions: positions.slice(),
  };
}
