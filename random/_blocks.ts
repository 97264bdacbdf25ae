/**
 * Output blocks that busy generators use in turn. A million generators with a block each would take
 * gigabytes.
 */

import type { Algorithm, State } from "./_algorithm.ts";
import { BLOCKS_OFFSET, KERNEL_OUTPUTS, type Room, roomIn } from "./_kernel.ts";

const MOST_BLOCKS = 64;
/** The bytes for each output: its words, and then also its finished draw. */
const WORDS_SIZE = 16, BLOCK_SIZE = 24;

/** Outputs that were made ahead for one generator, and its state before them. */
export interface Block extends Room {
  readonly stateBefore: State;
}

export interface Borrower {
  /** Stops using the block, which goes to another generator. */
  giveBack(): void;
}

const borrowers: Borrower[] = [];
let nextIndex = 0;
let plainBuffer: ArrayBuffer | undefined;

/** Takes the block that was assigned longest ago. It lies in the kernel's memory, which saves two copies. */
export function borrowBlock(borrower: Borrower, algorithm: Algorithm): Block {
  const at = BLOCKS_OFFSET + nextIndex * BLOCK_SIZE * KERNEL_OUTPUTS;
  borrowers[nextIndex]?.giveBack();
  borrowers[nextIndex] = borrower;
  nextIndex = (nextIndex + 1) % MOST_BLOCKS;
  const buffer = algorithm.kernel()?.buffer ??
    (plainBuffer ??= new ArrayBuffer(BLOCKS_OFFSET + MOST_BLOCKS * BLOCK_SIZE * KERNEL_OUTPUTS));
  const { words, doubles, remainders } = roomIn(buffer, at, at + WORDS_SIZE * KERNEL_OUTPUTS);
  return { words, doubles, remainders, stateBefore: [0, 0, 0, 0, 0, 0, 0, 0] };
}
