/**
 * A faster way into the kernel for long strings. V8 holds a string in UTF-16 once it has one character past
 * U+00FF, as most real pages do. On Deno and older Node, `encodeInto` then takes up to 1.3 ns a unit. V8's
 * serializer copies the units as they are, and the kernel encodes them in about half of that time.
 */

import { builtinModule } from "../../internal/builtin_module.ts";
import { END } from "./_buffers.ts";
import type { Kernel } from "./_kernel.ts";
import * as At from "./_memory_map.ts";

interface Serializer {
  writeValue(value: string): void;
  releaseBuffer(): Uint8Array;
}

interface Transferable {
  transfer(length: number): unknown;
}

/** Deno needs up to 40 ms to load its first Node module, so a small job does without. */
export const UNITS_BEFORE_LOADING = 0x1000000; // 16 Mi
/** Below this length, the calls cost more than they save. */
const SHORTEST = 8192;
/** A slice of this length is a view in V8, so it has the form of the whole string. */
const SAMPLE_LENGTH = 16;
/** The units lie this far ahead of the output, so that it never overwrites an unread one. */
const HEAD_START = 32;
const LAST_SLOW_NODE = 24;

let unitsSeen = 0;
let serializer: Serializer | null | undefined;

/** Whether `appendCodeUnits` is faster than `appendString` for the pieces of `text`. */
export function prefersCodeUnits(text: string): boolean {
  if (text.length < SHORTEST) return false;
  if (serializer === undefined && (unitsSeen += text.length) > UNITS_BEFORE_LOADING) {
    serializer = loadSerializer();
  }
  return !!serializer && unitsOf(serializer, text.slice(0, SAMPLE_LENGTH)) !== null;
}

/** As `appendString`, for a piece of a preferred text. Gives `false` if it has done nothing. */
export function appendCodeUnits(kernel: Kernel, piece: string): boolean {
  const units = kernel.isWasm && piece.length >= SHORTEST ? unitsOf(serializer!, piece) : null;
  if (units === null) return false;
  const at = kernel.get(At.WINDOW + END) + piece.length + HEAD_START;
  kernel.bytes.set(units, at);
  kernel.run.encodeUnits(at, at + units.length);
  // This frees the copy at once. Left to the garbage collector, the copies took up to 80 MB.
  (units.buffer as unknown as Transferable).transfer(0);
  return true;
}

/** Gives `null` where `encodeInto` is fast, where a part is missing, and if the format has changed. */
function loadSerializer(): Serializer | null {
  const node = builtinModule<{ versions: { node: string } }>("node:process")?.versions.node ?? "";
  const isSlow = "Deno" in globalThis || parseInt(node) <= LAST_SLOW_NODE;
  if (!isSlow || !("transfer" in ArrayBuffer.prototype)) return null;
  try {
    const found =
      new (builtinModule<{ Serializer: new () => Serializer }>("node:v8")!.Serializer)();
    return unitsOf(found, "a€b")?.join() === "97,0,172,32,98,0" ? found : null;
  } catch {
    return null;
  }
}

/** The UTF-16LE of `text`, which follows a short header. It is `null` if V8 holds `text` in Latin-1. */
function unitsOf(serializer: Serializer, text: string): Uint8Array | null {
  serializer.writeValue(text);
  const { buffer, byteOffset, length } = serializer.releaseBuffer(), size = 2 * text.length;
  return length > size ? new Uint8Array(buffer, byteOffset + length - size, size) : null;
}
