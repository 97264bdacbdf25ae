import type { Reader } from "../inputs/_reader.ts";
import type { Counts } from "../pool/_counts.ts";

export type Options = Record<
  string,
  { type: "string" | "boolean"; short?: string; multiple?: boolean }
>;
export type Values = Record<string, string | string[] | boolean | undefined>;

/** Turns one input into objects, each of which becomes a line of JSON. */
export type Converter = (input: Reader) => AsyncIterable<object>;

/** A command has a half that runs on any thread, and a half that prints on the main thread. */
export interface Command<Settings = unknown> {
  readonly help: string;
  readonly options: Options;
  /** Checks the options. The result is sent to workers, so it must be plain data. */
  configure(values: Values): Settings | Promise<Settings>;
  /** It imports what it needs of the library, so that the main thread starts its workers 0.1 s sooner. */
  createConverter(settings: Settings): Converter | Promise<Converter>;
  /** Takes the lines of all inputs, in input order. A chunk has whole lines, and is reused. */
  print(chunks: AsyncIterable<Uint8Array>, settings: Settings, totals: Counts): Promise<void>;
}
