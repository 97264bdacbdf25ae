import { At } from "../abi/_memory_map.ts";
import { bufferEnd, createKernel, type Kernel } from "./_kernel.ts";

/** A session with a larger heap keeps the kernel when another wants it, so that a switch stays cheap. */
const LARGEST_SAVED_HEAP = 0x10000; // 64 KiB
/** Wasm memory never shrinks. A kernel that has grown past this is not used for another session. */
const LARGEST_SHARED_MEMORY = 0x800000; // 8 MiB

let shared: Kernel | undefined;
/** The session whose state is in the shared kernel. */
let tenant: Session | undefined;

/**
 * The kernel's state for one document. Sessions take turns in one shared kernel. When another session
 * enters, the state of the last is copied to an ordinary array. So parses can nest and interleave, and
 * the garbage collector frees one that was abandoned.
 */
export class Session {
  /** The kernel that holds the state now. */
  #kernel: Kernel | undefined;
  #saved: Uint8Array | undefined;

  /** Gives the kernel, with this session's state in it. The result is valid until user code runs. */
  enter(): Kernel {
    return this.#kernel ?? this.#moveIn();
  }

  /** Must follow the work that `enter` began. A kernel that has grown large is no longer shared. */
  leave(): void {
    if (this.#kernel === undefined || this.#kernel.bytes.length <= LARGEST_SHARED_MEMORY) return;
    this.#kernel.release();
    if (tenant === this) shared = tenant = undefined;
  }

  /** Drops the state. The next `enter` starts afresh. */
  close(): void {
    this.leave();
    if (tenant === this) tenant = undefined;
    this.#kernel = this.#saved = undefined;
  }

  #moveIn(): Kernel {
    if (tenant !== undefined) tenant.#moveOut();
    const kernel = this.#kernel = shared ??= createKernel();
    tenant = this;
    if (this.#saved === undefined) {
      kernel.bytes.copyWithin(0, At.FRESH_SESSION, At.FRESH_SESSION + At.SESSION_END);
    } else restore(kernel, this.#saved);
    return kernel;
  }

  #moveOut(): void {
    const kernel = this.#kernel!;
    if (kernel.get(At.HEAP_END) - At.HEAP > LARGEST_SAVED_HEAP) shared = undefined;
    else {
      this.#saved = save(kernel, this.#saved);
      this.#kernel = undefined;
    }
    tenant = undefined;
  }
}

/** The ranges of memory that outlive a call, beside the session's fields: the heap, and unread input. */
function liveRanges(kernel: Kernel): [start: number, end: number][] {
  return [[At.HEAP, kernel.get(At.HEAP_END)], [
    kernel.get(At.UNREAD),
    bufferEnd(kernel, At.WINDOW),
  ]];
}

function save(kernel: Kernel, spare: Uint8Array | undefined): Uint8Array {
  const ranges = [[0, At.SESSION_END], ...liveRanges(kernel)];
  const size = ranges.reduce((sum, [start, end]) => sum + end - start, 0);
  const saved = spare !== undefined && spare.length >= size ? spare : new Uint8Array(size + 1024);
  let at = 0;
  for (const [start, end] of ranges) {
    if (start < end) saved.set(kernel.bytes.subarray(start, end), at);
    at += end - start;
  }
  return saved;
}

function restore(kernel: Kernel, saved: Uint8Array): void {
  let at = At.SESSION_END;
  kernel.bytes.set(saved.subarray(0, at));
  for (const [start, end] of liveRanges(kernel)) {
    if (start < end) kernel.bytes.set(saved.subarray(at, at += end - start), start);
  }
}
