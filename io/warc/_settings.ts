import { checkFunction, checkIterable, checkOptions, wrongType } from "../../internal/checks.ts";
import { checkLimit, checkWatching, defaultLimit } from "../source/_option_checks.ts";
import type { WarcOptions } from "../warc.ts";
import type { BlockMemory } from "./_block_memory.ts";
import type { ProofWatcher } from "./_held_records.ts";
import type { ArchiveShard } from "./_shard.ts";

/** `WarcOptions`, checked, with the defaults filled in. */
export interface WarcSettings
  extends Pick<WarcOptions, "signal" | "onProgress" | "onDamage" | "retries"> {
  /** Takes a type in lower case. */
  wants(type: string): boolean;
  readonly maxRecordLength: number;
  readonly shard?: ArchiveShard;
  /** With this, a record is valid only until the next one is asked for. */
  readonly blocks?: BlockMemory;
  readonly proofWatcher?: ProofWatcher;
}

export function toWarcSettings(options: WarcOptions): WarcSettings {
  checkOptions(options);
  const { types, maxRecordLength = defaultLimit(), retries = 0, signal, onProgress, onDamage } =
    options;
  checkLimit(maxRecordLength, "maxRecordLength");
  checkLimit(retries, "retries");
  checkWatching(signal, onProgress);
  if (onDamage !== undefined) checkFunction(onDamage, "onDamage");
  return {
    wants: types === undefined ? () => true : toFilter(types),
    maxRecordLength,
    retries,
    signal,
    onProgress,
    onDamage,
  };
}

function toFilter(types: Iterable<string>): WarcSettings["wants"] {
  if (typeof types === "string") throw wrongType(types, "types", "an array");
  checkIterable(types, "types");
  const wanted = new Set<string>();
  for (const type of types) {
    if (typeof type !== "string") throw wrongType(type, "a record type", "a string");
    wanted.add(type.toLowerCase());
  }
  return (type) => wanted.has(type);
}
