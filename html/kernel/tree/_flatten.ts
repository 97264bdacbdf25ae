/** Turns the linked nodes of a finished document into its arrays of records. */

import { copyBytes, get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { WORD } from "../../../internal/layout.ts";
import { AttributeRecord, ElementRecord, RunRecord } from "../../abi/_document.ts";
import { At } from "../../abi/_memory_map.ts";
import { endOf, extend, reserve, sizeOf, startOf } from "../primitives/_buffers.ts";
import { ElementNode, Link, LinkKind, RunNode, setNodeField } from "./_nodes.ts";
import { Entry, fieldAt } from "./_stack.ts";

/** The document's bytes are `SOURCE`, then `DECODED_SOURCE`, and then `TEXT`. */
export function flattenDocument(): void {
  const shownStart = sizeOf(At.SOURCE) + sizeOf(At.DECODED_SOURCE);
  let elements = 0;
  let runs = 0;
  let parent = -1;
  reserve(At.ELEMENT_RECORDS, get(At.ELEMENT_COUNT) * ElementRecord.SIZE);
  reserve(At.RUN_RECORDS, get(At.RUN_COUNT) * RunRecord.SIZE);
  for (let link = fieldAt(0, Entry.NODE);; link = get(link + Link.NEXT)) {
    const kind = get(link + Link.KIND);
    if (kind === LinkKind.RUN) {
      addRunRecord(link + RunNode.RECORD, shownStart);
      runs++;
    } else if (kind === LinkKind.OPEN) {
      setNodeField(link, ElementRecord.PARENT, parent);
      setNodeField(link, ElementRecord.FIRST_RUN, runs);
      const record = extend(At.ELEMENT_RECORDS, ElementRecord.SIZE);
      copyBytes(record, link + ElementNode.RECORD, ElementRecord.SIZE);
      parent = elements++;
    } else {
      const record = startOf(At.ELEMENT_RECORDS) + parent * ElementRecord.SIZE;
      set(record + ElementRecord.END, elements);
      set(record + ElementRecord.RUNS_END, runs);
      parent = get(record + ElementRecord.PARENT);
      if (parent < 0) break;
    }
  }
  const end = endOf(At.ATTRIBUTE_RECORDS);
  for (let record = startOf(At.ATTRIBUTE_RECORDS); record < end; record += AttributeRecord.SIZE) {
    placeRange(record + AttributeRecord.START);
  }
}

/** @inline */
function addRunRecord(from: i32, shownStart: i32): void {
  const record = extend(At.RUN_RECORDS, RunRecord.SIZE);
  const shift = get(from + RunRecord.SHOWN_START) < 0 ? 0 : shownStart;
  set(record + RunRecord.START, get(from + RunRecord.START));
  set(record + RunRecord.END, get(from + RunRecord.END));
  set(record + RunRecord.SHOWN_START, get(from + RunRecord.SHOWN_START) + shift);
  set(record + RunRecord.SHOWN_END, get(from + RunRecord.SHOWN_END) + shift);
  placeRange(record + RunRecord.START);
}

/** @inline */
function placeRange(range: i32): void {
  if (get(range) >= 0) return;
  set(range, sizeOf(At.SOURCE) + ~get(range));
  set(range + WORD, sizeOf(At.SOURCE) + ~get(range + WORD));
}
