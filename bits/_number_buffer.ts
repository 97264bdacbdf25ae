/** Collects numbers. A plain array would abort V8 a little past 100 million of them. */
export class NumberBuffer {
  length = 0;
  #numbers = new Float64Array(0);

  push(value: number): void {
    if (this.length === this.#numbers.length) {
      const full = this.#numbers;
      this.#numbers = new Float64Array(2 * this.length + 8);
      this.#numbers.set(full);
    }
    this.#numbers[this.length++] = value;
  }

  get content(): Float64Array {
    return this.#numbers.subarray(0, this.length);
  }
}
