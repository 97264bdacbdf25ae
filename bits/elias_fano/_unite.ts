import { checkResultSize, MAX_ARRAY_LENGTH } from "../../internal/limits.ts";
import { NumberBuffer } from "../_number_buffer.ts";
import { toInt } from "../_words.ts";
import { Decoder } from "./_decoder.ts";
import type { Encoding } from "./_encoding.ts";

/** The distinct values of all lists. Halves are merged, so `k` lists take `log k` passes. */
export function unite(lists: Encoding[]): number[] {
  const values = lists.length === 0 ? [] : uniteRange(lists, 0, lists.length);
  const array: number[] = [];
  for (let i = 0; i < values.length; i++) array.push(values[i]);
  return array;
}

function uniteRange(lists: Encoding[], from: number, to: number): Float64Array {
  const middle = (from + to) >> 1;
  const values = middle === from
    ? distinctValues(lists[from])
    : merge(uniteRange(lists, from, middle), uniteRange(lists, middle, to));
  checkResultSize(values.length, MAX_ARRAY_LENGTH, "an array");
  return values;
}

function distinctValues(list: Encoding): Float64Array {
  const decoder = new Decoder(list);
  const values = new NumberBuffer();
  for (
    let last = -1, value;
    (value = decoder.next()) < Infinity && values.length <= MAX_ARRAY_LENGTH;
    last = value
  ) {
    if (value !== last) values.push(value);
  }
  return values.content;
}

function merge(a: Float64Array, b: Float64Array): Float64Array {
  const merged = new Float64Array(a.length + b.length);
  let i = 0;
  let j = 0;
  let size = 0;
  while (i < a.length && j < b.length) {
    const first = a[i];
    const second = b[j];
    merged[size++] = Math.min(first, second);
    i += toInt(first <= second);
    j += toInt(second <= first);
  }
  const rest = i < a.length ? a.subarray(i) : b.subarray(j);
  merged.set(rest, size);
  return merged.subarray(0, size + rest.length);
}
