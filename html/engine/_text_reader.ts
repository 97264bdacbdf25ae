import { At } from "../abi/_memory_map.ts";
import { Gap, Progress, TextBuffer } from "../abi/_records.ts";
import type { Kernel } from "./_kernel.ts";
import type { RuleOutput } from "./_rule_output.ts";
import { readBuffer } from "./_strings.ts";

/** Reads the page's text or its title. */
export class TextReader {
  /** All whole runs so far, trimmed. It is never flattened here, so adding to it takes linear time. */
  text = "";
  readonly #buffer: number;
  readonly #field: number;
  /** The white space after `text`, and the start of a run that has not ended. */
  #trailing = "";
  #cutRun = "";
  #scanned = "";
  #taken = 0;
  #gap = Gap.LINE_START;

  constructor(kind: "TEXT" | "TITLE") {
    this.#buffer = At[kind];
    this.#field = Progress[kind];
  }

  open(kernel: Kernel): void {
    kernel.set(this.#buffer + TextBuffer.GAP, this.#gap);
  }

  load({ kernel }: RuleOutput): void {
    this.#cutRun += this.#scanned.slice(this.#taken);
    this.#scanned = readBuffer(kernel, this.#buffer);
    this.#taken = 0;
    this.#gap = kernel.get(this.#buffer + TextBuffer.GAP);
  }

  advance(output: RuleOutput): void {
    const end = output.progress(this.#field);
    if (end < 0 || (end === this.#taken && this.#cutRun === "")) return;
    this.#add(this.#cutRun);
    this.#cutRun = "";
    this.#add(this.#scanned.slice(this.#taken, this.#taken = end));
  }

  #add(piece: string): void {
    const words = piece.trimEnd();
    if (words === "") this.#trailing += piece;
    else {
      this.text += this.text === "" ? words.trimStart() : this.#trailing + words;
      this.#trailing = piece.slice(words.length);
    }
  }
}
