/**
 * The inner loops of and, or, xor and and-not. Each operation has its own loop for each lane width.
 * A round takes 64 bytes. The engine checks the arrays once a round, so the loop is twice as fast as a plain one.
 */

import { AND, AND_NOT, type Operation, OR, XOR } from "./_operations.ts";

/** Combines `b` into `a`, which has whole rounds. On Bun, a loop up to `a.length` is a sixth faster than one up to a parameter. */
type Loop<Lanes> = (a: Lanes, b: Lanes) => void;
type Loops<Lanes> = Record<"and" | "or" | "xor" | "andNot", Loop<Lanes>>;

const NARROW_LOOPS: Loops<Uint32Array> = {
  and(a, b) {
    for (let i = 0; i < a.length; i += 16) {
      a[i] &= b[i], a[i + 1] &= b[i + 1], a[i + 2] &= b[i + 2], a[i + 3] &= b[i + 3];
      a[i + 4] &= b[i + 4], a[i + 5] &= b[i + 5], a[i + 6] &= b[i + 6], a[i + 7] &= b[i + 7];
      a[i + 8] &= b[i + 8], a[i + 9] &= b[i + 9], a[i + 10] &= b[i + 10], a[i + 11] &= b[i + 11];
      a[i + 12] &= b[i + 12],
        a[i + 13] &= b[i + 13],
        a[i + 14] &= b[i + 14],
        a[i + 15] &= b[i + 15];
    }
  },
  or(a, b) {
    for (let i = 0; i < a.length; i += 16) {
      a[i] |= b[i], a[i + 1] |= b[i + 1], a[i + 2] |= b[i + 2], a[i + 3] |= b[i + 3];
      a[i + 4] |= b[i + 4], a[i + 5] |= b[i + 5], a[i + 6] |= b[i + 6], a[i + 7] |= b[i + 7];
      a[i + 8] |= b[i + 8], a[i + 9] |= b[i + 9], a[i + 10] |= b[i + 10], a[i + 11] |= b[i + 11];
      a[i + 12] |= b[i + 12],
        a[i + 13] |= b[i + 13],
        a[i + 14] |= b[i + 14],
        a[i + 15] |= b[i + 15];
    }
  },
  xor(a, b) {
    for (let i = 0; i < a.length; i += 16) {
      a[i] ^= b[i], a[i + 1] ^= b[i + 1], a[i + 2] ^= b[i + 2], a[i + 3] ^= b[i + 3];
      a[i + 4] ^= b[i + 4], a[i + 5] ^= b[i + 5], a[i + 6] ^= b[i + 6], a[i + 7] ^= b[i + 7];
      a[i + 8] ^= b[i + 8], a[i + 9] ^= b[i + 9], a[i + 10] ^= b[i + 10], a[i + 11] ^= b[i + 11];
      a[i + 12] ^= b[i + 12],
        a[i + 13] ^= b[i + 13],
        a[i + 14] ^= b[i + 14],
        a[i + 15] ^= b[i + 15];
    }
  },
  andNot(a, b) {
    for (let i = 0; i < a.length; i += 16) {
      a[i] &= ~b[i], a[i + 1] &= ~b[i + 1], a[i + 2] &= ~b[i + 2], a[i + 3] &= ~b[i + 3];
      a[i + 4] &= ~b[i + 4], a[i + 5] &= ~b[i + 5], a[i + 6] &= ~b[i + 6], a[i + 7] &= ~b[i + 7];
      a[i + 8] &= ~b[i + 8],
        a[i + 9] &= ~b[i + 9],
        a[i + 10] &= ~b[i + 10],
        a[i + 11] &= ~b[i + 11];
      a[i + 12] &= ~b[i + 12],
        a[i + 13] &= ~b[i + 13],
        a[i + 14] &= ~b[i + 14],
        a[i + 15] &= ~b[i + 15];
    }
  },
};

const WIDE_LOOPS: Loops<BigInt64Array> = {
  and(a, b) {
    for (let i = 0; i < a.length; i += 8) {
      a[i] &= b[i], a[i + 1] &= b[i + 1], a[i + 2] &= b[i + 2], a[i + 3] &= b[i + 3];
      a[i + 4] &= b[i + 4], a[i + 5] &= b[i + 5], a[i + 6] &= b[i + 6], a[i + 7] &= b[i + 7];
    }
  },
  or(a, b) {
    for (let i = 0; i < a.length; i += 8) {
      a[i] |= b[i], a[i + 1] |= b[i + 1], a[i + 2] |= b[i + 2], a[i + 3] |= b[i + 3];
      a[i + 4] |= b[i + 4], a[i + 5] |= b[i + 5], a[i + 6] |= b[i + 6], a[i + 7] |= b[i + 7];
    }
  },
  xor(a, b) {
    for (let i = 0; i < a.length; i += 8) {
      a[i] ^= b[i], a[i + 1] ^= b[i + 1], a[i + 2] ^= b[i + 2], a[i + 3] ^= b[i + 3];
      a[i + 4] ^= b[i + 4], a[i + 5] ^= b[i + 5], a[i + 6] ^= b[i + 6], a[i + 7] ^= b[i + 7];
    }
  },
  // V8 compiles `^` and `&` on these, but not `~`.
  andNot(a, b) {
    for (let i = 0; i < a.length; i += 8) {
      a[i] ^= a[i] & b[i], a[i + 1] ^= a[i + 1] & b[i + 1];
      a[i + 2] ^= a[i + 2] & b[i + 2], a[i + 3] ^= a[i + 3] & b[i + 3];
      a[i + 4] ^= a[i + 4] & b[i + 4], a[i + 5] ^= a[i + 5] & b[i + 5];
      a[i + 6] ^= a[i + 6] & b[i + 6], a[i + 7] ^= a[i + 7] & b[i + 7];
    }
  },
};

/** A loop takes words in multiples of this. */
export const LOOP_WORDS = 16;
/** Below this, making the 64-bit views costs more than they save. */
const MIN_WIDE_WORDS = 1024;

let wideLanesAreFast: boolean | undefined;

/**
 * V8 compiles `BigInt64Array` arithmetic to machine words, and the wide loops are then twice as fast.
 * JavaScriptCore allocates each value, and is a hundred times slower. The wording of this error tells V8
 * from the rest; a wrong guess only costs time.
 */
function isV8(): boolean {
  try {
    new Array(-1);
  } catch (error) {
    if ((error as Error).message === "Invalid array length") return true;
  }
  return false;
}

function loopFor<Lanes>(operation: Operation, loops: Loops<Lanes>): Loop<Lanes> {
  switch (operation) {
    case AND:
      return loops.and;
    case OR:
      return loops.or;
    case XOR:
      return loops.xor;
    case AND_NOT:
      return loops.andNot;
  }
}

/** Combines `source` into `target`. They have the same length, which is a multiple of `LOOP_WORDS`. */
export function combineWords(operation: Operation, target: Uint32Array, source: Uint32Array): void {
  const size = source.length;
  const wide = size >= MIN_WIDE_WORDS && ((target.byteOffset | source.byteOffset) & 7) === 0 &&
    (wideLanesAreFast ??= isV8());
  if (!wide) return loopFor(operation, NARROW_LOOPS)(target, source);
  const lanes = size >>> 1;
  loopFor(operation, WIDE_LOOPS)(
    new BigInt64Array(target.buffer, target.byteOffset, lanes),
    new BigInt64Array(source.buffer, source.byteOffset, lanes),
  );
}
