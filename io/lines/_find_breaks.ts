import { type KernelExports, lazyKernel } from "../../internal/wasm.ts";
import { WASM } from "./generated/_wasm.ts";

export const LF = 0x0a;
export const CR = 0x0d;
/** The most bytes that one search takes. */
export const WINDOW_SIZE = 65536;

const OFFSETS_AT = 65600;
/** Below this size, a call into Wasm costs more than it saves. */
const MIN_KERNEL_BYTES = 512;

/**
 * Gives the offsets of the bytes that equal `first` or `second`, each from 1 to CR. The next search reuses
 * the result.
 */
type Search = (bytes: Uint8Array, first: number, second: number) => Int32Array;

export const searchKernel: () => Search | null = /* @__PURE__ */ lazyKernel(
  WASM,
  (
    exports: KernelExports & { find(size: number, first: number, second: number): number },
  ): Search => {
    const { buffer } = exports.memory;
    const input = new Uint8Array(buffer);
    return (bytes, first, second) => {
      input.set(bytes);
      return new Int32Array(buffer, OFFSETS_AT, exports.find(bytes.length, first, second));
    };
  },
);

export const findBreaks: Search = (bytes, first, second) =>
  (bytes.length >= MIN_KERNEL_BYTES && searchKernel() || searchByWords)(bytes, first, second);

let scratch: Int32Array | undefined;

/** The TypeScript version of the Wasm kernel. It tests eight bytes at once for any at or below CR. */
function searchByWords(bytes: Uint8Array, first: number, second: number): Int32Array {
  const size = bytes.length;
  if (scratch === undefined || scratch.length < size) scratch = new Int32Array(size);
  const offsets = scratch;
  const view = new DataView(bytes.buffer, bytes.byteOffset, size);
  let count = 0;
  let at = 0;
  while (at + 8 <= size) {
    const low = view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    // A borrow can mark a byte wrongly, but only above one that is marked rightly.
    const lowMarks = (low - 0x0e0e0e0e) & ~low & 0x80808080;
    const highMarks = (high - 0x0e0e0e0e) & ~high & 0x80808080;
    if ((lowMarks | highMarks) === 0) {
      at += 8;
      continue;
    }
    const marks = lowMarks !== 0 ? lowMarks : highMarks;
    at += (lowMarks !== 0 ? 0 : 4) + ((31 - Math.clz32(marks & (~marks + 1))) >> 3);
    if (bytes[at] === first || bytes[at] === second) offsets[count++] = at;
    at++;
  }
  for (; at < size; at++) if (bytes[at] === first || bytes[at] === second) offsets[count++] = at;
  return offsets.subarray(0, count);
}
