/** The kinds of character that the model counts. */

import { enumerate } from "../../../internal/layout.ts";

/** The kinds up to `DIGIT` make words. */
export const Character = /* @__PURE__ */ enumerate({
  LETTER: true,
  CAPITAL: true,
  DIGIT: true,
  SPACE: true,
  COMMA: true,
  STOP: true,
  COLON: true,
  ELLIPSIS: true,
  QUOTE: true,
  SYMBOL: true,
});

/** Each code point below this has a kind. Above, nearly all are letters. */
export const KINDS_SIZE = 0x3020;

export function writeKinds(kinds: Uint8Array): void {
  const mark = (characters: string, kind: number): void => {
    for (const character of characters) kinds[character.charCodeAt(0)] = kind;
  };
  kinds.fill(Character.LETTER);
  for (const [from, to] of [[0, 0x61], [0x7b, 0xc0], [0x2000, 0x2c00], [0x3000, 0x3020]]) {
    kinds.fill(Character.SYMBOL, from, to);
  }
  for (const [from, to] of [[0x41, 0x5b], [0xc0, 0xdf], [0x391, 0x3aa], [0x400, 0x430]]) {
    kinds.fill(Character.CAPITAL, from, to);
  }
  kinds.fill(Character.DIGIT, 0x30, 0x3a);
  mark("\t\n\f\r \xa0\u2009\u200b\u202f\u3000", Character.SPACE);
  mark(",;،、", Character.COMMA);
  mark(".!?؟۔।。", Character.STOP);
  mark(":", Character.COLON);
  mark("…", Character.ELLIPSIS);
  mark("\"'()-«»‘’“”„「」", Character.QUOTE);
}
