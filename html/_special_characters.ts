/**
 * Tells which ranges of one source need decoding. It remembers where the next special character of
 * each kind is, so ranges must come in order, and most of them cost a comparison or two.
 */
export class SpecialCharacters {
  readonly #source: string;
  #ampersand = -1;
  #carriageReturn = -1;
  #nul = -1;

  constructor(source: string) {
    this.#source = source;
  }

  /** Whether the range has a CR, a NUL or a reference. */
  inValues(start: number, end: number): boolean {
    return this.inRawText(start, end) || this.inData(start, end);
  }

  /** Whether the range has a CR or a reference. */
  inData(start: number, end: number): boolean {
    if (this.#carriageReturn < start) this.#carriageReturn = this.#find("\r", start);
    if (this.#ampersand < start) this.#ampersand = this.#find("&", start);
    return this.#carriageReturn < end || this.#ampersand < end;
  }

  /** Whether the range has a CR or a NUL. */
  inRawText(start: number, end: number): boolean {
    if (this.#carriageReturn < start) this.#carriageReturn = this.#find("\r", start);
    if (this.#nul < start) this.#nul = this.#find("\0", start);
    return this.#carriageReturn < end || this.#nul < end;
  }

  #find(character: string, start: number): number {
    const index = this.#source.indexOf(character, start);
    return index < 0 ? this.#source.length : index;
  }
}
