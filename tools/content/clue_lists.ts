/** The clues of a page, out of the kernel. */

import { At, ClueList } from "../../html/content/abi/_memory_map.ts";
import { listOf } from "../../html/content/outline/_kernel.ts";
import type { Outline } from "../../html/content/outline/_outline.ts";

/** The clues of item `i` are `[starts[i], starts[i + 1])` of `clues`. */
export interface ClueLists {
  readonly clues: Int32Array;
  readonly starts: Int32Array;
}

/** All that the first stage of the model reads. It outlives its outline. */
export interface PageClues {
  readonly ofTags: ClueLists;
  readonly ofBlocks: ClueLists;
  /** For each element. */
  readonly parents: Int32Array;
  readonly tags: Int32Array;
  /** For each block. */
  readonly elements: Int32Array;
}

/** These are views of the kernel's memory. */
export function viewClues({ workspace: { kernel } }: Outline, lists: number): ClueLists {
  return {
    clues: listOf(kernel, lists + ClueList.CLUES),
    starts: listOf(kernel, lists + ClueList.STARTS),
  };
}

export function copyClues(outline: Outline): PageClues {
  const { page: { elementCount }, elements, blocks, blockCount } = outline;
  function copyOf(lists: number): ClueLists {
    const { clues, starts } = viewClues(outline, lists);
    return { clues: clues.slice(), starts: starts.slice() };
  }
  return {
    ofTags: copyOf(At.OF_ELEMENTS),
    ofBlocks: copyOf(At.OF_BLOCKS),
    parents: elements.parent.slice(0, elementCount),
    tags: elements.tag.slice(0, elementCount),
    elements: blocks.element.slice(0, blockCount),
  };
}
