import { checkFlag, checkFunction, checkOptions, wrongType } from "../../internal/checks.ts";
import { checkLimit, checkWatching } from "../../io/source/_option_checks.ts";
import { splitShard, WHOLE } from "../../io/source/_shard.ts";
import { isStrings } from "../fields/_entry.ts";
import type { OpenOptions } from "../input.ts";
import { type Report, toReport } from "../pages/_problems.ts";
import { checkBase } from "./_address.ts";

/** `OpenOptions`, checked, with the defaults filled in. */
export interface ReadSettings
  extends Pick<OpenOptions, "signal" | "onProgress" | "shard" | "whenBusy" | "onRefuted"> {
  readonly base: string | undefined;
  readonly retries: number;
  readonly selected: readonly string[];
  readonly reuseMemory: boolean;
  readonly report: Report;
}

export function toReadSettings(options: OpenOptions): ReadSettings {
  checkOptions(options);
  const { retries = 0, selected = [], reuseMemory = false } = options;
  const { signal, onProgress, shard, whenBusy, onRefuted } = options;
  checkLimit(retries, "retries");
  checkWatching(signal, onProgress);
  checkFlag(reuseMemory, "reuseMemory");
  if (!isStrings(selected)) throw wrongType(selected, "selected", "an array of strings");
  if (shard !== undefined) splitShard(WHOLE, shard.index, shard.count);
  if (whenBusy !== undefined) checkLimit(whenBusy.retries, "the retries of whenBusy");
  if (onRefuted !== undefined) checkFunction(onRefuted, "onRefuted");
  return {
    base: checkBase(options.base),
    report: toReport(options),
    retries,
    selected,
    reuseMemory,
    signal,
    onProgress,
    shard: shard?.count === 1 ? undefined : shard,
    whenBusy,
    onRefuted,
  };
}
