import { AbstractBooleanList, BitVector, BooleanArrayList } from "../../mod.ts";

/** A list of a user's own. It checks that its primitives get only what they were promised. */
export class PlainList extends AbstractBooleanList {
  constructor(values) {
    super();
    this.items = [...values];
  }
  size() {
    return this.items.length;
  }
  read(index) {
    if (typeof this.items[index] !== "boolean") throw new Error(`read ${index} is out of place`);
    return this.items[index];
  }
  write(index, value) {
    if (!(index >= 0 && index < this.items.length)) {
      throw new Error(`write ${index} is out of place`);
    }
    this.items[index] = value;
  }
  resize(length) {
    this.items.length = length;
  }
}

/** A vector of `values` in a wrapped array whose every other bit is a one. */
export function withJunk(values) {
  const words = new Uint32Array((values.length >> 5) + 2).fill(0xffffffff);
  values.forEach((value, i) => words[i >> 5] ^= value ? 0 : 1 << i);
  return BitVector.wrap(words, values.length);
}

export const LIST_KINDS = {
  BooleanArrayList: (values) => new BooleanArrayList(values),
  "a wrapped BooleanArrayList": (values) =>
    BooleanArrayList.wrap(Uint8Array.from(values, (value) => value ? 7 : 0)),
  "a list of one's own": (values) => new PlainList(values),
  BitVector: (values) => BitVector.from(values),
  "a BitVector with junk": withJunk,
};

export function randomBits(random, length, density = 0.5) {
  return Array.from({ length }, () => random.nextDouble() < density);
}

export const positionsOf = (values, wanted = true) =>
  values.flatMap((value, i) => value === wanted ? [i] : []);
