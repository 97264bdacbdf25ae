/** Takes the output of a scan as UTF-8, for readers that need no strings. */

import type { ByteList } from "../../internal/byte_list.ts";
import { inWords } from "../../internal/layout.ts";
import { At } from "../abi/_memory_map.ts";
import { Value } from "../abi/_records.ts";
import type { RuleOutput } from "./_rule_output.ts";

const VALUE = /* @__PURE__ */ inWords(Value);

/** Takes a `LinkValue`, the index of its name, and the range of its text. */
export interface LinkValueTaker {
  take(kind: number, name: number, start: number, end: number): void;
}

export function addText(output: RuleOutput, text: ByteList): void {
  const { view, start, end } = output.bytes(At.TEXT);
  text.add(view.subarray(start, end));
}

/** Adds the text of the values to `texts`, in which their ranges then lie. */
export function addLinkValues(output: RuleOutput, texts: ByteList, taker: LinkValueTaker): void {
  const { view, start, end } = output.words(At.LINK_VALUES);
  const offset = texts.size;
  if (start === end) return;
  const strings = output.bytes(At.VALUE_TEXT);
  texts.add(strings.view.subarray(strings.start, strings.end));
  for (let at = start; at < end; at += VALUE.SIZE) {
    const from = offset + view[at + VALUE.START];
    const to = offset + view[at + VALUE.END];
    taker.take(view[at + VALUE.KIND], view[at + VALUE.NAME], from, to);
  }
}
