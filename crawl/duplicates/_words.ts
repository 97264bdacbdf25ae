/** Splits a text into words, and hashes them. Case, spacing and punctuation do not count. */

import { UNSPACED_SCRIPT } from "../../internal/scripts.ts";

const NOT_SEEN = 0;
const LETTER = 1;
/** It joins the character before it. */
const MARK = 2;
/** It is a word by itself: a character of a script without spaces, or a symbol such as an emoji. */
const SINGLE = 3;
const SILENT = 4;
const SEPARATOR = 5;

/** The first match decides. A character that the runtime does not know yet is a letter. */
const RULES: [kind: number, pattern: string][] = /* @__PURE__ */ (() => [
  [SILENT, "['’ʼ\\xad\\u0307\\u200c-\\u200f\\u2060\\ufe00-\\ufe0f\\ufeff]"],
  [SEPARATOR, "[^\\P{ASCII}A-Za-z\\d]|[\\p{P}\\p{Z}\\p{Cc}\\p{Cf}]"],
  [MARK, "\\p{M}"],
  [SINGLE, `${UNSPACED_SCRIPT}|\\p{S}`],
])();

let patterns: RegExp[] | undefined;
let kinds: Uint8Array | undefined;

function findKind(code: number): number {
  const character = String.fromCodePoint(code);
  patterns ??= RULES.map(([, pattern]) => new RegExp(pattern, "u"));
  return RULES[patterns.findIndex((pattern) => pattern.test(character))]?.[0] ?? LETTER;
}

/** Capitals make one of "ß" and "ss", and of the two small sigmas. The Turkish dot is dropped. */
export function fold(text: string): string {
  return text.normalize("NFKC").toUpperCase().replaceAll("İ", "I");
}

/** Writes a hash of each word of a folded text, and gives their number. `hashes` is as long as the text. */
export function hashWords(text: string, multiplier: number, hashes: Int32Array): number {
  const table = kinds ??= new Uint8Array(0x110000);
  let count = 0;
  let hash = 0;
  let previous = SEPARATOR;
  for (let at = 0; at < text.length; at++) {
    let code = text.charCodeAt(at);
    if (code >= 0xd800 && (code = text.codePointAt(at)!) > 0xffff) at++;
    let kind = table[code];
    if (kind !== LETTER || previous !== LETTER) {
      if (kind === NOT_SEEN) kind = table[code] = findKind(code);
      if (kind === SILENT || (kind === MARK && previous === SEPARATOR)) continue;
      if (kind !== MARK && (kind !== LETTER || previous !== LETTER)) {
        if (previous !== SEPARATOR) hashes[count++] = hash;
        hash = multiplier;
        previous = kind;
      }
      if (kind === SEPARATOR) continue;
    }
    hash = Math.imul(hash ^ code, multiplier);
    hash ^= hash >>> 15;
  }
  if (previous !== SEPARATOR) hashes[count++] = hash;
  return count;
}
