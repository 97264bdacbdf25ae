/** Runs kernel code in one of its two generated forms: Wasm if it can be, and plain TypeScript if not. */

import { tooLarge } from "./errors.ts";
import type { Memory } from "./kernel/_memory.ts";
import { MAX_MEMORY_SIZE } from "./layout.ts";
import { compileWasm, instantiateWasm, type KernelExports, WASM_PAGE_SIZE } from "./wasm.ts";

export type Plain<Functions> = Functions & { useMemory(memory: Memory): void };

/** The two forms of a kernel. Each is made at its first use. */
export class KernelCode<Functions> {
  readonly #wasmText: string;
  readonly #createPlain: () => Plain<Functions>;
  #module: object | null | undefined;
  #plain: Plain<Functions> | undefined;

  constructor(wasmText: string, createPlain: () => Plain<Functions>) {
    this.#wasmText = wasmText;
    this.#createPlain = createPlain;
  }

  /** It is `null` where Wasm is refused. */
  module(): object | null {
    return this.#module === undefined ? this.#module = compileWasm(this.#wasmText) : this.#module;
  }

  /** All plain instances share their functions, so these run on `memory` only until the next call. */
  plainOn(memory: Memory): Functions {
    (this.#plain ??= this.#createPlain()).useMemory(memory);
    return this.#plain;
  }
}

/** One instance of a kernel, with its memory. */
export class KernelInstance<Functions> implements Memory {
  bytes!: Uint8Array<ArrayBuffer>;
  words!: Int32Array<ArrayBuffer>;
  view!: DataView;
  readonly #code: KernelCode<Functions>;
  readonly #wasm: Functions & KernelExports | null;

  /** `size` must be the size that the generator gave to the Wasm form. */
  constructor(code: KernelCode<Functions>, size: number) {
    this.#code = code;
    this.#wasm = instantiateWasm(code.module(), { kernel: { growMemory: this.grow } });
    this.#show(this.#wasm?.memory.buffer ?? new ArrayBuffer(wholePages(size)));
  }

  /** Do not keep the result. Wasm gives a boolean as 0 or 1, so test one only for truth. */
  get run(): Functions {
    return this.#wasm ?? this.#code.plainOn(this);
  }

  /** Lets the plain functions forget this memory, so that it can be collected. */
  release(): void {
    if (this.#wasm === null) this.#code.plainOn({} as Memory);
  }

  get(address: number): number {
    return this.words[address >> 2];
  }

  set(address: number, value: number | boolean): void {
    this.words[address >> 2] = Number(value);
  }

  addBits(address: number, bits: number): void {
    this.words[address >> 2] |= bits;
  }

  readonly grow = (size: number): Memory => {
    if (size > MAX_MEMORY_SIZE) {
      throw tooLarge("Cannot parse a page that needs more than 2 GiB of working memory");
    }
    const old = this.bytes;
    const wanted = wholePages(Math.min(Math.max(size, 1.5 * old.length), MAX_MEMORY_SIZE));
    this.#wasm?.memory.grow((wanted - old.length) / WASM_PAGE_SIZE);
    this.#show(this.#wasm?.memory.buffer ?? new ArrayBuffer(wanted));
    if (this.#wasm === null) this.bytes.set(old);
    return this;
  };

  #show(buffer: ArrayBuffer): void {
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.view = new DataView(buffer);
  }
}

export function wholePages(size: number): number {
  return Math.ceil(size / WASM_PAGE_SIZE) * WASM_PAGE_SIZE;
}
