/**
 * The three formats that hold DEFLATE. Each is a generator that drives an inflater, and pauses when it needs
 * the caller.
 */

import { Status } from "./abi/_memory_map.ts";
import { Damage, TrailingBytes } from "./_damage.ts";
import type { Inflater } from "./_inflater.ts";

export type Pause = "needs input" | "output full" | "member ends";
type Steps<Result = void> = Generator<Pause, Result>;

/** The flags of a gzip header. */
export const Flag = {
  HAS_HEADER_CRC: 2,
  HAS_EXTRA: 4,
  HAS_NAME: 8,
  HAS_COMMENT: 16,
  RESERVED: 0xe0,
} as const;
/** After its first byte, a header without flags has these three bytes, and six that do not matter. */
const PLAIN_HEADER = 0x00088b;
const PLAIN_HEADER_REST = 9;
const TRAILER_SIZE = 8;

const ADLER_MODULUS = 65521;
/** The sums of this many bytes stay below 2^31. */
const ADLER_RUN = 3800;

/**
 * RFC 1952: any number of members, with zeros after any of them. A member starts after its first byte.
 * An archive has many small members, so the usual header and trailer are passed without a generator.
 */
export function* readGzip(inflater: Inflater): Steps {
  let crc = 0;
  let size = 0;
  function sumUp(): void {
    crc = inflater.crcOfLatest(crc);
    size = (size + inflater.latestSize) | 0;
  }
  let firstByte = yield* readInteger(inflater, 1);
  while (firstByte >= 0) {
    inflater.memberStart = inflater.offset - 1;
    const isPlain = firstByte === 0x1f && inflater.buffered >= PLAIN_HEADER_REST &&
      (inflater.wordAhead(0) & 0xffffff) === PLAIN_HEADER;
    if (isPlain) inflater.skip(PLAIN_HEADER_REST);
    else yield* skipGzipHeader(inflater, firstByte);

    crc = size = 0;
    yield* readStream(inflater, sumUp);
    const isRight = inflater.buffered >= TRAILER_SIZE && inflater.wordAhead(0) === crc &&
      inflater.wordAhead(4) === size;
    if (isRight) inflater.skip(TRAILER_SIZE);
    else yield* checkTrailer(inflater, crc, size);
    yield "member ends";

    firstByte = inflater.readByte();
    if (firstByte <= 0) firstByte = yield* skipZeros(inflater);
  }
}

function* checkTrailer(inflater: Inflater, crc: number, size: number): Steps {
  const trailer = inflater.offset;
  const isCrcRight = (yield* readInteger(inflater, 4)) === crc;
  const isSizeRight = (yield* readInteger(inflater, 4)) === size;
  if (isCrcRight && isSizeRight) return;
  const damage = new Damage("corrupt", isCrcRight ? "wrong length" : "wrong checksum");
  // If one of the two is right, this is the member's own trailer.
  if (isCrcRight || isSizeRight) damage.memberReaches = trailer;
  throw damage;
}

/** RFC 1950, which HTTP and `DecompressionStream` call "deflate". */
export function* readZlib(inflater: Inflater): Steps {
  const method = yield* readInteger(inflater, 1);
  const flags = yield* readInteger(inflater, 1);
  if (!isZlibHeader(method, flags)) throw new Damage("corrupt", "no zlib header");
  let adler = 1;
  yield* readStream(inflater, () => adler = adler32(adler, inflater.latestOutput));
  let stated = 0;
  for (let i = 0; i < 4; i++) stated = stated << 8 | (yield* readInteger(inflater, 1));
  if (stated !== adler) throw new Damage("corrupt", "wrong checksum");
  yield* requireEnd(inflater);
}

/** RFC 1951 alone. */
export function* readRawDeflate(inflater: Inflater): Steps {
  yield* readStream(inflater, () => {});
  yield* requireEnd(inflater);
}

/** Whether two bytes start zlib data that needs no dictionary. */
export function isZlibHeader(method: number, flags: number): boolean {
  return (method & 0x8f) === 8 && (flags & 0x20) === 0 && (method << 8 | flags) % 31 === 0;
}

function* readStream(inflater: Inflater, afterRun: () => void): Steps {
  inflater.beginStream();
  for (;;) {
    const status = inflater.run();
    afterRun();
    // A stream without history lets `takeOutput` copy none.
    if (status === Status.FINISHED) return inflater.beginStream();
    if (status === Status.OUTPUT_FULL) yield "output full";
    else if (status === Status.NEEDS_INPUT) yield* requireInput(inflater);
    else throw new Damage("corrupt", `invalid ${faultOf(status)}`);
  }
}

function faultOf(status: number): string {
  if (status === Status.BAD_CODE) return "code";
  if (status === Status.BAD_DISTANCE) return "distance";
  return "block header";
}

function* skipGzipHeader(inflater: Inflater, firstByte: number): Steps {
  const isFirstMember = inflater.offset === 1;
  const header = { inflater, crc: inflater.crcOfLastByte(0) };
  if (firstByte !== 0x1f || (yield* readHeaderByte(header)) !== 0x8b) {
    throw isFirstMember ? new Damage("corrupt", "no gzip header") : new TrailingBytes();
  }
  if ((yield* readHeaderByte(header)) !== 8) {
    throw new Damage("corrupt", "unknown compression method");
  }
  const flags = yield* readHeaderByte(header);
  if (flags & Flag.RESERVED) throw new Damage("corrupt", "unknown header flags");
  // The time, the compression level and the operating system
  for (let left = 6; left > 0; left--) yield* readHeaderByte(header);
  if (flags & Flag.HAS_EXTRA) {
    let left = (yield* readHeaderByte(header)) | (yield* readHeaderByte(header)) << 8;
    while (left-- > 0) yield* readHeaderByte(header);
  }
  if (flags & Flag.HAS_NAME) { while ((yield* readHeaderByte(header)) !== 0); }
  if (flags & Flag.HAS_COMMENT) { while ((yield* readHeaderByte(header)) !== 0); }
  if (flags & Flag.HAS_HEADER_CRC && (yield* readInteger(inflater, 2)) !== (header.crc & 0xffff)) {
    throw new Damage("corrupt", "wrong header checksum");
  }
}

function* readHeaderByte(header: { inflater: Inflater; crc: number }): Steps<number> {
  let byte;
  while ((byte = header.inflater.readByte()) < 0) yield* requireInput(header.inflater);
  header.crc = header.inflater.crcOfLastByte(header.crc);
  return byte;
}

/** Reads a little-endian integer of `size` bytes. */
function* readInteger(inflater: Inflater, size: number): Steps<number> {
  let value = 0;
  for (let i = 0, byte; i < size; i++) {
    while ((byte = inflater.readByte()) < 0) yield* requireInput(inflater);
    value |= byte << (8 * i);
  }
  return value;
}

function* requireInput(inflater: Inflater): Steps {
  yield "needs input";
  if (inflater.isInputOver) throw new Damage("truncated");
}

/** Gives the first byte that is not 0, or -1 at the end of the input. */
function* skipZeros(inflater: Inflater): Steps<number> {
  for (;;) {
    const byte = inflater.readByte();
    if (byte > 0 || (byte < 0 && inflater.isInputOver)) return byte;
    if (byte < 0) yield "needs input";
  }
}

function* requireEnd(inflater: Inflater): Steps {
  if ((yield* skipZeros(inflater)) >= 0) throw new TrailingBytes();
}

function adler32(previous: number, bytes: Uint8Array): number {
  let sum = previous & 0xffff;
  let sumOfSums = previous >>> 16;
  for (let at = 0; at < bytes.length;) {
    for (const end = Math.min(bytes.length, at + ADLER_RUN); at < end; at++) {
      sumOfSums += sum += bytes[at];
    }
    sum %= ADLER_MODULUS;
    sumOfSums %= ADLER_MODULUS;
  }
  return sumOfSums << 16 | sum;
}
