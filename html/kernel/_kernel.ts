import { instantiateWasm, lazyModule } from "../../internal/wasm.ts";
import { KNOWN_NAMES, traitsOfName } from "../elements/_element_names.ts";
import { REFERENCE_TABLE } from "../tokenizer/_reference_table.ts";
import type * as Entry from "./_entry.ts";
import { createPlainKernel } from "./_kernel_plain.ts";
import { HTML_KERNEL_WASM } from "./_kernel_wasm.ts";
import * as At from "./_memory_map.ts";
import type { Memory } from "./_primitives.ts";

interface WasmMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** Wasm gives a boolean as 0 or 1, so test such a result only for truth. */
type Functions = typeof Entry;
export type PlainKernel = Functions & { useMemory(memory: Memory): void };

const PAGE_SIZE = 65536;
/** What the references `&#x80;` to `&#x9f;` stand for: their characters in windows-1252. */
const C1_REPLACEMENTS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

let plain: PlainKernel | undefined;

/** The kernel's Wasm module, compiled at the first call. It is `null` where Wasm is refused. */
export const htmlKernelModule: () => object | null = /* @__PURE__ */ lazyModule(HTML_KERNEL_WASM);

/** One instance of the kernel, with its memory. It is Wasm if it can be, and plain TypeScript if not. */
export class Kernel implements Memory {
  readonly run: Functions;
  bytes!: Uint8Array;
  words!: Int32Array;
  view!: DataView;
  readonly #wasmMemory: WasmMemory | undefined;

  constructor() {
    const imports = { _primitives: { growMemory: this.grow } };
    const wasm = instantiateWasm<Functions & { memory: WasmMemory }>(htmlKernelModule(), imports);
    this.run = wasm ?? (plain ??= createPlainKernel());
    this.#wasmMemory = wasm?.memory;
    this.#show(wasm?.memory.buffer ?? new ArrayBuffer(At.FIRST_MEMORY_SIZE));
    this.activate();
    this.#fillTables();
  }

  get isWasm(): boolean {
    return this.#wasmMemory !== undefined;
  }

  /** Must come before calls to `run`, because all plain kernels share their functions. */
  activate(): void {
    if (!this.isWasm) plain!.useMemory(this);
  }

  /** Lets the plain functions forget this memory, so that it can be collected. */
  deactivate(): void {
    if (!this.isWasm) plain!.useMemory({} as Memory);
  }

  get(address: number): number {
    return this.words[address >> 2];
  }

  set(address: number, value: number | boolean): void {
    this.words[address >> 2] = Number(value);
  }

  readonly grow = (size: number): Memory => {
    if (size > At.MAX_MEMORY_SIZE) {
      throw new RangeError("Cannot parse a page that needs more than 2 GiB of working memory");
    }
    const old = this.bytes;
    const wanted = Math.min(Math.max(size, 1.5 * old.length), At.MAX_MEMORY_SIZE);
    const pages = Math.ceil(wanted / PAGE_SIZE);
    this.#wasmMemory?.grow(pages - old.length / PAGE_SIZE);
    this.#show(this.#wasmMemory?.buffer ?? new ArrayBuffer(pages * PAGE_SIZE));
    if (!this.isWasm) this.bytes.set(old);
    return this;
  };

  #show(buffer: ArrayBuffer): void {
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.view = new DataView(buffer);
  }

  #fillTables(): void {
    const encoder = new TextEncoder();
    this.run.setUp();
    encoder.encodeInto(REFERENCE_TABLE, this.bytes.subarray(At.REFERENCE_TEXT));
    this.words.set(Array.from(C1_REPLACEMENTS, (it) => it.charCodeAt(0)), At.C1_REPLACEMENTS >> 2);
    encoder.encodeInto(KNOWN_NAMES.join(""), this.bytes.subarray(At.NAME_SPELLINGS));
    let spelling = At.NAME_SPELLINGS;
    KNOWN_NAMES.forEach((name, index) => {
      this.run.defineName(index, spelling, spelling += name.length, traitsOfName(name));
    });
    // A page cannot choose names whose hashes collide if it does not know the seed.
    this.set(At.NAME_SEED, Math.random() * 2 ** 31);
    this.bytes.copyWithin(At.FRESH_SESSION, 0, At.SESSION_SIZE);
  }
}
