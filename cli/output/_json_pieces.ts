import { toJson } from "./_text.ts";

/** A character can take six in JSON, so a longer string is written in slices. */
const SLICES = /[^]{1,65536}/gu;

/** Writes what `toJson` gives for plain data, and never holds all of it as one string. */
export function writeJsonInPieces(value: unknown, write: (piece: string) => void): void {
  if (typeof value === "string" && value.length > 65536) {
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
    writeJsonInPieces((value as Record<string, unknown>)[key], write);
    separator = ",";
  }
  write(isArray ? "]" : "}");
}
