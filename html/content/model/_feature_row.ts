import { FEATURES_SIZE } from "../abi/_memory_map.ts";

/** Adds the features that depend on nothing but the page and one number, such as that of an element. */
type Describer<Page> = (page: Page, subject: number, row: FeatureRow) => void;

/** No subject has this number. */
const NO_SUBJECT = -2;
/** With it, `size` is short enough for V8 to inline. A call would put its numbers in boxes. */
const sqrt = Math.sqrt;

/** Takes the features of one case after another. Each becomes a byte. */
export class FeatureRow {
  readonly values: Uint8ClampedArray;
  length = 0;
  /** For the start of each part: its subject in the last case, and its end. */
  readonly #subjects = new Int32Array(FEATURES_SIZE);
  readonly #ends = new Int32Array(FEATURES_SIZE);

  constructor(values: Uint8ClampedArray = new Uint8ClampedArray(FEATURES_SIZE)) {
    this.values = values;
    this.startPage();
  }

  startPage(): void {
    this.#subjects.fill(NO_SUBJECT);
  }

  /** Only training reads the name. */
  add(_name: string, value: number): void {
    this.values[this.length++] = value;
  }

  /** Neighbours often share a subject, and then the features of the last case are still right. */
  addPart<Page>(describe: Describer<Page>, page: Page, subject: number): void {
    const start = this.length;
    if (this.#subjects[start] === subject) {
      this.length = this.#ends[start];
      return;
    }
    describe(page, subject, this);
    this.#subjects[start] = subject;
    this.#ends[start] = this.length;
  }
}

/** Counts up to 200,000 fit in a byte, and small ones stay distinct. */
export function size(count: number): number {
  return 12 * sqrt(sqrt(count));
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
