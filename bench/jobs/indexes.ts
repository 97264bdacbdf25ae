import { BitSet } from "mnemonist";
import { BitVector, EliasFano, RankSelect, Xoshiro256PlusPlus } from "@bitloom/bitloom";
import type { Job } from "../job.ts";
import { postingJobs } from "./postings.ts";

const QUERIES = 500_000;

export async function* indexesJobs(): AsyncGenerator<Job> {
  const random = new Xoshiro256PlusPlus(2);
  const dense = BitVector.wrap(random.fillInts(new Uint32Array(2 ** 23)));
  const positions = random.fillInts(new Int32Array(QUERIES), dense.length);
  const againstGet = {
    amount: QUERIES,
    unit: "call",
    peers: {
      "a random get"(): number {
        let hits = 0;
        for (let i = 0; i < QUERIES; i++) hits += dense.getInt(positions[i]);
        return hits;
      },
    },
    // A yardstick, which does other work.
    agrees: () => true,
  } as const;

  const index = new RankSelect(dense);
  const share = `the index takes ${
    (100 * index.byteLength / dense.words().byteLength).toFixed(2)
  }%`;
  yield {
    ...againstGet,
    name: "rank in 2^28 bits",
    ours: () => rankAll(index, positions),
    note: share,
  };

  const sparse = BitVector.fromOnes(positions.subarray(0, 30_000), dense.length);
  const clustered = new BitVector(dense.length);
  for (const start of positions.subarray(0, 300)) {
    clustered.fill(true, start, Math.min(start + 5000, dense.length));
  }
  for (const [kind, vector] of Object.entries({ dense, sparse, clustered })) {
    const built = new RankSelect(vector);
    const ranks = random.fillInts(new Int32Array(QUERIES), vector.count());
    yield {
      ...againstGet,
      name: `select in 2^28 bits, ${kind}`,
      ours: () => selectAll(built, ranks),
    };
  }

  const small = dense.copy(0, 2 ** 16);
  const smallIndex = new RankSelect(small);
  const theirs = new BitSet(small.length);
  small.forEachOne((position) => theirs.set(position));
  const few = random.fillInts(new Int32Array(500), small.count());
  const mixOf = (query: (value: number) => number) => (): number =>
    few.reduce((mix, value) => mix ^ query(value), 0);
  const calls = { amount: few.length, unit: "call" } as const;
  yield {
    ...calls,
    name: "rank in 2^16 bits",
    ours: () => rankAll(smallIndex, few),
    peers: { "mnemonist, which scans": mixOf((i) => theirs.rank(i)) },
  };
  yield {
    ...calls,
    name: "select in 2^16 bits",
    ours: () => selectAll(smallIndex, few),
    peers: { "mnemonist, which scans": mixOf((k) => theirs.select(k + 1)) },
  };

  yield successorJob(random);
  yield* postingJobs();
}

function rankAll(index: RankSelect, positions: Int32Array): number {
  let mix = 0;
  for (let i = 0; i < positions.length; i++) mix ^= index.rank(positions[i]);
  return mix;
}

function selectAll(index: RankSelect, ranks: Int32Array): number {
  let mix = 0;
  for (let i = 0; i < ranks.length; i++) mix ^= index.select(ranks[i]);
  return mix;
}

function successorJob(random: Xoshiro256PlusPlus): Job {
  let last = 0;
  const values = Float64Array.from({ length: 4e6 }, () => last += random.nextInt(120));
  const list = EliasFano.from(values);
  const bounds = random.fillInts(new Int32Array(100_000), last);
  const bisect = (bound: number): number => {
    let low = 0;
    for (let high = values.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (values[middle] < bound) low = middle + 1;
      else high = middle;
    }
    return values[low];
  };
  return {
    name: "EliasFano.successor in 4 million values",
    amount: bounds.length,
    unit: "call",
    ours: () => bounds.reduce((sum, bound) => sum + list.successor(bound)!, 0),
    peers: {
      "binary search in a Float64Array": () =>
        bounds.reduce((sum, bound) => sum + bisect(bound), 0),
    },
    note: `${(8 * list.byteLength / list.length).toFixed(2)} bits a value, against 64`,
  };
}
