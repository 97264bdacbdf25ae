/** The pieces of a run of text that spans windows. Pieces that are neighbours in one string need no copy. */
export class HeldRun {
  /** The flags of the first piece, or 0 if no run is held. */
  flags = 0;
  /** The last range. All that came before it is in `#joined`. */
  source = "";
  start = 0;
  end = 0;
  #joined = "";

  get length(): number {
    return this.#joined.length + this.end - this.start;
  }

  get copiedLength(): number {
    return this.#joined.length;
  }

  add(flags: number, source: string, start: number, end: number): void {
    this.flags ||= flags;
    if (start === end) return;
    if (start !== this.end || source !== this.source) {
      this.#joined += this.source.slice(this.start, this.end);
      this.source = source;
      this.start = start;
    }
    this.end = end;
  }

  /** Makes the range cover the whole run. */
  join(): void {
    if (this.#joined === "") return;
    this.source = this.#joined + this.source.slice(this.start, this.end);
    this.start = 0;
    this.end = this.source.length;
    this.#joined = "";
  }

  clear(): void {
    this.flags = this.start = this.end = 0;
    this.source = "";
  }
}
