import { checkInteger } from "../../internal/checks.ts";

/** Part `index` of `count`. Bigints, because shards of shards multiply both. */
export interface Shard {
  readonly index: bigint;
  readonly count: bigint;
  /** The bytes to split, if not all of them. */
  readonly totalBytes?: number;
}

export const WHOLE: Shard = { index: 0n, count: 1n };

/** Part `index` of `count` of `shard`. */
export function splitShard(shard: Shard, index: number, count: number): Shard {
  checkInteger(count, "the number of shards", 1, Number.MAX_SAFE_INTEGER);
  checkInteger(index, "the index of a shard", 0, count - 1);
  return {
    ...shard,
    index: shard.index * BigInt(count) + BigInt(index),
    count: shard.count * BigInt(count),
  };
}
