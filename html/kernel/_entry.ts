/**
 * What the host can call in the kernel. AssemblyScript compiles this file, and all that it imports, to
 * `_kernel_wasm.ts`. `tools/link_kernel.ts` joins the same files in `_kernel_plain.ts`, for runtimes that
 * refuse Wasm.
 */

import { classesOf } from "../tokenizer/_characters.ts";
import { placeBuffer } from "./_buffers.ts";
import * as At from "./_memory_map.ts";
import { set, setByte } from "./_primitives.ts";

export { decodeAttribute } from "../elements/_attribute_lookup.ts";
export { defineName, elementNamed } from "../elements/_names.ts";
export { findLastMeta, findPlainEnd } from "../encoding/_survey.ts";
export { encodeUnits, hasReplacementCharacter, isUtf8, widenBytes } from "../encoding/_utf8.ts";
export { locateSpans } from "../events/_spans.ts";
export { gather, gatherForwarded } from "../gather/_gather.ts";
export { isTimeToScan, openWindow } from "../tokenizer/_backlog.ts";
export { decodeWindow } from "../tokenizer/_decode_text.ts";
export { nextToken } from "../tokenizer/_tape.ts";
export { tokenize } from "../tokenizer/_tokenizer.ts";

const KIB = 1024;

/** Sets up a new memory. These sizes hold what an ordinary window needs, so the heap stays unused. */
export function setUp(): void {
  let free = placeBuffer(At.WINDOW, At.BUFFER_SPACE, 320 * KIB);
  free = placeBuffer(At.TAPE, free, 256 * KIB);
  free = placeBuffer(At.DECODED, free, 128 * KIB);
  free = placeBuffer(At.TEXT, free, 128 * KIB);
  free = placeBuffer(At.FOUND_STRINGS, free, 96 * KIB);
  free = placeBuffer(At.FINDINGS, free, 48 * KIB);
  free = placeBuffer(At.ANCHOR_TEXT, free, 40 * KIB);
  placeBuffer(At.TITLE, free, At.HEAP - free);
  set(At.UNREAD, At.BUFFER_SPACE);
  set(At.HEAP_END, At.HEAP);
  for (let i = 0; i < 4096; i++) setByte(At.REPEATED_BYTES + i, i >> 4);
  for (let i = 0; i < 256; i++) setByte(At.BYTE_CLASSES + i, classesOf(i));
  for (let i = 0; i < 8; i++) setByte(At.PREFIX_MASKS + i, 0xff);
}
