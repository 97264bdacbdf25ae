/** Writes a line of JSON, and never holds a huge value as one string. A character can take six in JSON. */

import { toJson } from "./_text.ts";
import { Utf8Value, type Write } from "./_utf8_value.ts";

/** A line of about this many characters is written in pieces. */
const LARGE = 0x40000;
const SLICES = /[^]{1,65536}/gu;
const DEEPEST = 1000;

/** Each value is written by itself, so that one character outside Latin-1 does not slow down the others. */
export function createLineWriter(
  names: string[],
  write: Write,
): (values: unknown[]) => void {
  const starts = names.map((name, i) => `${i === 0 ? "{" : ","}${toJson(name)}:`);
  return (values) => {
    // This may throw, so it comes before the first write.
    const isLarge = sizeOf(values, -1) >= LARGE;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      write(starts[i]);
      if (value instanceof Utf8Value) value.writeJson(write);
      else if (isLarge) writeInPieces(value, write);
      else write(toJson(value));
    }
    write("}\n");
  };
}

function sizeOf(value: unknown, depth: number): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null || value instanceof Utf8Value) return 1;
  if (depth > DEEPEST) throw new RangeError(`Cannot print JSON that nests over ${DEEPEST} deep`);
  let size = 1;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    size += sizeOf(item, depth + 1);
  }
  return size;
}

function writeInPieces(value: unknown, write: Write): void {
  if (typeof value === "string" && value.length >= LARGE) {
    write('"');
    for (const [slice] of value.matchAll(SLICES)) write(toJson(slice).slice(1, -1));
    return write('"');
  }
  if (typeof value !== "object" || value === null) return write(toJson(value));
  const isArray = Array.isArray(value);
  let separator = "";
  write(isArray ? "[" : "{");
  for (const key of isArray ? value.keys() : Object.keys(value)) {
    write(isArray ? separator : `${separator}${toJson(key)}:`);
    writeInPieces((value as Record<string, unknown>)[key], write);
    separator = ",";
  }
  write(isArray ? "]" : "}");
}
