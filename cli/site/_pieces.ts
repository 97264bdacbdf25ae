/** Cuts an index file into pieces, which a host can serve without ranges. */

import { createHash } from "node:crypto";
import { appendFileSync, closeSync, mkdirSync, openSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { concatBytes } from "../../internal/bytes.ts";
import {
  ENDS_NAME,
  pieceName,
  piecesFolderOf,
  type SiteManifest,
} from "../../internal/site_files.ts";
import { writingTo } from "../output/_errors.ts";
import { HEADER_SIZE, STORED_BLOCK_SIZE } from "../pool/_index_batches.ts";

/** Smaller pieces send fewer bytes, and need more requests. */
const FEWEST_BLOCKS = 2;
/** Cloudflare Pages takes 20,000 files. These are for the pages and the pieces together. */
const MOST_FILES = 19_000;
const MOST_PIECES = 7000;
/** A site that has no room for these is too large for such a host anyway. */
const FEWEST_ALLOWED = 1000;
/** With a thousand pages, this holds the footer, the dictionary's keys and the page table. */
const TAIL_SIZE = 14_000;

export interface Pieces {
  readonly manifest: SiteManifest;
  readonly ends: Uint8Array;
}

/** Writes the folder of the pieces within `draft`. An error names `shown`. */
export async function writePieces(
  index: AsyncIterable<Uint8Array>,
  pages: number,
  draft: string,
  shown: string,
): Promise<Pieces> {
  // The size of a piece depends on that of the whole.
  const path = join(draft, "whole");
  const hash = createHash("sha256");
  let size = 0;
  for await (const bytes of index) {
    writingTo(shown, () => appendFileSync(path, bytes));
    hash.update(bytes);
    size += bytes.length;
  }
  const room = MOST_FILES - pages;
  const allowed = room < FEWEST_ALLOWED ? MOST_PIECES : Math.min(room, MOST_PIECES);
  const blocks = Math.max(FEWEST_BLOCKS, Math.ceil(size / allowed / STORED_BLOCK_SIZE));
  const pieceSize = blocks * STORED_BLOCK_SIZE;
  const pieces = Math.max(0, Math.floor((size - HEADER_SIZE - TAIL_SIZE) / pieceSize));
  const id = hash.update(`${pieces} ${pieceSize}`).digest("hex").slice(0, 16);
  const manifest: SiteManifest = { generator: "bitloom", id, pieces, pieceSize };
  const folder = join(draft, piecesFolderOf(manifest));
  return { manifest, ends: writingTo(shown, () => cut(path, size, manifest, folder)) };
}

/** Gives the content of the file of the ends. */
function cut(path: string, size: number, manifest: SiteManifest, folder: string): Uint8Array {
  const descriptor = openSync(path, "r");
  function take(count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    size -= readSync(descriptor, bytes, 0, count, null);
    return bytes;
  }
  try {
    mkdirSync(folder);
    const header = take(HEADER_SIZE);
    for (let i = 0; i < manifest.pieces; i++) {
      writeFileSync(join(folder, pieceName(i)), take(manifest.pieceSize));
    }
    const ends = concatBytes(header, take(size));
    writeFileSync(join(folder, ENDS_NAME), ends);
    return ends;
  } finally {
    closeSync(descriptor);
  }
}
