/** Writes a line of JSON, and never holds a huge value as one string. A character can take six in JSON. */

import { tooLarge } from "../../internal/errors.ts";
import { toJson } from "../../internal/printable.ts";
import { Utf8Value, type Write } from "./_utf8_value.ts";

/** A line of about this many characters is written in pieces. */
const LARGE = 0x40000;
const SLICES = /[^]{1,65536}/gu;
const DEEPEST = 1000;

/** The result first checks the values of a row, and gives what writes them. So no line is left half written. */
export function createLineWriter(names: string[]): (values: unknown[]) => (write: Write) => void {
  const starts = names.map((name, i) => `${i === 0 ? "{" : ","}${toJson(name)}:`);
  return (values) => {
    const isLarge = sizeOf(values, -1) >= LARGE;
    return (write) => {
      // Each value is written by itself, so that one character outside Latin-1 does not slow down the others.
      for (let i = 0; i < values.length; i++) {
        const value = values[i];
        write(starts[i]);
        if (value instanceof Utf8Value) value.writeJson(write);
        else if (isLarge) writeInPieces(value, write);
        else write(toJson(value));
      }
      write("}\n");
    };
  };
}

/** What `JSON.parse` would make of the value in a line. */
export function toJsonValue(value: unknown): unknown {
  if (value instanceof Utf8Value) return value.decode();
  if (typeof value === "string" || value === null) return value;
  sizeOf(value, 0);
  return JSON.parse(JSON.stringify(value));
}

/** It throws for a value that would overflow the stack of `JSON.stringify`. */
function sizeOf(value: unknown, depth: number): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null || value instanceof Utf8Value) return 1;
  if (depth > DEEPEST) throw tooLarge(`Cannot print JSON that nests over ${DEEPEST} deep`);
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
