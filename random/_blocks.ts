/**
 * Output blocks that busy generators use in turn. A million generators with a block each would take
 * gigabytes.
 */

import type { Algorithm, State } from "./_algorithm.ts";
import { BLOCKS_OFFSET, KERNEL_OUTPUTS, type Room, roomIn } from "./_kernel.ts";

const MOST_BLOCKS = 64;
/** The bytes for the words of each output. */
const WORDS_SIZE = 16;
/** The bytes for each output, with its finished draw. */
const BLOCK_SIZE = 24;

// A block is made for one of these, or for a bound.
export const FOR_WORDS = 0;
export const FOR_DOUBLES = -1;

/** Outputs that were made ahead for one generator. The places count words, and an output has two. */
export class Block implements Room {
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  readonly remainders: Int32Array;
  readonly stateAfter: State = [0, 0, 0, 0, 0, 0, 0, 0];
  next = 0;
  end = 0;
  /** Up to these places, the block has finished doubles, or remainders for `madeFor`. */
  doublesEnd = 0;
  remaindersEnd = 0;
  madeFor = FOR_WORDS;
  /** From an output's low word to the word of `nextInt()`, and to that of floats and booleans. */
  intOffset = 0;
  topOffset = 0;

  constructor({ words, doubles, remainders }: Room) {
    this.words = words;
    this.doubles = doubles;
    this.remainders = remainders;
  }

  clear(): void {
    this.next = this.end = 0;
    this.doublesEnd = this.remaindersEnd = 0;
  }
}

/** A single output is used at once, so all generators can put it here. */
export const SINGLE: Block = /* @__PURE__ */ new Block({
  words: /* @__PURE__ */ new Int32Array(4),
  doubles: /* @__PURE__ */ new Float64Array(0),
  remainders: /* @__PURE__ */ new Int32Array(0),
});

export interface Borrower {
  /** Stops using the block, which goes to another generator. */
  giveBack(): void;
}

const borrowers: Borrower[] = [];
const blocks: Block[] = [];
let nextIndex = 0;
let plainBuffer: ArrayBuffer | undefined;

/** Takes the block that was assigned longest ago. It lies in the kernel's memory, which saves two copies. */
export function borrowBlock(borrower: Borrower, algorithm: Algorithm): Block {
  const index = nextIndex;
  const at = BLOCKS_OFFSET + index * BLOCK_SIZE * KERNEL_OUTPUTS;
  borrowers[index]?.giveBack();
  borrowers[index] = borrower;
  nextIndex = (index + 1) % MOST_BLOCKS;
  const buffer = algorithm.kernel()?.buffer ??
    (plainBuffer ??= new ArrayBuffer(BLOCKS_OFFSET + MOST_BLOCKS * BLOCK_SIZE * KERNEL_OUTPUTS));
  if (blocks[index]?.words.buffer !== buffer) {
    blocks[index] = new Block(roomIn(buffer, at, at + WORDS_SIZE * KERNEL_OUTPUTS));
  }
  return blocks[index];
}
