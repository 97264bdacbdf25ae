import { checkFinite, lengthOf } from "./_checks.ts";
import type { Outputs } from "./_outputs.ts";

/**
 * Walker's alias method, with the table built as by Vose. Its sequence must never change, and
 * the JSDoc of `weighted` describes each step: do not reorder the arithmetic.
 */
export function aliasSampler(outputs: Outputs, weights: ArrayLike<number>): () => number {
  const length = lengthOf(weights, "the weights");
  // A weight of 0 gets no column, so no rounding can ever draw it.
  const own = new Uint32Array(length);
  const shares = new Float64Array(length);
  let size = 0;
  let greatest = 0;
  let sum = 0;
  for (let i = 0; i < length; i++) {
    const weight = weights[i];
    if (!(Number.isFinite(weight) && weight >= 0)) checkFinite(weight, `weight ${i}`, 0);
    if (weight === 0) continue;
    own[size] = i;
    greatest = Math.max(greatest, shares[size++] = weight);
  }
  if (size === 0) throw new RangeError("Cannot choose by the weights: all are 0");
  // Dividing first keeps the sum finite.
  for (let i = 0; i < size; i++) sum += shares[i] /= greatest;

  // The two stacks of columns grow towards each other in one array.
  const stacks = new Uint32Array(size);
  const alias = own.slice(0, size);
  let small = 0;
  let large = size;
  const file = (column: number): void =>
    void (stacks[shares[column] < 1 ? small++ : --large] = column);
  for (let i = 0; i < size; i++) shares[i] *= size / sum, file(i);
  while (small > 0 && large < size) {
    const taker = stacks[--small];
    const giver = stacks[large++];
    alias[taker] = own[giver];
    shares[giver] = shares[giver] + shares[taker] - 1;
    file(giver);
  }

  return () => {
    const column = outputs.below(size);
    return outputs.double() < shares[column] ? own[column] : alias[column];
  };
}
