/** Takes the features of one case after another. Each becomes a byte. */
export class FeatureRow {
  readonly values: Uint8ClampedArray = new Uint8ClampedArray(256);
  length = 0;

  /** Only training reads the name. */
  add(_name: string, value: number): void {
    this.values[this.length++] = value;
  }
}

/** Counts up to 200,000 fit in a byte, and small ones stay distinct. */
export function size(count: number): number {
  return 12 * Math.sqrt(Math.sqrt(count));
}

export function share(part: number, whole: number): number {
  return 255 * part / (whole + 0.001);
}

export function signed(value: number): number {
  return 128 + 16 * value;
}

export function flag(bits: number | boolean): number {
  return bits ? 1 : 0;
}
