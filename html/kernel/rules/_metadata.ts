/** Finds the tags that hold metadata, and the scripts of JSON-LD. */

import { byteAt, get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag, MetadataValue, NameRecord, Token } from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import { SEMICOLON } from "../primitives/_ascii.ts";
import { endOf, startOf } from "../primitives/_buffers.ts";
import { hasTrait, isSpelled } from "../primitives/_names.ts";
import { skipSpaces } from "../primitives/_searches.ts";
import { decodeAttribute } from "../tokenizer/_attribute_lookup.ts";
import { flagsOf } from "../tokenizer/_tape.ts";
import { addDetails, addEmptyValue, addValue } from "./_values.ts";
import { isOfPage } from "./_visibility.ts";

export function findMetadata(tag: i32, element: i32): void {
  if (!hasTrait(element, Trait.HOLDS_METADATA) || !isOfPage(tag)) return;
  if (element !== Name.SCRIPT) {
    addDetails(At.METADATA_VALUES, MetadataValue.DETAIL, tag, Trait.METADATA_DETAIL);
    addEmptyValue(At.METADATA_VALUES, MetadataValue.TAG, element);
  } else if (isJsonLd(tag)) {
    addEmptyValue(At.METADATA_VALUES, MetadataValue.JSON_TEXT, element);
    set(At.IS_IN_JSON_LD, 1);
    if ((flagsOf(tag) & Flag.IS_EMPTY) !== 0) endJsonLd();
  }
}

export function addJsonLd(token: i32): void {
  const start = get(token + Token.START);
  const end = get(token + Token.END);
  addValue(At.METADATA_VALUES, MetadataValue.JSON_TEXT, Name.SCRIPT, start, end, flagsOf(token));
}

export function endJsonLd(): void {
  addEmptyValue(At.METADATA_VALUES, MetadataValue.JSON_END, Name.SCRIPT);
  set(At.IS_IN_JSON_LD, 0);
}

function isJsonLd(tag: i32): boolean {
  decodeAttribute(tag, Name.TYPE);
  const end = endOf(At.DECODED);
  const start = skipSpaces(startOf(At.DECODED), end);
  const typeEnd = start + get(Name.APPLICATION_LD_JSON + NameRecord.LENGTH);
  if (typeEnd > end || !isSpelled(Name.APPLICATION_LD_JSON, start, typeEnd)) return false;
  const rest = skipSpaces(typeEnd, end);
  return rest === end || byteAt(rest) === SEMICOLON;
}
