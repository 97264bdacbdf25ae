/** What the host can call in the kernel. */

import { set, setByte } from "../../internal/kernel/_memory.ts";
import { KIB } from "../../internal/layout.ts";
import { At } from "../abi/_memory_map.ts";
import { placeBuffer } from "./primitives/_buffers.ts";
import { classesOf } from "./primitives/_characters.ts";

export { defineName, nameAt } from "./primitives/_names.ts";
export { findLastMeta, findPlainEnd } from "./primitives/_survey.ts";
export { hasReplacementCharacter, isUtf8, widenBytes } from "./primitives/_utf8.ts";
export { readTape, readWrittenTape, startDocument } from "./rules/_read_tape.ts";
export { flattenDocument } from "./tree/_flatten.ts";
export { isTimeToScan, openWindow } from "./tokenizer/_backlog.ts";
export { decodeWindow } from "./tokenizer/_decode_text.ts";
export { tokenize } from "./tokenizer/_tokenizer.ts";

/** Sets up a new memory. These sizes hold what an ordinary window needs, so the heap stays unused. */
export function setUp(): void {
  let free = placeBuffer(At.WINDOW, At.BUFFER_SPACE, 320 * KIB);
  free = placeBuffer(At.TAPE, free, 384 * KIB);
  free = placeBuffer(At.DECODED, free, 128 * KIB);
  free = placeBuffer(At.EVENTS, free, 256 * KIB);
  free = placeBuffer(At.EVENT_TEXT, free, 128 * KIB);
  free = placeBuffer(At.TEXT, free, 128 * KIB);
  free = placeBuffer(At.TITLE, free, 40 * KIB);
  free = placeBuffer(At.ANCHOR_TEXT, free, 40 * KIB);
  free = placeBuffer(At.LINK_VALUES, free, 64 * KIB);
  free = placeBuffer(At.METADATA_VALUES, free, 16 * KIB);
  free = placeBuffer(At.VALUE_TEXT, free, 96 * KIB);
  placeBuffer(At.PROGRESS, free, At.HEAP - free);
  set(At.UNREAD, At.BUFFER_SPACE);
  set(At.HEAP_END, At.HEAP);
  for (let i = 0; i < 4096; i++) setByte(At.REPEATED_BYTES + i, i >> 4);
  for (let i = 0; i < 256; i++) setByte(At.BYTE_CLASSES + i, classesOf(i));
  for (let i = 0; i < 8; i++) setByte(At.PREFIX_MASKS + i, 0xff);
}
