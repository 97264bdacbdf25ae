/** The standard's states from "character reference" to "numeric character reference end". */

import { codeAt, isDigit, isLetter } from "./_characters.ts";
import { LONGEST_BARE_NAME, LONGEST_NAME, namedReferences } from "./_named_references.ts";

const NUMBER_SIGN = 0x23;
const SEMICOLON = 0x3b;
const EQUALS = 0x3d;

/** What the numbers 0x80 to 0x9f stand for: their characters in windows-1252. */
const C1_REPLACEMENTS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

interface Reference {
  readonly characters: string;
  readonly end: number;
}

/** Replaces the character references in `text`. */
export function decodeReferences(text: string, inAttribute: boolean): string {
  let decoded = "";
  let copied = 0;
  for (let at = text.indexOf("&"); at >= 0; at = text.indexOf("&", at + 1)) {
    const reference = codeAt(text, at + 1) === NUMBER_SIGN
      ? readNumeric(text, at + 2)
      : readNamed(text, at + 1, inAttribute);
    if (reference === null) continue;
    decoded += text.slice(copied, at) + reference.characters;
    copied = reference.end;
  }
  return copied === 0 ? text : decoded + text.slice(copied);
}

/** Where a reference starts that more text could still change, or else the end of `text`. */
export function startOfOpenReference(text: string): number {
  const at = text.lastIndexOf("&");
  if (at < 0) return text.length;
  const isOpen = text.length - at <= LONGEST_NAME + 1 ||
    /^&#(?:x[\da-f]*|\d*)$/i.test(text.slice(at));
  return isOpen ? at : text.length;
}

function readNamed(text: string, start: number, inAttribute: boolean): Reference | null {
  // The commonest reference needs no string and no table.
  if (text.startsWith("amp;", start)) return { characters: "&", end: start + 4 };
  let end = start;
  let next = codeAt(text, end);
  while (end - start <= LONGEST_NAME && (isLetter(next) || isDigit(next))) {
    next = codeAt(text, ++end);
  }
  if (end - start < 2 || (inAttribute && next === EQUALS)) return null;

  const { all, bare } = namedReferences();
  const whole = next === SEMICOLON ? all.get(text.slice(start, end)) : undefined;
  if (whole !== undefined) return { characters: whole, end: end + 1 };

  // In an attribute, a name that goes on with a letter, a digit or "=" is a part of a query string.
  const shortest = inAttribute ? end : start + 2;
  for (end = Math.min(end, start + LONGEST_BARE_NAME); end >= shortest; end--) {
    const characters = bare.get(text.slice(start, end));
    if (characters !== undefined) return { characters, end };
  }
  return null;
}

function readNumeric(text: string, start: number): Reference | null {
  const radix = (codeAt(text, start) | 0x20) === 0x78 ? 16 : 10;
  const firstDigit = radix === 16 ? start + 1 : start;
  let end = firstDigit;
  let value = 0;
  for (let digit; (digit = digitValue(codeAt(text, end))) < radix; end++) {
    value = Math.min(value * radix + digit, 0x110000);
  }
  if (end === firstDigit) return null;
  return { characters: characterOf(value), end: codeAt(text, end) === SEMICOLON ? end + 1 : end };
}

function digitValue(code: number): number {
  return isDigit(code) ? code - 0x30 : isLetter(code) ? (code | 0x20) - 0x57 : 36;
}

function characterOf(value: number): string {
  if (value === 0 || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff)) return "\ufffd";
  return value >= 0x80 && value <= 0x9f
    ? C1_REPLACEMENTS[value - 0x80]
    : String.fromCodePoint(value);
}
