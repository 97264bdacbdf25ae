import { ByteList } from "../../internal/byte_list.ts";
import { tooLarge } from "../../internal/errors.ts";
import { WINDOW_SIZE } from "./abi/_memory_map.ts";
import { CR, findBreaks, LF } from "./_find_breaks.ts";
import type { SplitSettings } from "./_settings.ts";
import type { Line } from "../lines.ts";

/** One or more lines within some bytes. All of it is reused when the splitter is resumed. */
export interface Batch {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The start and the end of each line. */
  readonly bounds: Int32Array | readonly number[];
  /** The number of the first line, counting from 1. */
  readonly firstLine: number;
}

/** The lines of a batch, in memory of their own. They share one copy, which is far cheaper. */
export function copyLines({ bytes, bounds }: Batch): Line[] {
  const offset = bounds[0];
  const { buffer } = new Uint8Array(bytes.subarray(offset, bounds[bounds.length - 1]));
  const lines = new Array<Line>(bounds.length >> 1);
  for (let i = 0; i < lines.length; i++) {
    // The constructor is faster than `subarray`, which must look up a species first.
    lines[i] = new Uint8Array(buffer, bounds[2 * i] - offset, bounds[2 * i + 1] - bounds[2 * i]);
  }
  return lines;
}

/** Splits chunks into lines. It keeps no chunk, and where chunks are cut never changes the lines. */
export class Splitter {
  /** The lines given so far. */
  lines = 0;
  readonly #settings: SplitSettings;
  readonly #sourceName: string;
  /** The start of a line that began in an earlier window. */
  readonly #carry: ByteList;
  /** The last window ended with a CR that ended a line, so an LF that comes next belongs to it. */
  #afterCr = false;
  #bounds = new Int32Array(0);
  /** Where the unterminated rest of the last window starts. */
  #restStart = 0;

  constructor(settings: SplitSettings, sourceName: string) {
    this.#settings = settings;
    this.#sourceName = sourceName;
    // The one byte more is a CR that may end the line, or shows that the line was cut.
    this.#carry = new ByteList({ limit: settings.maxLineLength + 1 });
  }

  /** The lines that `chunk` completes. */
  *split(chunk: Uint8Array): Generator<Batch> {
    for (let at = 0; at < chunk.length; at += WINDOW_SIZE) {
      const size = Math.min(WINDOW_SIZE, chunk.length - at);
      const bytes = new Uint8Array(chunk.buffer as ArrayBuffer, chunk.byteOffset + at, size);
      let bounds = this.#findLines(bytes);
      if (this.#carry.size > 0 && bounds.length > 0) {
        // An end of -1 says that the CR of this CRLF was the last byte carried.
        if (bounds[1] < 0) this.#carry.size--;
        else this.#keep(bytes.subarray(0, bounds[1]));
        yield* this.finish(true);
        bounds = bounds.subarray(2);
      }
      const allowed = this.#allowedPart(bounds);
      if (allowed.length > 0) yield this.#batch(bytes, allowed);
      if (allowed.length < bounds.length) throw this.#tooLong();
      this.#keep(bytes.subarray(this.#restStart));
    }
  }

  /** The carried line. At the end of the input there is one only if it has any bytes. */
  *finish(terminated: boolean = false): Generator<Batch> {
    const length = this.#carry.size;
    const { maxLineLength, cutsLongLines } = this.#settings;
    if (length > maxLineLength && !cutsLongLines) throw this.#tooLong();
    this.#carry.size = 0;
    if (terminated || length > 0) yield this.#batch(this.#carry.bytes, [0, length]);
  }

  #batch(bytes: Uint8Array<ArrayBuffer>, bounds: Batch["bounds"]): Batch {
    const firstLine = this.lines + 1;
    this.lines += bounds.length >> 1;
    return { bytes, bounds, firstLine };
  }

  /** The bounds of the lines that end in a window. */
  #findLines(bytes: Uint8Array): Int32Array {
    const { cr, lf, crlf } = this.#settings;
    let start = this.#afterCr && bytes[0] === LF ? 1 : 0;
    this.#afterCr = false;
    const breaks = cr || lf || crlf
      ? findBreaks(bytes, cr ? CR : LF, lf || !cr ? LF : CR)
      : new Int32Array(0);
    if (this.#bounds.length < 2 * breaks.length) this.#bounds = new Int32Array(3 * breaks.length);
    const bounds = this.#bounds;
    let size = 0;
    for (let i = 0; i < breaks.length; i++) {
      let end = breaks[i];
      if (end < start) continue;
      let next = end + 1;
      if (!crlf) {
        // Every byte that was found is a terminator by itself.
      } else if (!cr) {
        if (end > 0 ? bytes[end - 1] === CR : this.#carryEndsWithCr()) end--;
        else if (!lf) continue;
      } else if (bytes[end] === CR) {
        // The line is given at once, and not held until the next byte arrives.
        if (next === bytes.length) this.#afterCr = true;
        else if (bytes[next] === LF) next++;
      }
      bounds[size++] = start;
      bounds[size++] = end;
      start = next;
    }
    this.#restStart = start;
    return bounds.subarray(0, size);
  }

  /** The bounds up to the first line that is too long. */
  #allowedPart(bounds: Int32Array): Int32Array {
    const { maxLineLength } = this.#settings;
    if (maxLineLength >= WINDOW_SIZE) return bounds;
    let size = 0;
    while (size < bounds.length && bounds[size + 1] - bounds[size] <= maxLineLength) size += 2;
    return bounds.subarray(0, size);
  }

  /** Adds to the carried line. */
  #keep(piece: Uint8Array): void {
    const { crlf, maxLineLength, cutsLongLines } = this.#settings;
    if (piece.length === 0) return;
    const length = this.#carry.size + piece.length;
    const mayBeTerminator = crlf && piece[piece.length - 1] === CR ? 1 : 0;
    if (length - mayBeTerminator > maxLineLength && !cutsLongLines) throw this.#tooLong();
    this.#carry.add(piece);
  }

  #carryEndsWithCr(): boolean {
    const { bytes, size } = this.#carry;
    return size > 0 && bytes[size - 1] === CR;
  }

  #tooLong(): RangeError {
    return tooLarge(
      `Cannot read line ${this.lines + 1} of ${this.#sourceName}: it is longer than ` +
        `maxLineLength, ${this.#settings.maxLineLength} bytes`,
    );
  }
}
