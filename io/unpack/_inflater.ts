import { Kernel } from "./kernel/_kernel.ts";
import * as At from "./kernel/_memory_map.ts";

/** Making a kernel takes as long as unpacking 100 KB. An archive uses two at once. */
const MAX_IDLE_KERNELS = 4;
const idleKernels: Kernel[] = [];

/** A streaming decoder of DEFLATE (RFC 1951). It also hands out the bytes of the frame around a stream. */
export class Inflater {
  /** Whether all of the input has been fed. */
  isInputOver = false;
  readonly #kernel = idleKernels.pop() ?? new Kernel();
  #fed = 0;
  /** Where the output of the last `run` starts. */
  #runStart = At.OUTPUT;

  constructor() {
    this.#set(At.POSITION, 8 * At.INPUT);
    this.#set(At.INPUT_END, 8 * At.INPUT);
    this.#set(At.WRITTEN, At.OUTPUT);
    this.#set(At.STREAM_START, At.OUTPUT);
  }

  /** Gives the kernel to the next inflater. This one must not be used again. */
  release(): void {
    if (idleKernels.length < MAX_IDLE_KERNELS) idleKernels.push(this.#kernel);
  }

  /** The number of input bytes that have been read. */
  get offset(): number {
    return this.#fed - ((this.#get(At.INPUT_END) - this.#get(At.POSITION)) >> 3);
  }

  /** Adds as much input as fits, and gives the number of bytes. */
  feed(bytes: Uint8Array): number {
    const position = this.#get(At.POSITION), end = this.#get(At.INPUT_END) >> 3;
    const kept = end - (position >> 3), size = Math.min(bytes.length, At.INPUT_SIZE - kept);
    this.#kernel.bytes.copyWithin(At.INPUT, position >> 3, end)
      .set(bytes.subarray(0, size), At.INPUT + kept);
    this.#set(At.POSITION, 8 * At.INPUT + (position & 7));
    this.#set(At.INPUT_END, 8 * (At.INPUT + kept + size));
    this.#fed += size;
    return size;
  }

  /** The next whole byte of the input, or -1 if there is none. */
  readByte(): number {
    const at = (this.#get(At.POSITION) + 7) >> 3;
    if (8 * at >= this.#get(At.INPUT_END)) return -1;
    this.#set(At.POSITION, 8 * (at + 1));
    return this.#kernel.bytes[at];
  }

  /** After `readByte`, skips `start` and `more` further bytes, if they are next and are all buffered. */
  skipIfNext(start: number[], more: number): boolean {
    const at = this.#get(At.POSITION) >> 3, end = 8 * (at + start.length + more);
    if (
      end > this.#get(At.INPUT_END) || start.some((byte, i) => this.#kernel.bytes[at + i] !== byte)
    ) return false;
    this.#set(At.POSITION, end);
    return true;
  }

  beginStream(): void {
    this.#kernel.run.beginStream();
  }

  /** Decodes as far as it can, and gives one of the reasons in the memory map. */
  run(): number {
    this.#runStart = this.#get(At.WRITTEN);
    return this.#kernel.run.inflate();
  }

  /** What the last `run` has added to the output. */
  get latestOutput(): Uint8Array {
    return this.#kernel.bytes.subarray(this.#runStart, this.#get(At.WRITTEN));
  }

  /** Continues a CRC-32 over `latestOutput`. */
  crcOfLatest(previous: number): number {
    return this.#kernel.run.crc32(previous, this.#runStart, this.#get(At.WRITTEN));
  }

  /** Continues a CRC-32 over the byte that `readByte` gave last. */
  crcOfLastByte(previous: number): number {
    const end = this.#get(At.POSITION) >> 3;
    return this.#kernel.run.crc32(previous, end - 1, end);
  }

  /** All output since the last call. It is reused by the next `run`, and the caller may change it. */
  takeOutput(): Uint8Array {
    const end = this.#get(At.WRITTEN);
    if (end > At.OUTPUT) {
      const history = Math.min(At.HISTORY_SIZE, end - this.#get(At.STREAM_START));
      this.#kernel.bytes.copyWithin(At.OUTPUT - history, end - history, end);
      this.#set(At.STREAM_START, At.OUTPUT - history);
      this.#set(At.WRITTEN, At.OUTPUT);
    }
    return this.#kernel.bytes.subarray(At.OUTPUT, end);
  }

  #get(address: number): number {
    return this.#kernel.words[address >> 2];
  }

  #set(address: number, value: number): void {
    this.#kernel.words[address >> 2] = value;
  }
}
