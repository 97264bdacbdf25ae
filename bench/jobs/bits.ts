import { TypedFastBitSet } from "typedfastbitset";
import { BitVector, Xoshiro256PlusPlus } from "@bitloom/bitloom";
import type { Job } from "../job.ts";

const WORDS = 2 ** 24 / 32;
const REPEATS = 10;

export function* bitsJobs(): Generator<Job> {
  const random = new Xoshiro256PlusPlus(1);
  const [first, second] = [0, 1].map(() => random.fillInts(new Uint32Array(WORDS)));
  const vectorOf = (words: Uint32Array): BitVector => BitVector.wrap(words).copy();
  const setOf = (words: Uint32Array): TypedFastBitSet =>
    new TypedFastBitSet(undefined, words.slice());
  const [vector, set, otherVector, otherSet] = [
    vectorOf(first),
    setOf(first),
    vectorOf(second),
    setOf(second),
  ];
  const spare = first.slice();
  const repeated = (work: () => unknown) => (): unknown => {
    for (let i = 1; i < REPEATS; i++) work();
    return work();
  };
  const bulk = {
    amount: WORDS * REPEATS,
    unit: "word",
    floor: { "memory copy": repeated(() => spare.set(second)) },
  } as const;

  yield {
    ...bulk,
    name: "count",
    ours: repeated(() => vector.count()),
    peers: { typedfastbitset: repeated(() => set.size()) },
  };

  yield {
    ...bulk,
    name: "intersectionCount",
    ours: repeated(() => vector.intersectionCount(otherVector)),
    peers: { typedfastbitset: repeated(() => set.intersection_size(otherSet)) },
  };

  for (
    const [name, theirs] of [["and", "intersection"], ["or", "union"], ["xor", "change"], [
      "andNot",
      "difference",
    ]] as const
  ) {
    const target = vectorOf(first);
    const targetSet = setOf(first);
    yield {
      ...bulk,
      name,
      ours: repeated(() => target[name](otherVector).words()[WORDS - 1]),
      peers: { typedfastbitset: repeated(() => targetSet[theirs](otherSet).words[WORDS - 1]) },
    };
  }

  const shifted = (words: Uint32Array, by: number): BitVector => {
    const padded = new BitVector(by);
    padded.addAll(BitVector.wrap(words));
    return padded;
  };
  const view = shifted(first, 5).subVector(5);
  const otherView = shifted(second, 18).subVector(18);
  const alignedSet = setOf(first);
  yield {
    ...bulk,
    name: "xor of unaligned views",
    ours: repeated(() => view.xor(otherView).getBits(0, 32)),
    peers: { "typedfastbitset, aligned": repeated(() => alignedSet.change(otherSet).words[0]) },
  };

  yield {
    ...bulk,
    name: "copy",
    ours: repeated(() => vector.copy().words()[9]),
    peers: { typedfastbitset: repeated(() => set.clone().words[9]) },
  };
  const twin = vectorOf(first);
  const twinSet = setOf(first);
  yield {
    ...bulk,
    name: "equals",
    ours: repeated(() => vector.equals(twin)),
    peers: { typedfastbitset: repeated(() => set.equals(twinSet)) },
  };

  const ones = { amount: vector.count(), unit: "value" } as const;
  yield {
    ...ones,
    name: "forEachOne",
    ours() {
      let mix = 0;
      vector.forEachOne((position) => mix ^= position);
      return mix;
    },
    peers: {
      typedfastbitset() {
        let mix = 0;
        set.forEach((position) => mix ^= position);
        return mix;
      },
    },
  };
  yield {
    ...ones,
    name: "ones()",
    ours() {
      let mix = 0;
      for (const position of vector.ones()) mix ^= position;
      return mix;
    },
    peers: {
      typedfastbitset() {
        let mix = 0;
        for (const position of set) mix ^= position;
        return mix;
      },
    },
  };

  yield* singleBitJobs(vector, set, random.fillInts(new Int32Array(1e6), 2 ** 24));
  yield smallJob();
}

function* singleBitJobs(
  vector: BitVector,
  set: TypedFastBitSet,
  indices: Int32Array,
): Generator<Job> {
  const calls = { amount: indices.length, unit: "call" } as const;
  yield {
    ...calls,
    name: "random get",
    ours() {
      let hits = 0;
      for (let i = 0; i < indices.length; i++) hits += Number(vector.get(indices[i]));
      return hits;
    },
    peers: {
      typedfastbitset() {
        let hits = 0;
        for (let i = 0; i < indices.length; i++) hits += Number(set.has(indices[i]));
        return hits;
      },
    },
  };
  yield {
    ...calls,
    name: "random set",
    ours() {
      for (let i = 0; i < indices.length; i++) vector.set(indices[i]);
      return vector.words()[9];
    },
    peers: {
      typedfastbitset() {
        for (let i = 0; i < indices.length; i++) set.add(indices[i]);
        return set.words[9];
      },
    },
  };
  yield {
    ...calls,
    name: "push",
    ours() {
      const grown = new BitVector();
      for (let i = 0; i < indices.length; i++) grown.push((i & 3) !== 0);
      return grown.count();
    },
    peers: {
      typedfastbitset() {
        const grown = new TypedFastBitSet();
        for (let i = 0; i < indices.length; i++) if ((i & 3) !== 0) grown.add(i);
        return grown.size();
      },
    },
  };
}

function smallJob(): Job {
  const positions = [[1, 40, 64, 99], [2, 40, 99]];
  const [a, b] = positions.map((ones) => BitVector.fromOnes(ones, 100));
  const [aSet, bSet] = positions.map((ones) => new TypedFastBitSet(ones));
  return {
    name: "xor and count of 100 bits",
    amount: 100_000,
    unit: "call",
    ours() {
      let total = 0;
      for (let i = 0; i < 100_000; i++) total += a.xor(b).count();
      return total;
    },
    peers: {
      typedfastbitset() {
        let total = 0;
        for (let i = 0; i < 100_000; i++) total += aSet.change(bSet).size();
        return total;
      },
    },
  };
}
