/** A page, cut into blocks and reduced to the clues that the model reads. Nothing here is learned. */

import { WORD } from "../../../internal/layout.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import { At, ClueList, Column, List } from "../abi/_memory_map.ts";
import { type Block, readBlocks } from "./_blocks.ts";
import type { Head } from "./_head.ts";
import { type ContentKernel, withKernel } from "./_kernel.ts";
import { loadPage } from "./_load_page.ts";

/** The clues of item `i` are `[starts[i], starts[i + 1])` of `clues`. */
export interface ClueLists {
  readonly clues: Int32Array;
  readonly starts: Int32Array;
}

/** The arrays have an entry for each element, unless they say otherwise. */
export interface Outline {
  readonly page: FlatDocument;
  readonly head: Head;
  readonly blocks: Block[];
  /** For each run and the end: the index of the first block that starts there or later. */
  readonly blocksAtRuns: Int32Array;
  readonly parents: Int32Array;
  /** The bits of `Role` that it has or inherits. */
  readonly within: Int32Array;
  /** Sums over all that is within it. */
  readonly blockCounts: Int32Array;
  readonly imageCounts: Int32Array;
  readonly length: Int32Array;
  readonly linkedLength: Int32Array;
  readonly codeLength: Int32Array;
  readonly terms: Int32Array;
  readonly headings: Int32Array;
  readonly controls: Int32Array;
  /** A hash of its name and of the first words of its class. */
  readonly signatures: Int32Array;
  /** How many children of its parent have the same signature. Only those with several blocks count. */
  readonly twins: Int32Array;
  /** These three are 0 for an element without blocks. A group is the innermost ancestor that holds more blocks. */
  readonly depth: Int32Array;
  readonly groups: Int32Array;
  /** The outermost list or table around it whose items are plain, or 0. */
  readonly wholes: Int32Array;
  /** Its item in `ofElements`. Equal tags share one. Item 0 has no clues. */
  readonly tags: Int32Array;
  readonly ofElements: ClueLists;
  readonly ofBlocks: ClueLists;
}

/** `excluded` is 1 for each element that is left out, with all that is within it. */
export function outlinePage(page: FlatDocument, head: Head, excluded?: Uint8Array): Outline {
  return withKernel((kernel) => {
    loadPage(kernel, page, head, excluded);
    kernel.run.outlinePage();
    return copyOutline(kernel, page, head);
  });
}

function copyOutline(kernel: ContentKernel, page: FlatDocument, head: Head): Outline {
  const first = kernel.get(At.COLUMNS + Column.WHOLES) / WORD;
  const words = page.scratch.copyOf(kernel.words.subarray(first, kernel.get(At.FREE) / WORD));
  const indexOf = (pointer: number): number => kernel.get(pointer) / WORD - first;
  const list = (at: number): Int32Array =>
    words.subarray(indexOf(at + List.START), indexOf(at + List.END));
  const clueLists = (at: number): ClueLists => ({
    clues: list(at + ClueList.CLUES),
    starts: list(at + ClueList.STARTS),
  });
  function column(at: number): Int32Array {
    const start = indexOf(At.COLUMNS + at);
    return words.subarray(start, start + page.elementCount);
  }
  return {
    page,
    head,
    blocks: readBlocks(page, list(At.BLOCKS)),
    blocksAtRuns: list(At.BLOCKS_AT_RUNS),
    parents: column(Column.PARENTS),
    within: column(Column.WITHIN),
    blockCounts: column(Column.BLOCK_COUNTS),
    imageCounts: column(Column.IMAGE_COUNTS),
    length: column(Column.LENGTHS),
    linkedLength: column(Column.LINKED_LENGTHS),
    codeLength: column(Column.CODE_LENGTHS),
    terms: column(Column.TERMS),
    headings: column(Column.HEADINGS),
    controls: column(Column.CONTROLS),
    signatures: column(Column.SIGNATURES),
    twins: column(Column.TWINS),
    depth: column(Column.DEPTHS),
    groups: column(Column.GROUPS),
    wholes: column(Column.WHOLES),
    tags: column(Column.TAGS),
    ofElements: clueLists(At.OF_ELEMENTS),
    ofBlocks: clueLists(At.OF_BLOCKS),
  };
}
