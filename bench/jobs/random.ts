import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { Xoshiro256Plus } from "@bitloom/bitloom";
import { type Contender, type Job, within } from "../job.ts";

const DRAWS = 1_000_000;
const PART = 10_000;
const AGENTS = 100_000;

/**
 * Repeats each contender's loop of `PART` draws. With one long loop, Deno left either side by chance in code
 * that allocates its sum, and that took twice the time.
 */
function inParts(job: Job): Job {
  const repeat = (part: Contender): Contender => () => {
    let sum = 0;
    for (let done = 0; done < DRAWS; done += PART) sum += part() as number;
    return sum;
  };
  const peers = Object.entries(job.peers).map(([name, part]) => [name, repeat(part)]);
  return { ...job, ours: repeat(job.ours), peers: Object.fromEntries(peers) };
}

/** The sequences differ, so the contenders must agree in their sums. */
export function* randomJobs(): Generator<Job> {
  const random = new Xoshiro256Plus(1);
  const peer = xoroshiro128plus(1);
  const draws = { amount: DRAWS, unit: "value", agrees: within(0.01) } as const;
  yield inParts({
    ...draws,
    name: "nextDouble",
    ours() {
      let sum = 0;
      for (let i = 0; i < PART; i++) sum += random.nextDouble();
      return sum;
    },
    peers: {
      "pure-rand"() {
        let sum = 0;
        for (let i = 0; i < PART; i++) sum += uniformFloat64(peer);
        return sum;
      },
      "Math.random"() {
        let sum = 0;
        for (let i = 0; i < PART; i++) sum += Math.random();
        return sum;
      },
    },
  });
  yield inParts({
    ...draws,
    name: "nextInt(1000)",
    ours() {
      let sum = 0;
      for (let i = 0; i < PART; i++) sum += random.nextInt(1000);
      return sum;
    },
    peers: {
      "pure-rand"() {
        let sum = 0;
        for (let i = 0; i < PART; i++) sum += uniformInt(peer, 0, 999);
        return sum;
      },
      "Math.random"() {
        let sum = 0;
        for (let i = 0; i < PART; i++) sum += Math.floor(Math.random() * 1000);
        return sum;
      },
    },
  });
  yield inParts({
    ...draws,
    name: "nextInt(1e6)",
    ours() {
      let sum = 0;
      for (let i = 0; i < PART; i++) sum += random.nextInt(1e6);
      return sum;
    },
    peers: {
      "pure-rand"() {
        let sum = 0;
        for (let i = 0; i < PART; i++) sum += uniformInt(peer, 0, 999_999);
        return sum;
      },
      "Math.random"() {
        let sum = 0;
        for (let i = 0; i < PART; i++) sum += Math.floor(Math.random() * 1e6);
        return sum;
      },
    },
  });

  const out = new Float64Array(DRAWS), spare = new Float64Array(DRAWS).fill(1);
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
