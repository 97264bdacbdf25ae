import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { Xoshiro256Plus } from "@bitloom/bitloom";
import { type Job, within } from "../job.ts";

const DRAWS = 1_000_000;
const AGENTS = 100_000;

/** The sequences differ, so the contenders must agree in their sums. */
export function* randomJobs(): Generator<Job> {
  const random = new Xoshiro256Plus(1);
  const peer = xoroshiro128plus(1);
  const draws = { amount: DRAWS, unit: "value", agrees: within(0.01) } as const;
  yield {
    ...draws,
    name: "nextDouble",
    ours() {
      let sum = 0;
      for (let i = 0; i < DRAWS; i++) sum += random.nextDouble();
      return sum;
    },
    peers: {
      "pure-rand"() {
        let sum = 0;
        for (let i = 0; i < DRAWS; i++) sum += uniformFloat64(peer);
        return sum;
      },
      "Math.random"() {
        let sum = 0;
        for (let i = 0; i < DRAWS; i++) sum += Math.random();
        return sum;
      },
    },
  };
  yield {
    ...draws,
    name: "nextInt(1000)",
    ours() {
      let sum = 0;
      for (let i = 0; i < DRAWS; i++) sum += random.nextInt(1000);
      return sum;
    },
    peers: {
      "pure-rand"() {
        let sum = 0;
        for (let i = 0; i < DRAWS; i++) sum += uniformInt(peer, 0, 999);
        return sum;
      },
      "Math.random"() {
        let sum = 0;
        for (let i = 0; i < DRAWS; i++) sum += Math.floor(Math.random() * 1000);
        return sum;
      },
    },
  };
  yield {
    ...draws,
    name: "nextInt(1e6)",
    ours() {
      let sum = 0;
      for (let i = 0; i < DRAWS; i++) sum += random.nextInt(1e6);
      return sum;
    },
    peers: {
      "pure-rand"() {
        let sum = 0;
        for (let i = 0; i < DRAWS; i++) sum += uniformInt(peer, 0, 999_999);
        return sum;
      },
      "Math.random"() {
        let sum = 0;
        for (let i = 0; i < DRAWS; i++) sum += Math.floor(Math.random() * 1e6);
        return sum;
      },
    },
  };

  const out = new Float64Array(DRAWS);
  const spare = new Float64Array(DRAWS).fill(1);
  const sampledSum = (): number => out.subarray(-5000).reduce((sum, value) => sum + value);
  yield {
    ...draws,
    name: "fillDoubles",
    agrees: within(0.1),
    ours: () => (random.fillDoubles(out), sampledSum()),
    peers: {
      "pure-rand"() {
        for (let i = 0; i < DRAWS; i++) out[i] = uniformFloat64(peer);
        return sampledSum();
      },
      "Math.random"() {
        for (let i = 0; i < DRAWS; i++) out[i] = Math.random();
        return sampledSum();
      },
    },
    floor: { "memory copy": () => out.set(spare) },
  };

  const ints = new Int32Array(DRAWS);
  const sampledInts = (): number => ints.subarray(-5000).reduce((sum, value) => sum + value);
  yield {
    ...draws,
    name: "fillInts below 1e6",
    agrees: within(0.1),
    ours: () => (random.fillInts(ints, 1e6), sampledInts()),
    peers: {
      "pure-rand"() {
        for (let i = 0; i < DRAWS; i++) ints[i] = uniformInt(peer, 0, 999_999);
        return sampledInts();
      },
    },
  };

  yield {
    name: "a new generator and one draw",
    amount: AGENTS,
    unit: "call",
    agrees: within(0.02),
    ours() {
      let sum = 0;
      for (let i = 0; i < AGENTS; i++) sum += new Xoshiro256Plus(i).nextDouble();
      return sum;
    },
    peers: {
      "one draw of pure-rand"() {
        let sum = 0;
        for (let i = 0; i < AGENTS; i++) sum += uniformFloat64(peer);
        return sum;
      },
    },
  };
}

/** A million generators of one library, each of which has drawn 300 times, in turns. */
export function crowdOf(library: string): unknown[] {
  const crowd = <T>(make: (seed: number) => T, draw: (random: T) => number): T[] => {
    const agents = Array.from({ length: 1e6 }, (_, seed) => make(seed));
    for (let turn = 0; turn < 3; turn++) {
      for (const agent of agents) for (let i = 0; i < 100; i++) draw(agent);
    }
    return agents;
  };
  return library === "bitloom"
    ? crowd((seed) => new Xoshiro256Plus(seed), (random) => random.nextDouble())
    : crowd(xoroshiro128plus, uniformFloat64);
}
