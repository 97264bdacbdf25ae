/** The stages that a pass puts between its source and its lines or records. */

import { readError, unsupported } from "../../internal/read_errors.ts";
import { type Chunks, Input } from "../source/_input.ts";
import { ItemIterator } from "../source/_item_iterator.ts";
import { Pass, type Reading } from "../source/_pass.ts";
import type { ContentCodings, Source } from "../source/_source.ts";
import { Damage } from "./_damage.ts";
import { gunzipFile } from "./_gunzip_file.ts";
import { Proof } from "./_proof.ts";
import { findFormat, isText, isUnfinishedLine, mayStartSignature } from "./_signatures.ts";
import { formatOfCoding, unpack } from "./_unpack.ts";

/** The advice where a user cannot pass a decompressor. */
export const UNPACK_FIRST = "Unpack it first";

/** Below this, there is too little work to share with another thread. */
const LARGE_FILE = 0x40000; // 256 KiB

/** Adds `stage` to a pass. Its damage becomes an error that names the source and the format. */
export function addStage(reading: Reading, stage: Chunks, format: string): Input {
  return new Input(namingDamage(reading.adopt(stage), reading, format));
}

async function* namingDamage(stage: Chunks, reading: Reading, format: string): Chunks {
  const proof = new Proof(reading.lines);
  try {
    for await (const chunk of stage) {
      yield chunk;
      proof.pass(chunk.length);
    }
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    throw readError(
      reading.name,
      `the ${format} data is ${error.message}${proof.refute(error)}`,
      error,
    );
  }
}

/** Unpacks a format by name. `advice` is for users whose runtime lacks it. */
export function addFormat(reading: Reading, input: Input, format: string, advice: string): Input {
  const { reread, totalBytes = 0 } = reading;
  const isLargeFile = reread !== undefined && input === reading.input && totalBytes >= LARGE_FILE;
  const stage = format === "gzip" && isLargeFile
    ? gunzipFile(input, reread)
    : unpack(format, input);
  if (stage !== undefined) return addStage(reading, stage, format);
  throw unsupported(reading.name, `this runtime cannot unpack ${format}. ${advice}`);
}

/** The format whose signature starts `input`. */
export async function sniff(input: Input): Promise<string | undefined> {
  return findFormat(await input.peek(mayStartSignature));
}

/** The input of a reply, without those of its content codings that `fetch` has left on it. */
export async function undoContentCodings(reading: Reading, advice: string): Promise<Input> {
  let { input } = reading;
  const { names = [], state = "unpacked" } = reading.contentCodings ?? {};
  for (const coding of state === "unpacked" ? [] : [...names].reverse()) {
    const head = await input.peek(isUnfinishedLine);
    const format = formatOfCoding(coding, head);
    if (isPacked(head, format, state)) input = addFormat(reading, input, format, advice);
  }
  return input;
}

function isPacked(head: Uint8Array, format: string, state: ContentCodings["state"]): boolean {
  const found = findFormat(head);
  const isNoise = found === undefined && !isText(head);
  if (format === "gzip" || format === "zstd") {
    const isCutShort = head.length > 0 && mayStartSignature(head);
    return found === format || (state === "packed" && (isNoise || isCutShort));
  }
  return isNoise || (state === "packed" && head.length > 0);
}

/** The bytes of a source, each chunk in a new array. With `unpacks`, gzip and zstd are unpacked. */
export function iterateBytes(
  source: Source,
  unpacks: boolean,
  signal?: AbortSignal,
): ItemIterator<Uint8Array<ArrayBuffer>> {
  return new ItemIterator(new Pass(source, signal, (reading) => readChunks(reading, unpacks)));
}

async function* readChunks(
  reading: Reading,
  unpacks: boolean,
): AsyncGenerator<Uint8Array<ArrayBuffer>[], void> {
  let input = await undoContentCodings(reading, UNPACK_FIRST);
  const format = unpacks ? await sniff(input) : undefined;
  if (format === "gzip" || format === "zstd") {
    input = addFormat(reading, input, format, UNPACK_FIRST);
  }
  for await (const chunk of input.pieces(Infinity)) yield [new Uint8Array(chunk)];
}
