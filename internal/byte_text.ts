/**
 * Bytes as the text of a string literal. Equal bytes give equal characters, which is not so in Base64. So
 * gzip packs the HTML kernel into 17.5 KB, and not into 23.6.
 *
 * A byte below `BASE` is one digit. Any other has a digit of `BASE` or more before it. The digits are the
 * characters from `#` on, with `!` in place of the backslash.
 */

const BASE = 88;
const ZERO = 0x23;
const BACKSLASH = 0x5c;
const STAND_IN = 0x21;

export function bytesToText(bytes: Uint8Array): string {
  const digits = [...bytes].flatMap((byte) =>
    byte < BASE ? [byte] : [BASE - 1 + Math.floor(byte / BASE), byte % BASE]
  );
  return digits.map((digit) =>
    String.fromCharCode(digit + ZERO === BACKSLASH ? STAND_IN : digit + ZERO)
  ).join("");
}

export function textToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0, high = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const digit = (code === STAND_IN ? BACKSLASH : code) - ZERO;
    if (digit >= BASE) high = (digit - BASE + 1) * BASE;
    else {
      bytes[length++] = high + digit;
      high = 0;
    }
  }
  return bytes.subarray(0, length);
}
