import type { EarlyLines } from "../source/_pass.ts";
import type { Damage } from "./_damage.ts";

const MOST_MARKS = 4096;

/** Lines cannot wait for a checksum at the end of their file. This finds those that a wrong one refutes. */
export class Proof {
  readonly #lines: EarlyLines | undefined;
  /** How many lines had been given when so many bytes were used. */
  #marks = [{ bytes: 0, lines: 0 }];

  constructor(lines: EarlyLines | undefined) {
    this.#lines = lines;
  }

  /** The next `size` unpacked bytes have been used. */
  pass(size: number): void {
    if (this.#lines === undefined) return;
    const bytes = this.#marks.at(-1)!.bytes + size;
    if (this.#marks.push({ bytes, lines: this.#lines.count() }) <= MOST_MARKS) return;
    // Fewer old marks bound the memory. They can only make more lines count as unproven.
    this.#marks = this.#marks.filter((_, i) => i % 2 === 0 || i > MOST_MARKS / 2);
  }

  /** Gives the end of the error's message. The lines before a cut are sound. */
  refute({ code, provenBytes }: Damage): string {
    if (this.#lines === undefined || code === "truncated") return "";
    const proven = this.#marks.filter(({ bytes }) => bytes <= provenBytes).at(-1)!.lines;
    const count = this.#lines.count() - proven;
    if (count === 0) return "";
    this.#lines.onRefuted?.(count);
    return `. The lines from line ${proven + 1} on are unproven, and may be wrong`;
  }
}
