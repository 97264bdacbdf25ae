import { END, START } from "../kernel/_buffers.ts";
import type { Kernel } from "../kernel/_kernel.ts";
import * as At from "../kernel/_memory_map.ts";
import { readString } from "../kernel/_strings.ts";
import * as Token from "../tokenizer/_token.ts";
import { GAP, LINE_START } from "./_collapsed_text.ts";
import type { Gatherer } from "./_gatherer.ts";
import { SETTLED } from "./_text_rules.ts";

/** What one of the kernel's buffers of text has held so far. */
class GatheredText {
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

/** Takes the text and the title of a page from the kernel. */
export class TextGatherer implements Gatherer {
  xhtml = false;
  readonly linkTraits = 0;
  readonly readsText = true;
  text: GatheredText = new GatheredText(At.TEXT);
  title: GatheredText = new GatheredText(At.TITLE);

  startDocument(): void {
    this.text = new GatheredText(At.TEXT);
    this.title = new GatheredText(At.TITLE);
  }

  prepare(kernel: Kernel): void {
    kernel.set(At.WANTS_TEXT, true);
    this.text.prepare(kernel);
    this.title.prepare(kernel);
  }

  collect(kernel: Kernel): void {
    this.text.collect(kernel);
    this.title.collect(kernel);
  }
}
