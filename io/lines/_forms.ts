/** The forms of `Lines`, each on a pass of its own. */

import { checkFlag, checkFunction, checkOptions } from "../../internal/checks.ts";
import { ignore } from "../../internal/chunk_reader.ts";
import { requireEncoding } from "../../internal/encodings.ts";
import { ItemIterator } from "../source/_item_iterator.ts";
import { Pass, type Reading } from "../source/_pass.ts";
import type { Line, LineVisitor } from "../lines.ts";
import type { TextOptions } from "../options.ts";
import type { Input } from "../source/_input.ts";
import type { Source } from "../source/_source.ts";
import { JsonDecoder } from "./_json.ts";
import type { Settings } from "./_settings.ts";
import { type Batch, copyLines, Splitter } from "./_splitter.ts";
import { LineDecoder, type TextSettings } from "./_text.ts";
import { unpackLines } from "./_unpack_lines.ts";

/** Makes what the caller wants of the lines of one pass. */
interface Form<T> {
  /** Present in the forms that decode text. It comes before the splitter. */
  prepare?(input: Input): Promise<Input>;
  /** The batch is reused after this. */
  convert(batch: Batch): Iterable<T>;
  finish?(): void;
}

function passOf<T>(
  source: Source,
  settings: Settings,
  formOf: (reading: Reading) => Form<T>,
): Pass<T> {
  return new Pass(
    source,
    settings.signal,
    (reading) => readForm(reading, settings, formOf(reading)),
  );
}

async function* readForm<T>(
  reading: Reading,
  settings: Settings,
  form: Form<T>,
): AsyncGenerator<T, void> {
  const { name, pass, totalBytes } = reading;
  const { decompress, onProgress } = settings;
  const splitter = new Splitter(settings, name);
  reading.lines = { count: () => splitter.lines, onRefuted: settings.onRefuted };
  let input = await unpackLines(reading, decompress, form.prepare !== undefined);
  if (form.prepare !== undefined) input = await form.prepare(input);

  for (let ended = false; !ended;) {
    const chunk = await input.read();
    if (pass.stopped) return;
    ended = chunk === null;
    for (const batch of chunk === null ? splitter.finish() : splitter.split(chunk)) {
      for (const result of form.convert(batch)) yield result;
    }
    onProgress?.({ bytesRead: pass.bytesRead, totalBytes, lines: splitter.lines });
  }
  form.finish?.();
}

export function linesPass(source: Source, settings: Settings): Pass<Line[]> {
  return passOf(source, settings, () => ({ convert: (batch) => [copyLines(batch)] }));
}

export function batchPass(source: Source, settings: Settings): Pass<Batch> {
  return passOf(source, settings, () => ({ convert: (batch) => [batch] }));
}

/** As `batchPass`, but it drops a byte-order mark, and turns UTF-16 into UTF-8. */
export function utf8BatchPass(source: Source, settings: Settings): Pass<Batch> {
  return passOf(source, settings, (reading) => ({
    prepare: (input) => new LineDecoder(reading, { fatal: true }).prepare(input),
    convert: (batch) => [batch],
  }));
}

export function iterateBatches(source: Source, settings: Settings): ItemIterator<Line[]> {
  return new ItemIterator(
    passOf(source, settings, () => ({ convert: (batch) => [[copyLines(batch)]] })),
  );
}

/** Checks the arguments of `text`. */
export function toTextSettings(label: string | undefined, options: TextOptions = {}): TextSettings {
  const encoding = label === undefined ? undefined : requireEncoding(label);
  // `map` passes an index.
  if (typeof options === "number") return { encoding, fatal: true };
  checkOptions(options);
  const { fatal = true } = options;
  checkFlag(fatal, "fatal");
  return { encoding, fatal };
}

export function iterateText(
  source: Source,
  settings: Settings,
  text: TextSettings,
): ItemIterator<string> {
  return new ItemIterator(passOf(source, settings, (reading) => new LineDecoder(reading, text)));
}

export function iterateJson<T>(source: Source, settings: Settings): ItemIterator<T> {
  return new ItemIterator(passOf(source, settings, (reading) => new JsonDecoder<T>(reading)));
}

export async function scanLines(pass: Pass<Batch>, visit: LineVisitor): Promise<void> {
  try {
    checkFunction(visit, "the visitor");
    for (let batch; (batch = await pass.next()) !== undefined;) {
      if (!visitBatch(batch, visit, pass)) return;
    }
  } finally {
    await pass.close();
  }
}

/**
 * Returns `false` if the visitor did. It is a separate function, because it runs slower in the async loop.
 */
function visitBatch({ bytes, bounds }: Batch, visit: LineVisitor, pass: Pass<Batch>): boolean {
  for (let i = 0; i < bounds.length && !pass.stopped; i += 2) {
    const result = visit(bytes, bounds[i], bounds[i + 1]);
    if (result === false) return false;
    if (typeof result === "object") refusePromise(result as Partial<PromiseLike<unknown>> | null);
  }
  return true;
}

function refusePromise(result: Partial<PromiseLike<unknown>> | null): void {
  if (typeof result?.then !== "function") return;
  result.then(ignore, ignore);
  throw new TypeError(
    "Cannot scan with a visitor that returns a promise: the chunk is reused after the call. " +
      "Use for await, or batches()",
  );
}
