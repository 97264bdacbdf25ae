// deno-lint-ignore-file no-control-regex
import { latin1 } from "../../internal/bytes.ts";

/** The patterns are for bytes as Latin-1. Each is so strict that no real text matches it. */
const TYPES: readonly (readonly [name: string, start: RegExp])[] = [
  ["a PDF file", /^(?:\xef\xbb\xbf)?\s*%PDF-/],
  ["an image", /^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a.{0,6}[\0-\x08\x0e-\x1f]|RIFF.{4}WEBP)/s],
  ["sound or video", /^(?:RIFF.{4}(?:WAVE|AVI )|ID3[\x02-\x04]|OggS\0|\0.{3}ftyp)/s],
  ["a font", /^wOF[F2][\0O]/],
  ["a document for another program", /^(?:%!PS-|\{\\rtf\d|\xd0\xcf\x11\xe0)/],
  ["a program", /^\x7fELF/],
  ["a RAR archive", /^Rar!\x1a/],
];

/** What a file is, in words, if it is a well-known kind that holds no pages and no lines. */
export function findFileType(head: Uint8Array): string | undefined {
  const start = latin1(head.subarray(0, 16));
  return TYPES.find(([, pattern]) => pattern.test(start))?.[0];
}
