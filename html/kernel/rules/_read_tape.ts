/** Reads the tape once, for the rules of the extractors and for the events of the other callbacks. */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { ANY_TAG, Flag, LinkValue, Progress, TextBuffer, Token } from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import { clear, endOf, extend, sizeOf, startOf } from "../primitives/_buffers.ts";
import { hasTrait } from "../primitives/_names.ts";
import { followEndTag, followStartTag, isForeign } from "../tokenizer/_foreign_content.ts";
import { addFlags, flagsOf, nextToken } from "../tokenizer/_tape.ts";
import { buildWithEndTag, buildWithStartTag } from "../tree/_construction.ts";
import { openRoot } from "../tree/_stack.ts";
import { addEvent, isEvent, startEvents } from "./_events.ts";
import { boundAnchor, findAddresses, reportAnchorText } from "./_links.ts";
import { addJsonLd, endJsonLd, findMetadata } from "./_metadata.ts";
import { endInPre, isPreformatted, startInPre } from "./_preformatted.ts";
import { addRun, clearText, noteWholeRuns } from "./_text.ts";
import { showEndTag, showStartTag } from "./_visibility.ts";

/** Fills the buffers that the host reads after a scan. */
export function readTape(): void {
  const hasRules = get(At.HAS_RULES) !== 0, end = endOf(At.TAPE);
  let unread = startOf(At.TAPE);
  if (hasRules) startRules();
  if (get(At.EVENT_KINDS) !== 0) {
    startEvents();
    for (let token = unread; token < end; token = nextToken(token)) {
      if (!isEvent(token)) continue;
      if (hasRules) {
        applyRules(unread, token);
        unread = nextToken(token);
        applyRules(token, unread);
      }
      addEvent(token);
    }
  }
  if (!hasRules) return;
  applyRules(unread, end);
  if (sizeOf(At.ANCHOR_TEXT) === 0) return;
  reportAnchorText(LinkValue.ANCHOR_TEXT);
  set(endOf(At.PROGRESS) - Progress.SIZE + Progress.LINKS, sizeOf(At.LINK_VALUES));
}

/** As `readTape`, for a tape that the host has written from events. It lacks what the tokenizer adds. */
export function readWrittenTape(): void {
  for (let token = startOf(At.TAPE); token < endOf(At.TAPE); token = nextToken(token)) {
    const flags = flagsOf(token), element = get(token + Token.ELEMENT);
    if ((flags & Flag.START_TAG) !== 0) followStartTag(token, element);
    else if ((flags & ANY_TAG) !== 0) followEndTag(token, element);
    else if ((flags & Flag.CDATA_SECTION) !== 0 && (get(At.IS_XHTML) !== 0 || isForeign())) {
      addFlags(token, Flag.IS_SHOWN);
    }
  }
  readTape();
}

function startRules(): void {
  clearText(At.TEXT);
  clearText(At.TITLE);
  clear(At.LINK_VALUES);
  clear(At.METADATA_VALUES);
  clear(At.VALUE_TEXT);
  clear(At.PROGRESS);
  set(At.IS_RUN_CUT, 0);
  if (get(At.FOLLOWS_TREE) !== 0 && sizeOf(At.OPEN_ELEMENTS) === 0) openRoot();
}

/** Hands a range of the tape to the rules, and notes their progress. */
function applyRules(start: i32, end: i32): void {
  for (let token = start; token < end; token += Token.SIZE) {
    const flags = flagsOf(token), element = get(token + Token.ELEMENT);
    if ((flags & Flag.START_TAG) !== 0) {
      takeStartTag(token, element);
      token += get(token + Token.ATTRIBUTES_SIZE);
    } else if ((flags & Flag.END_TAG) !== 0) takeEndTag(token, element);
    else if ((flags & (Flag.CHARACTERS | Flag.IS_SHOWN)) !== 0) addRun(token, flags);
    else if ((flags & Flag.RAW_TEXT) !== 0 && get(At.IS_IN_JSON_LD) !== 0) addJsonLd(token);
  }
  if (start < end && get(At.IS_RUN_CUT) === 0) noteWholeRuns();
  const progress = extend(At.PROGRESS, Progress.SIZE);
  set(progress + Progress.LINKS, sizeOf(At.LINK_VALUES));
  set(progress + Progress.METADATA, sizeOf(At.METADATA_VALUES));
  set(progress + Progress.TEXT, get(At.TEXT + TextBuffer.WHOLE_LENGTH));
  set(progress + Progress.TITLE, get(At.TITLE + TextBuffer.WHOLE_LENGTH));
}

/** @inline */
function followsTree(): boolean {
  return get(At.FOLLOWS_TREE) !== 0 && get(At.TEMPLATE_DEPTH) === 0;
}

/** @inline */
function takeStartTag(tag: i32, element: i32): void {
  if (followsTree()) buildWithStartTag(tag, element);
  showStartTag(tag, element);
  if (isPreformatted() || hasTrait(element, Trait.PREFORMATTED)) startInPre(tag, element);
  if (get(At.IS_IN_ANCHOR) !== 0 && hasTrait(element, Trait.BOUNDS_ANCHOR)) {
    boundAnchor(element, false);
  }
  if (hasTrait(element, get(At.LINK_TRAITS))) findAddresses(tag, element);
  if (get(At.WANTS_METADATA) !== 0) findMetadata(tag, element);
}

/** @inline */
function takeEndTag(tag: i32, element: i32): void {
  if (isPreformatted()) endInPre(tag, element);
  showEndTag(tag, element);
  if (followsTree()) buildWithEndTag(tag, element);
  if (get(At.IS_IN_JSON_LD) !== 0) endJsonLd();
  if (get(At.IS_IN_ANCHOR) !== 0 && hasTrait(element, Trait.BOUNDS_ANCHOR)) {
    boundAnchor(element, true);
  }
}
