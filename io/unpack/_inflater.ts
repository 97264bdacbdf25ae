import { At, HISTORY_SIZE, INPUT_SIZE } from "./abi/_memory_map.ts";
import { createInflateKernel, type InflateKernel } from "./_kernel.ts";

/** Making a kernel takes as long as unpacking 100 KB. An archive uses two at once. */
const MAX_IDLE_KERNELS = 4;
const idleKernels: InflateKernel[] = [];

/** A streaming decoder of DEFLATE (RFC 1951). It also hands out the bytes of the frame around a stream. */
export class Inflater {
  /** Whether all of the input has been fed. */
  isInputOver = false;
  /** The offset of the latest gzip member. */
  memberStart = 0;
  readonly #kernel = idleKernels.pop() ?? createInflateKernel();
  #fed = 0;
  /** Where the output of the last `run` starts. */
  #runStart = At.OUTPUT;

  constructor() {
    this.#kernel.set(At.POSITION, 8 * At.INPUT);
    this.#kernel.set(At.INPUT_END, 8 * At.INPUT);
    this.#kernel.set(At.WRITTEN, At.OUTPUT);
    this.#kernel.set(At.STREAM_START, At.OUTPUT);
  }

  /** Continues a CRC-32 over any bytes. */
  static crc32(bytes: Uint8Array, crc: number): number {
    const inflater = new Inflater();
    const kernel = inflater.#kernel;
    for (let at = 0; at < bytes.length; at += INPUT_SIZE) {
      const piece = bytes.subarray(at, at + INPUT_SIZE);
      kernel.bytes.set(piece, At.INPUT);
      crc = kernel.run.crc32(crc, At.INPUT, At.INPUT + piece.length);
    }
    inflater.release();
    return crc;
  }

  /** Gives the kernel to the next inflater. This one must not be used again. */
  release(): void {
    if (idleKernels.length < MAX_IDLE_KERNELS) idleKernels.push(this.#kernel);
  }

  /** The number of input bytes that have been read. */
  get offset(): number {
    return this.#fed - this.buffered;
  }

  /** Adds as much input as fits, and gives the number of bytes. */
  feed(bytes: Uint8Array): number {
    const position = this.#kernel.get(At.POSITION);
    const end = this.#kernel.get(At.INPUT_END) >> 3;
    const kept = end - (position >> 3);
    const size = Math.min(bytes.length, INPUT_SIZE - kept);
    this.#kernel.bytes.copyWithin(At.INPUT, position >> 3, end)
      .set(bytes.subarray(0, size), At.INPUT + kept);
    this.#kernel.set(At.POSITION, 8 * At.INPUT + (position & 7));
    this.#kernel.set(At.INPUT_END, 8 * (At.INPUT + kept + size));
    this.#fed += size;
    return size;
  }

  /** The next whole byte of the input, or -1 if there is none. */
  readByte(): number {
    const at = (this.#kernel.get(At.POSITION) + 7) >> 3;
    if (8 * at >= this.#kernel.get(At.INPUT_END)) return -1;
    this.#kernel.set(At.POSITION, 8 * (at + 1));
    return this.#kernel.bytes[at];
  }

  /** The number of whole bytes that have been fed, and not read. */
  get buffered(): number {
    return (this.#kernel.get(At.INPUT_END) - this.#kernel.get(At.POSITION)) >> 3;
  }

  /** Four of those bytes, the lowest first. */
  wordAhead(distance: number): number {
    return this.#kernel.view.getInt32(((this.#kernel.get(At.POSITION) + 7) >> 3) + distance, true);
  }

  skip(count: number): void {
    this.#kernel.set(At.POSITION, ((this.#kernel.get(At.POSITION) + 7) & ~7) + 8 * count);
  }

  beginStream(): void {
    this.#kernel.run.beginStream();
  }

  /** Decodes as far as it can, and gives a `Status`. */
  run(): number {
    this.#runStart = this.#kernel.get(At.WRITTEN);
    return this.#kernel.run.inflate();
  }

  /** What the last `run` has added to the output. */
  get latestOutput(): Uint8Array {
    return this.#kernel.bytes.subarray(this.#runStart, this.#kernel.get(At.WRITTEN));
  }

  get latestSize(): number {
    return this.#kernel.get(At.WRITTEN) - this.#runStart;
  }

  /** Continues a CRC-32 over `latestOutput`. */
  crcOfLatest(previous: number): number {
    return this.#kernel.run.crc32(previous, this.#runStart, this.#kernel.get(At.WRITTEN));
  }

  /** Continues a CRC-32 over the byte that `readByte` gave last. */
  crcOfLastByte(previous: number): number {
    const end = this.#kernel.get(At.POSITION) >> 3;
    return this.#kernel.run.crc32(previous, end - 1, end);
  }

  /** All output since the last call. It is reused by the next `run`, and the caller may change it. */
  takeOutput(): Uint8Array {
    const end = this.#kernel.get(At.WRITTEN);
    if (end > At.OUTPUT) {
      const history = Math.min(HISTORY_SIZE, end - this.#kernel.get(At.STREAM_START));
      this.#kernel.bytes.copyWithin(At.OUTPUT - history, end - history, end);
      this.#kernel.set(At.STREAM_START, At.OUTPUT - history);
      this.#kernel.set(At.WRITTEN, At.OUTPUT);
    }
    return this.#kernel.bytes.subarray(At.OUTPUT, end);
  }
}
