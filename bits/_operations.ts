/** The four operations on two vectors. Each is a code of three bits, so that one loop can do any. */

const INVERT = 1, WATCH = 2, FLIP = 4;

export const AND = 3;
export const OR = 6;
export const XOR = 4;
export const AND_NOT = 2;

export type Operation = typeof AND | typeof OR | typeof XOR | typeof AND_NOT;

/** The code's bits as masks of all ones or all zeros. */
export function masksOf(operation: Operation): [invert: number, watch: number, flip: number] {
  return [maskOf(operation, INVERT), maskOf(operation, WATCH), maskOf(operation, FLIP)];
}

/**
 * The bits of `target` that an operation changes. Only the ones of `source` can change a bit, or its zeros
 * with `INVERT`. With `WATCH`, only the target's ones change, or its zeros with `FLIP` too.
 */
export function changeOf(operation: Operation, target: number, source: number): number {
  return (source ^ maskOf(operation, INVERT)) &
    (target & maskOf(operation, WATCH) ^ maskOf(operation, FLIP));
}

function maskOf(operation: Operation, bit: number): number {
  return (0 - (operation & bit)) >> 31;
}
