/** One way to do a job. It returns a summary of its result, which must equal the others'. */
export type Contender = () => unknown;

/** A piece of work that bitloom and its peers each do, in alternating rounds. */
export interface Job {
  name: string;
  /** How much work a call does, in `unit`s. Times are shown for each, or as a rate for "MB". */
  amount: number;
  unit: "MB" | "word" | "call" | "value";
  ours: Contender;
  /** The first one gives the ratio. */
  peers: Record<string, Contender>;
  /** A bare operation that no implementation can beat by much. Its result is not compared. */
  floor?: Record<string, Contender>;
  /** For contenders that rightly give different results: whether one is close enough to ours. */
  agrees?(ours: unknown, theirs: unknown): boolean;
  /** For slow contenders: a fixed number of rounds, with none to warm up. */
  rounds?: number;
  note?: string;
}

/** A job as it was measured: the median nanoseconds that each contender took for one unit. */
export interface Row {
  name: string;
  /** "peak" is no time, but the KiB of a process at its largest. */
  unit: Job["unit"] | "peak";
  ours: number;
  peers: Record<string, number>;
  floor: Record<string, number>;
  note?: string;
}

const WARM_UP_ROUNDS = 2;
const MIN_ROUNDS = 9;
const MAX_ROUNDS = 61;
const MILLISECONDS_FOR_A_JOB = 1200;

export async function measure(job: Job): Promise<Row> {
  const contenders = Object.entries({ ours: job.ours, ...job.peers, ...job.floor });
  const times = new Map(contenders.map(([name]) => [name, [] as number[]]));
  const agrees = job.agrees ?? ((a, b) => JSON.stringify(a) === JSON.stringify(b));
  const deadline = performance.now() + MILLISECONDS_FOR_A_JOB;
  for (let round = job.rounds ? 0 : -WARM_UP_ROUNDS; round < (job.rounds ?? MAX_ROUNDS); round++) {
    if (!job.rounds && round >= MIN_ROUNDS && performance.now() > deadline) break;
    const results = new Map<string, unknown>();
    // Whoever comes next pays for the garbage of the last, so the order turns round.
    for (const [name, run] of contenders.reverse()) {
      const start = performance.now();
      results.set(name, await run());
      if (round >= 0) times.get(name)!.push(performance.now() - start);
    }
    const other = Object.keys(job.peers).find((name) =>
      !agrees(results.get("ours"), results.get(name))
    );
    if (other !== undefined) {
      const [ours, theirs] = ["ours", other].map((name) => JSON.stringify(results.get(name)));
      throw new Error(`${job.name}: ${other} gave ${theirs}, and bitloom ${ours}`);
    }
  }
  const nanoseconds = (name: string): number => median(times.get(name)!) * 1e6 / job.amount;
  const timesOf = (group: object = {}): Record<string, number> =>
    Object.fromEntries(Object.keys(group).map((name) => [name, nanoseconds(name)]));
  return {
    name: job.name,
    unit: job.unit,
    ours: nanoseconds("ours"),
    peers: timesOf(job.peers),
    floor: timesOf(job.floor),
    note: job.note,
  };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** An `agrees` for numbers that may differ by a `share` of ours. */
export function within(share: number): (ours: unknown, theirs: unknown) => boolean {
  return (ours, theirs) =>
    Math.abs(Number(ours) - Number(theirs)) <= share * Math.abs(Number(ours));
}
