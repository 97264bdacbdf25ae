import { type KernelExports, lazyKernel, WASM_PAGE_SIZE } from "../../internal/wasm.ts";
import { WASM } from "./generated/_wasm.ts";

interface Exports extends KernelExports {
  written: { value: number };
  unescape(at: number, to: number): number;
}

/** The addresses that `_unescape.wat` describes. */
const DIGITS = 256;
const OUTPUT = 512;
const INPUT = OUTPUT + 32;
/** The kernel reads this far past the input. */
const SLACK = 32;

const unescapeKernel = lazyKernel(WASM, (exports: Exports): Exports => {
  const tables = new Uint8Array(exports.memory.buffer).fill(0xff, DIGITS, OUTPUT);
  for (const letter of '"\\/bfnrt') {
    tables[letter.charCodeAt(0)] = JSON.parse(`"\\${letter}"`).charCodeAt(0);
  }
  for (const digit of "0123456789abcdefABCDEF") {
    tables[DIGITS + digit.charCodeAt(0)] = parseInt(digit, 16);
  }
  return exports;
});

/**
 * Reads the JSON string whose content starts `bytes`. Gives its UTF-8, which the next call overwrites, and
 * the offset of its closing quote. Gives `null` for a bad string, for a lone surrogate, and without Wasm.
 */
export function unescape(bytes: Uint8Array): { text: Uint8Array; end: number } | null {
  const kernel = unescapeKernel();
  if (kernel === null) return null;
  const missing = INPUT + bytes.length + SLACK - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / WASM_PAGE_SIZE));
  const memory = new Uint8Array(kernel.memory.buffer);
  memory.set(bytes, INPUT);
  memory[INPUT + bytes.length] = 0;
  const quote = kernel.unescape(INPUT, OUTPUT);
  if (quote === 0) return null;
  return { text: memory.subarray(OUTPUT, kernel.written.value), end: quote - INPUT };
}
