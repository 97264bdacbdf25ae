import { checkIterable, checkOptions, wrongType, wrongValue } from "../../internal/checks.ts";
import { checkLimit, checkWatching, defaultLimit } from "../source/_option_checks.ts";
import type { LineOptions, SplitOptions } from "../options.ts";

const FORMATS = ["auto", "none", "gzip", "deflate", "deflate-raw", "brotli", "zstd"];

/** `SplitOptions`, checked, with the defaults filled in. */
export interface SplitSettings {
  readonly cr: boolean;
  readonly lf: boolean;
  readonly crlf: boolean;
  readonly maxLineLength: number;
  /** With it, a line past the limit is no error. It is cut to one byte more than the limit. */
  readonly cutsLongLines?: boolean;
}

/** `LineOptions`, checked, with the defaults filled in. */
export interface Settings extends SplitSettings, Pick<LineOptions, "signal" | "onProgress"> {
  readonly decompress: NonNullable<LineOptions["decompress"]>;
  readonly retries: number;
  /** Damaged data has shown that the last `count` lines may be wrong. */
  onRefuted?(count: number): void;
}

export function toSplitSettings(options: SplitOptions): SplitSettings {
  checkOptions(options);
  const { terminators = ["CR", "LF", "CRLF"], maxLineLength = defaultLimit() } = options;
  if (typeof terminators === "string") throw wrongType(terminators, "terminators", "an array");
  checkIterable(terminators, "terminators");
  const names = new Set(terminators);
  const settings = { cr: names.delete("CR"), lf: names.delete("LF"), crlf: names.delete("CRLF") };
  for (const name of names) throw wrongValue(name, "a terminator", '"CR", "LF" or "CRLF"');
  checkLimit(maxLineLength, "maxLineLength");
  // On Node 20, a spread here and in `toSettings` showed in the profile of a small file.
  return Object.assign(settings, { maxLineLength });
}

export function toSettings(options: LineOptions): Settings {
  const split = toSplitSettings(options);
  const { decompress = "auto", retries = 0, signal, onProgress } = options;
  if (typeof decompress !== "function" && !FORMATS.includes(decompress)) {
    const refuse = typeof decompress === "string" ? wrongValue : wrongType;
    throw refuse(
      decompress,
      "decompress",
      `${FORMATS.join(", ")}, or a function that makes a decompressor`,
    );
  }
  checkLimit(retries, "retries");
  checkWatching(signal, onProgress);
  return Object.assign(split, { decompress, retries, signal, onProgress });
}
