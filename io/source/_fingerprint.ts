/** 64 bits of hash, from two multiplicative lanes. They guard against chance, and not against forgery. */
export class Fingerprint {
  #low = 0;
  #high = 0;

  add(bytes: Uint8Array): void {
    let low = this.#low;
    let high = this.#high;
    for (let i = 0; i < bytes.length; i++) {
      low = Math.imul(low ^ bytes[i], 0x01000193) + 1 | 0;
      high = Math.imul(high << 5 | high >>> 27, 0x9e3779b1) ^ low;
    }
    this.#low = low;
    this.#high = high;
  }

  toString(): string {
    return `${this.#low} ${this.#high}`;
  }

  differsFrom(other: Fingerprint): boolean {
    return this.#low !== other.#low || this.#high !== other.#high;
  }
}
