/**
 * The four operations on two vectors. Each is a code of three bits, so that one loop can do any. From the
 * lowest on, the bits are "invert", "watch" and "flip".
 */

export const AND = 0b011;
export const OR = 0b110;
export const XOR = 0b100;
export const AND_NOT = 0b010;

export type Operation = typeof AND | typeof OR | typeof XOR | typeof AND_NOT;

/** The code's bits as masks of all ones or all zeros. */
export function masksOf(operation: Operation): [invert: number, watch: number, flip: number] {
  return [operation << 31 >> 31, operation << 30 >> 31, operation << 29 >> 31];
}

/**
 * The bits of `target` that an operation changes. Only the ones of `source` can change a bit, or its zeros
 * with "invert". With "watch", only the target's ones change, or its zeros with "flip" too.
 */
export function changeOf(operation: Operation, target: number, source: number): number {
  // With a helper for the masks, V8 often ran out of its budget for inlining.
  return (source ^ operation << 31 >> 31) &
    (target & operation << 30 >> 31 ^ operation << 29 >> 31);
}
