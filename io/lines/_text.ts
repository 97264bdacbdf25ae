import { NO_BYTES } from "../../internal/bytes.ts";
import {
  createDecoder,
  type Decode,
  findByteOrderMark,
  findUnmarkedUtf16,
  mayStartByteOrderMark,
} from "../../internal/encodings.ts";
import { withCode } from "../../internal/errors.ts";
import { checkResultSize, MAX_STRING_LENGTH } from "../../internal/limits.ts";
import { unsupported } from "../../internal/read_errors.ts";
import { type Chunks, Input } from "../source/_input.ts";
import type { Reading } from "../source/_pass.ts";
import { CR } from "./_find_breaks.ts";
import type { Batch } from "./_splitter.ts";

/** The arguments of `text`, checked. */
export interface TextSettings {
  readonly encoding?: string;
  readonly fatal: boolean;
}

/** Turns lines into strings: `prepare` comes before the splitter, and `convert` after it. */
export class LineDecoder {
  readonly #reading: Reading;
  readonly #settings: TextSettings;
  #encoding = "utf-8";
  #decode: Decode;
  /** Whether this is the start of a text, and its encoding was not given. */
  #assumed = false;
  #firstLineLength = 0;

  constructor(reading: Reading, settings: TextSettings) {
    this.#reading = reading;
    this.#settings = settings;
    this.#decode = createDecoder(this.#encoding, settings.fatal);
  }

  /** Drops a byte-order mark, and gives bytes in which CR and LF are single bytes. */
  async prepare(input: Input): Promise<Input> {
    const { shardOf } = this.#reading;
    const { encoding, fatal } = this.#settings;
    const mark = shardOf?.midFile
      ? null
      : findByteOrderMark(await input.peek(mayStartByteOrderMark));
    if (mark !== null) input.unread((await input.read())!.subarray(mark.length));
    const known = mark?.encoding ?? shardOf?.mark ?? encoding;
    this.#assumed = known === undefined && !shardOf?.midFile;
    if (known?.startsWith("utf-16")) {
      if (shardOf === undefined) return new Input(this.#toUtf8(input, known));
      throw unsupported(this.#reading.name, "UTF-16 text cannot be read in shards");
    }
    if (known !== undefined) this.#decode = createDecoder(this.#encoding = known, fatal);
    return input;
  }

  /** The lines of a batch. If one is invalid, those before it come first, and then the error. */
  *convert(batch: Batch): Generator<string[]> {
    const { bytes, bounds, firstLine } = batch;
    for (let i = 0; this.#assumed && firstLine + i <= 2 && 2 * i < bounds.length; i++) {
      this.#refuseUnmarkedUtf16(bytes.subarray(bounds[2 * i], bounds[2 * i + 1]), firstLine + i);
    }
    // One call for the whole batch is several times faster than a call for each line.
    const text = this.#decodesLineByLine
      ? null
      : this.#tryDecode(bytes.subarray(bounds[0], bounds[bounds.length - 1]));
    if (text !== null) return yield cutLines(text, batch);
    for (let i = 0; i < bounds.length; i += 2) {
      const line = this.#tryDecode(bytes.subarray(bounds[i], bounds[i + 1]));
      if (line === null) throw this.#invalid(`line ${firstLine + i / 2}`, this.#encoding);
      yield [line];
    }
  }

  /** In these encodings, what a bad end of a line gives depends on the bytes after it. */
  get #decodesLineByLine(): boolean {
    return !this.#settings.fatal && /^(?:gb|iso-2022)/.test(this.#encoding);
  }

  #tryDecode(bytes: Uint8Array): string | null {
    checkResultSize(bytes.length, MAX_STRING_LENGTH, "a string");
    // Chromium's decoder of ISO-2022-JP keeps its state after a bad end.
    if (this.#decodesLineByLine) this.#decode = createDecoder(this.#encoding, false);
    try {
      return this.#decode(bytes, true);
    } catch {
      // A decoder that has thrown may be left within a character.
      this.#decode = createDecoder(this.#encoding, true);
      return null;
    }
  }

  async *#toUtf8(input: Input, encoding: string): Chunks {
    const decode = createDecoder(encoding, this.#settings.fatal);
    const encoder = new TextEncoder();
    for (let chunk: Uint8Array | null = NO_BYTES; chunk !== null;) {
      chunk = await input.read();
      let text;
      try {
        text = decode(chunk ?? NO_BYTES, chunk === null);
      } catch {
        throw this.#invalid(chunk === null ? "the truncated last line" : "the text", encoding);
      }
      yield encoder.encode(text);
    }
  }

  /** Its zeros are valid UTF-8, so there would be no error. In any script, a terminator has a zero byte. */
  #refuseUnmarkedUtf16(line: Uint8Array, number: number): void {
    let encoding: string | null = null;
    if (number === 1) {
      this.#firstLineLength = line.length;
      if (line.length >= 4) encoding = findUnmarkedUtf16(line.subarray(0, 16));
      if (line.length % 2 === 1 && line.at(-1) === 0) encoding ??= "utf-16be";
    } else if (this.#firstLineLength % 2 === 0 && line[0] === 0) encoding = "utf-16le";
    if (encoding === null) return;
    throw unsupported(
      this.#reading.name,
      `line ${number} looks like UTF-16 without a byte-order mark. Read it with the encoding argument: ` +
        `text("${encoding}"), or text("utf-8") if it is not`,
    );
  }

  #invalid(part: string, encoding: string): TypeError {
    const error = new TypeError(
      `Cannot decode ${part} of ${this.#reading.name}: it is not valid ${encoding.toUpperCase()}. ` +
        'If it has another encoding, pass that as the encoding argument of text(), as in text("windows-1252"). ' +
        "To read bad bytes as U+FFFD, use text(encoding, { fatal: false })",
    );
    return withCode(error, "corrupt");
  }
}

/** Cuts the decoded `text` of a whole batch into its lines. */
function cutLines(text: string, { bytes, bounds }: Batch): string[] {
  const lines = new Array<string>(bounds.length >> 1);
  const last = lines.length - 1;
  const charactersAreBytes = text.length === bounds[bounds.length - 1] - bounds[0];
  let start = 0;
  for (let i = 0; i < last; i++) {
    const byteEnd = bounds[2 * i + 1];
    const gap = bounds[2 * i + 2] - byteEnd;
    // A line never holds the terminator that ends it, so the first match is the right one.
    const end = charactersAreBytes
      ? byteEnd - bounds[0]
      : text.indexOf(terminatorOf(gap, bytes[byteEnd]), start);
    lines[i] = text.slice(start, end);
    start = end + gap;
  }
  lines[last] = text.slice(start);
  return lines;
}

function terminatorOf(size: number, firstByte: number): string {
  if (size === 2) return "\r\n";
  return firstByte === CR ? "\r" : "\n";
}
