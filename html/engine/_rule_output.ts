/**
 * What the kernel's rules find in one scan. It is handed out in steps, so that an
 * extractor never shows a callback more than the page has held up to that callback's event.
 */

import { tooLarge } from "../../internal/errors.ts";
import { At, MAX_DEPTH } from "../abi/_memory_map.ts";
import { Progress } from "../abi/_records.ts";
import { bufferEnd, bufferStart, type Kernel } from "./_kernel.ts";

/** The part of an extractor that reads the output of the rules. */
export interface Collector {
  /** Turns its rules on, when a session opens. */
  open(kernel: Kernel): void;
  /** Takes the output of a scan. */
  load(output: RuleOutput): void;
  /** Adds to its results all that the rules had found by the current progress. */
  advance(output: RuleOutput): void;
}

/** A part of a memory, as a kernel has it or as a copy. */
export interface Region<View> {
  readonly view: View;
  readonly start: number;
  readonly end: number;
}

/**
 * The output of one scan, and one `Progress` of it at a time. If callbacks will run, it is copied, because
 * they may start another parse in the same kernel. Without a copy, links take a twentieth less time.
 */
export class RuleOutput {
  readonly kernel: Kernel;
  readonly #isCopied: boolean;
  readonly #progress: Region<Int32Array>;
  #at = 0;

  constructor(kernel: Kernel, collectors: readonly Collector[], isCopied: boolean) {
    this.kernel = kernel;
    this.#isCopied = isCopied;
    this.#progress = this.words(At.PROGRESS);
    for (const collector of collectors) collector.load(this);
  }

  words(buffer: number): Region<Int32Array> {
    return this.#region(this.kernel.words, buffer, 2);
  }

  bytes(buffer: number): Region<Uint8Array> {
    return this.#region(this.kernel.bytes, buffer, 0);
  }

  /** Moves to the point before an event, or to that after it. */
  seek(event: number, isAfter: boolean): this {
    this.#at = this.#progress.start + ((isAfter ? event + Progress.SIZE : event) >> 2);
    return this;
  }

  /** Brings the collectors to the end of the scan. */
  finish(collectors: readonly Collector[]): void {
    this.#at = this.#progress.end - (Progress.SIZE >> 2);
    for (const collector of collectors) collector.advance(this);
  }

  /** A field of the current `Progress`. */
  progress(field: number): number {
    return this.#progress.view[this.#at + (field >> 2)];
  }

  #region<View extends Int32Array | Uint8Array>(
    view: View,
    buffer: number,
    shift: number,
  ): Region<View> {
    const start = bufferStart(this.kernel, buffer) >> shift;
    const end = bufferEnd(this.kernel, buffer) >> shift;
    return this.#isCopied
      ? { view: view.slice(start, end) as View, start: 0, end: end - start }
      : { view, start, end };
  }
}

export function checkDepth(kernel: Kernel): void {
  if (!kernel.get(At.IS_TOO_DEEP)) return;
  throw tooLarge(`Cannot lay out a page whose elements nest more than ${MAX_DEPTH} deep`);
}
