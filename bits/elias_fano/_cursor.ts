import { wrongType } from "../../internal/checks.ts";
import type { EliasFanoCursor } from "../elias_fano.ts";
import { Decoder } from "./_decoder.ts";
import type { Encoding } from "./_encoding.ts";

/** A decoder that checks its arguments, and ends with `undefined`. */
export class Cursor implements EliasFanoCursor {
  readonly #decoder: Decoder;

  constructor(list: Encoding) {
    this.#decoder = new Decoder(list);
  }

  get index(): number {
    return this.#decoder.index;
  }

  next(): number | undefined {
    return unlessOver(this.#decoder.next());
  }

  skipTo(bound: number): number | undefined {
    return unlessOver(this.#decoder.skipTo(Math.ceil(checkBound(bound))));
  }
}

function unlessOver(value: number): number | undefined {
  return value === Infinity ? undefined : value;
}

export function checkBound(bound: number): number {
  if (typeof bound !== "number") throw wrongType(bound, "a value to look for", "a number");
  if (Number.isNaN(bound)) throw new RangeError("Cannot look for NaN: it has no place in an order");
  return bound;
}
