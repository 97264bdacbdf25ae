import { quote } from "../../internal/printable.ts";
import type { Totals } from "../output/_report.ts";
import type { Sink } from "../output/_sink.ts";
import type { Reader } from "./_reader.ts";

/** The command line is wrong. */
export class UsageError extends Error {}

export type Options = Record<
  string,
  { type: "string" | "boolean"; short?: string; multiple?: boolean }
>;
export type Values = Record<string, string | string[] | boolean | undefined>;

/** One run of a command. */
export interface Call {
  readonly command: Command;
  readonly values: Values;
  readonly paths: string[];
  /** The URL of the module that workers run. */
  readonly program: string;
  readonly totals: Totals;
}

/** The half of a command that runs on any thread. */
export interface Converter {
  convert(input: Reader): Promise<void>;
  /** Gives the sink what it has gathered. It is called after each group of tasks. */
  flush?(): void | Promise<void>;
}

export interface Command<Settings = unknown> {
  readonly name: string;
  readonly help: string;
  readonly options: Options;
  run(call: Call): Promise<void>;
  /** It imports what it needs of the library, so that the main thread starts its workers 0.1 s sooner. */
  createConverter?(settings: Settings, sink: Sink): Converter | Promise<Converter>;
}

/** The value of an option that counts something. */
export function countOf(
  values: Values,
  name: string,
  usual: number,
  least: number,
  most: number,
): number {
  const text = values[name] as string | undefined;
  if (text === undefined) return usual;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(
    `Cannot use ${quote(text)} as --${name}: it must be from ${least} to ${most}`,
  );
}
