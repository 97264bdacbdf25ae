import { END, START } from "../kernel/_buffers.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import { readString } from "../kernel/_strings.ts";
import * as Token from "../tokenizer/_token.ts";
import { GAP, LINE_START } from "./_collapsed_text.ts";
import { SETTLED } from "./_text_rules.ts";

/** What one of the kernel's buffers of text has held so far. */
export class GatheredText {
  readonly #buffer: number;
  #text = "";
  /** The start of a run that has not ended. An extractor that takes events would not have it yet. */
  #unsettled = "";
  #gap = LINE_START;

  constructor(buffer: number) {
    this.#buffer = buffer;
  }

  prepare(kernel: Kernel): void {
    kernel.set(this.#buffer + GAP, this.#gap);
  }

  collect(kernel: Kernel): void {
    const start = kernel.get(this.#buffer + START), end = kernel.get(this.#buffer + END);
    const settledSize = kernel.get(this.#buffer + SETTLED);
    const settled = settledSize < 0 ? end : start + settledSize;
    const tokens = (kernel.get(At.TAPE + END) - kernel.get(At.TAPE + START)) / Token.SIZE;
    if (tokens > (settledSize < 0 ? 0 : 1)) {
      this.#text += this.#unsettled + readString(kernel, start, settled);
      this.#unsettled = "";
    }
    this.#unsettled += readString(kernel, settled, end);
    this.#gap = kernel.get(this.#buffer + GAP);
  }

  toString(): string {
    return this.#text.trim();
  }
}
