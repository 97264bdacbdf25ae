/** Matches attribute selectors on the bytes of a document. It makes no strings. */

import { Style } from "../abi/_style.ts";
import type { FlatDocument } from "../engine/_flat_document.ts";
import { isLetter, isSpace } from "./_characters.ts";
import type { AttributeSelector } from "./_selector_syntax.ts";

const HYPHEN = 0x2d;

/** Whether an element matches. */
export type Matcher = (element: number) => boolean;

export function attributeMatcher(page: FlatDocument, selector: AttributeSelector): Matcher {
  const name = page.indexOfName(selector.name);
  const { bytes } = page;
  const { ignoresCase } = selector;
  const isCaseless = ignoresCase === "always" ||
    (ignoresCase === "in quirks mode" && page.isQuirks);
  return (element) => {
    const attribute = page.findAttribute(element, name);
    if (attribute < 0) return false;
    const folds = isCaseless ||
      (ignoresCase === "in HTML" && (page.style(element) & Style.IS_FOREIGN) === 0);
    return matchesValue(
      bytes,
      page.valueStart(attribute),
      page.valueEnd(attribute),
      selector,
      folds,
    );
  };
}

function matchesValue(
  bytes: Uint8Array,
  start: number,
  end: number,
  { operator, value }: AttributeSelector,
  folds: boolean,
): boolean {
  const last = end - value.length;
  if (last < start) return false;
  if (operator === "") return true;
  if (operator === "=" || operator === "|=") {
    const endsThere = last === start ||
      (operator === "|=" && bytes[start + value.length] === HYPHEN);
    return endsThere && standsAt(bytes, start, value, folds);
  }
  if (value.length === 0) return false;
  if (operator === "^=" || operator === "$=") {
    return standsAt(bytes, operator === "^=" ? start : last, value, folds);
  }
  for (let at = start; at <= last; at++) {
    if (operator === "~=") {
      const word = at;
      while (at < end && !isSpace(bytes[at])) at++;
      if (at - word === value.length && standsAt(bytes, word, value, folds)) return true;
    } else if (standsAt(bytes, at, value, folds)) return true;
  }
  return false;
}

function standsAt(bytes: Uint8Array, at: number, value: Uint8Array, folds: boolean): boolean {
  for (let i = 0; i < value.length; i++) {
    const byte = bytes[at + i];
    if (byte !== value[i] && !(folds && (byte ^ value[i]) === 0x20 && isLetter(byte))) return false;
  }
  return true;
}
