/** How likely a text is, by each of its characters alone. A cost is in bits, so a low one is likely. */

import { fromBase64 } from "../../internal/bytes.ts";

/** The cost of the characters in each of a language's lists. */
export const LIST_COSTS: readonly number[] = [6, 8, 10, 12];
/** A list has the distance from each character to the next. This byte says that more of it follows. */
export const GOES_ON = 255;

/** Chinese, Japanese and Korean seldom touch a Latin word, while an accented letter mostly does. */
const BESIDE_LATIN = 3;
const INVALID = 0xfffd;

/** A language with thousands of characters. */
export class FrequentCharacters {
  readonly #costs = new Map<number, number>();

  constructor(lists: string) {
    for (const [i, list] of lists.split(" ").entries()) {
      let code = 0;
      for (const distance of fromBase64(list)) {
        code += distance;
        if (distance !== GOES_ON) this.#costs.set(code, LIST_COSTS[i]);
      }
    }
  }

  costOf(text: string): number {
    const cost = sumOver(text, (code) => this.#costs.get(code) ?? costOfRare(code));
    return cost + BESIDE_LATIN * (text.match(/[a-z](?=[^\0-~])|[^\0-~](?=[a-z])/gi)?.length ?? 0);
  }
}

function costOfRare(code: number): number {
  const isWritten = (code >= 0x3000 && code < 0xa000) || (code >= 0xac00 && code < 0xd800);
  if (isWritten) return 17;
  const isPrivateUse = code >= 0xe000 && code < 0xf900;
  return code === INVALID || isPrivateUse ? 32 : 19;
}

/** The cost of a text that was read as UTF-8, in any language. */
export function costAsUtf8(text: string): number {
  return sumOver(text, (code) => {
    const isCommon = (code >= 0xa0 && code < 0x180) || (code >= 0x390 && code < 0x460) ||
      (code >= 0x5d0 && code < 0x650) || (code >= 0x2010 && code < 0x2130);
    if (code === INVALID) return 12;
    if (isCommon) return 6;
    const hasTwoBytes = code < 0x800;
    return hasTwoBytes ? 22 : 11;
  });
}

function sumOver(text: string, costOf: (code: number) => number): number {
  let cost = 0;
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) >= 0x80) cost += costOf(text.charCodeAt(i));
  }
  return cost;
}
