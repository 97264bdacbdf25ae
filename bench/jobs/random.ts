import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { Xoshiro256Plus } from "@bitloom/bitloom";
import { type Job, within } from "../job.ts";

const DRAWS = 1_000_000;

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
}
