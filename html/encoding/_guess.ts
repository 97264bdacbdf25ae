/** Guesses an encoding: the one in which a sample reads as the most likely text of some language. */

import { createDecoder, findEncoding } from "../../internal/encodings.ts";
import { Alphabet } from "./_alphabet.ts";
import { costAsUtf8, FrequentCharacters } from "./_characters.ts";
import { mayBeDoubleByte } from "./_sample.ts";
import { LANGUAGES } from "./generated/_languages.ts";

const FALLBACK = "windows-1252";

/** By how many bits an encoding must beat the fallback. It keeps a Western page with an odd name as it is. */
const HANDICAP = 10;
/** Few pages have these, and each reads much like a common one. */
const RARE = /^(?:ibm866|iso-8859-[57]|koi8-u)$/;
const HANDICAP_OF_RARE = 18;
/** With fewer bytes outside ASCII, only the fallback and UTF-8 are tried. */
const LEAST_EVIDENCE = 4;
/** By how many bits UTF-8 must beat an encoding that the page declares. */
const TRUST = 6;
const FEW_STRAYS = 4;
const DOUBLE_BYTE = /^(?:gbk|big5|euc-|shift)/;

interface Language {
  costOf(text: string, limit: number): number;
}

let languagesByEncoding: Map<string, Language[]> | undefined;

export function guessEncoding(sample: Uint8Array): string {
  const western = decode(sample, FALLBACK);
  const hasEvidence = countNonAscii(sample) >= LEAST_EVIDENCE;
  let best = FALLBACK;
  let least = costOf(western, FALLBACK, Infinity);
  const asUtf8 = costIfUtf8(sample);
  if (asUtf8 < least) [best, least] = ["utf-8", asUtf8];
  for (const encoding of hasEvidence ? candidates().keys() : []) {
    const text = decode(sample, encoding);
    if (text === western || !/[^\P{L}\0-\x7f]/u.test(text)) continue;
    const handicap = RARE.test(encoding) ? HANDICAP_OF_RARE : HANDICAP;
    const cost = handicap + costOf(text, encoding, least);
    if (cost < least) [best, least] = [encoding, cost];
  }
  return best;
}

/** Whether a sample is UTF-8, though a `meta` after it declares another encoding. */
export function isUtf8Despite(sample: Uint8Array, declared: string): boolean {
  const encoding = declared === "gb18030" ? "gbk" : declared;
  if (DOUBLE_BYTE.test(encoding) && mayBeDoubleByte(sample)) return false;
  if (!candidates().has(encoding)) return guessEncoding(sample) === "utf-8";
  const limit = costIfUtf8(sample) + TRUST;
  return costOf(decode(sample, encoding), encoding, limit) > limit;
}

/** It is infinite if stray bytes far outnumber the characters, as when only a comment is UTF-8. */
function costIfUtf8(sample: Uint8Array): number {
  const text = decode(sample, "utf-8");
  const strays = text.split("\ufffd").length - 1;
  const characters = text.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0;
  return characters === 0 || strays > 2 * characters + FEW_STRAYS ? Infinity : costAsUtf8(text);
}

function costOf(text: string, encoding: string, limit: number): number {
  let least = Infinity;
  for (const language of candidates().get(encoding)!) {
    least = Math.min(least, language.costOf(text, Math.min(least, limit)));
  }
  return least;
}

function candidates(): Map<string, Language[]> {
  if (languagesByEncoding !== undefined) return languagesByEncoding;
  const found = new Map<string, Language[]>();
  for (const [encodings, letters, table] of LANGUAGES) {
    const language = letters === "" ? new FrequentCharacters(table) : new Alphabet(letters, table);
    for (const encoding of encodings.split(" ").filter(findEncoding)) {
      found.set(encoding, [...found.get(encoding) ?? [], language]);
    }
  }
  return languagesByEncoding = found;
}

/** A cut character at the end is left out. */
function decode(sample: Uint8Array, encoding: string): string {
  return createDecoder(encoding, false)(sample, false);
}

function countNonAscii(bytes: Uint8Array): number {
  return bytes.reduce((count, byte) => count + (byte >> 7), 0);
}
