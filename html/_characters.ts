/**
 * The standard's classes of characters. Each scanner names the single characters that it needs itself:
 * V8 folds a module's own constants into the code, but loads an imported one at every use.
 */

const SPACE = 0x20;
const SLASH = 0x2f;
const GREATER_THAN = 0x3e;

/** CR counts too: newlines are normalized only in the text that somebody asks for. */
export function isSpace(code: number): boolean {
  return code <= SPACE &&
    (code === SPACE || code === 0x0a || code === 0x09 || code === 0x0d || code === 0x0c);
}

export function isLetter(code: number): boolean {
  return ((code | 0x20) - 0x61) >>> 0 < 26;
}

export function isDigit(code: number): boolean {
  return (code - 0x30) >>> 0 < 10;
}

/** Whether the character ends a tag name. */
export function endsName(code: number): boolean {
  return code <= GREATER_THAN && (code === GREATER_THAN || code === SLASH || isSpace(code));
}

/** The character at `index`, or -1 past the end: one read out of bounds slows a function for good. */
export function codeAt(source: string, index: number): number {
  return index < source.length ? source.charCodeAt(index) : -1;
}

/** Whether what stands at `index` is `lowerCase` once normalized. It must fit within `source`. */
export function matchesAt(source: string, index: number, lowerCase: string): boolean {
  for (let i = 0; i < lowerCase.length; i++) {
    const code = source.charCodeAt(index + i);
    const normalized = (code - 0x41) >>> 0 < 26 ? code | 0x20 : code || 0xfffd;
    if (normalized !== lowerCase.charCodeAt(i)) return false;
  }
  return true;
}

/** A tag or attribute name as the tokenizer gives it: ASCII in lower case, and NUL replaced. */
export function normalizeName(name: string): string {
  for (let i = 0; i < name.length; i++) {
    const code = name.charCodeAt(i);
    if ((code - 0x41) >>> 0 < 26 || code === 0) {
      return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()).replaceAll("\0", "\ufffd");
    }
  }
  return name;
}
