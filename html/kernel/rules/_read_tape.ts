/** Reads the tape once, for the rules of the extractors and for the events of the other callbacks. */

import { fillBytes, get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import {
  ANY_TAG,
  ByteBuffer,
  Flag,
  LinkValue,
  Progress,
  TextBuffer,
  Token,
} from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import {
  appendBytes,
  clear,
  endOf,
  extend,
  reserve,
  sizeOf,
  startOf,
} from "../primitives/_buffers.ts";
import { hasTrait } from "../primitives/_names.ts";
import { followEndTag, followStartTag, isForeign } from "../tokenizer/_foreign_content.ts";
import { addFlags, flagsOf, nextToken } from "../tokenizer/_tape.ts";
import { isStoppedByLimit } from "../tokenizer/_tokenizer.ts";
import { openRoot } from "../tree/_elements.ts";
import { buildWithEndTag, buildWithVoidEndTag } from "../tree/_end_tags.ts";
import { addRunNode } from "../tree/_nodes.ts";
import { closeDocument, Phase } from "../tree/_outline.ts";
import { buildWithStartTag } from "../tree/_start_tags.ts";
import { addEndAtOnce, addEndEvents, addEvent, isEvent, startEvents } from "./_events.ts";
import { boundAnchor, findAddresses, reportAnchorText } from "./_links.ts";
import { addJsonLd, endJsonLd, findMetadata } from "./_metadata.ts";
import { endInPre, isPreformatted, startInPre } from "./_preformatted.ts";
import { addRun, clearText, noteWholeRuns } from "./_text.ts";
import { showEndTag, showStartTag } from "./_visibility.ts";

/** Fills the buffers that the host reads after a scan. */
export function readTape(): void {
  const hasRules = get(At.HAS_RULES) !== 0;
  if (hasRules) startRules();
  const unread = get(At.EVENT_KINDS) !== 0 ? readEvents() : startOf(At.TAPE);
  if (!hasRules) return;
  applyRules(unread, endOf(At.TAPE));
  // After a tag that is too long, the parse fails and the page has no end.
  const isOver = get(At.IS_LAST) !== 0 && !isStoppedByLimit();
  if (isOver && (get(At.IS_BALANCED) | get(At.BUILDS_DOCUMENT)) !== 0) {
    closeDocument();
    addEndEvents(sizeOf(At.PROGRESS) - Progress.SIZE);
  }
  if (sizeOf(At.ANCHOR_TEXT) > 0) reportAnchorText(LinkValue.ANCHOR_TEXT);
  applyRules(0, 0);
}

/** Lets the rules keep step with the events. Gives the address of the first token that they have not had. */
function readEvents(): i32 {
  const hasRules = get(At.HAS_RULES) !== 0;
  const isBalanced = get(At.IS_BALANCED) !== 0;
  const end = endOf(At.TAPE);
  let unread = startOf(At.TAPE);
  startEvents();
  for (let token = unread; token < end; token = nextToken(token)) {
    if (!isEvent(token) && !isBalanced) continue;
    const progress = sizeOf(At.PROGRESS);
    if (hasRules) {
      applyRules(unread, token);
      unread = nextToken(token);
      applyRules(token, unread);
    }
    if (isBalanced) {
      // The ends come from the tree, and not from end tags.
      addEndEvents(progress);
      if (!isEvent(token) || (flagsOf(token) & Flag.END_TAG) !== 0) continue;
    }
    addEvent(token, progress);
    if (isBalanced) addEndAtOnce(token, progress);
  }
  return unread;
}

/** As `readTape`, for a tape that the host has written from events. It lacks what the tokenizer adds. */
export function readWrittenTape(): void {
  for (let token = startOf(At.TAPE); token < endOf(At.TAPE); token = nextToken(token)) {
    const flags = flagsOf(token);
    const element = get(token + Token.ELEMENT);
    if ((flags & Flag.START_TAG) !== 0) followStartTag(token, element);
    else if ((flags & ANY_TAG) !== 0) followEndTag(token, element);
    else if ((flags & Flag.CDATA_SECTION) !== 0 && (get(At.IS_XHTML) !== 0 || isForeign())) {
      addFlags(token, Flag.IS_SHOWN);
    }
  }
  readTape();
}

function startRules(): void {
  if (get(At.BUILDS_DOCUMENT) !== 0) keepSource();
  else clearText(At.TEXT);
  clearText(At.TITLE);
  clear(At.LINK_VALUES);
  clear(At.METADATA_VALUES);
  clear(At.VALUE_TEXT);
  clear(At.PROGRESS);
  set(At.IS_RUN_CUT, 0);
  if (get(At.FOLLOWS_TREE) !== 0 && sizeOf(At.OPEN_ELEMENTS) === 0) {
    openRoot();
    set(At.PHASE, Phase.BEFORE_HTML);
  }
}

/** Makes room for a document of about `size` bytes. Its text must outlast a scan, so it goes on the heap. */
export function startDocument(size: i32): void {
  fillBytes(At.TEXT, 0, ByteBuffer.SIZE);
  reserve(At.SOURCE, size);
  reserve(At.TEXT, size >> 2);
  reserve(At.ATTRIBUTE_RECORDS, size >> 2);
  reserve(At.DECODED_SOURCE, size >> 1);
}

function keepSource(): void {
  set(At.NEXT_SPECIAL, 0);
  set(At.WINDOW_TO_SOURCE, sizeOf(At.SOURCE) - get(At.SCANNED_FROM));
  appendBytes(At.SOURCE, get(At.SCANNED_FROM), get(At.UNREAD));
}

/** Hands a range of the tape to the rules, and notes their progress. */
function applyRules(start: i32, end: i32): void {
  for (let token = start; token < end; token += Token.SIZE) {
    const flags = flagsOf(token);
    const element = get(token + Token.ELEMENT);
    if ((flags & Flag.START_TAG) !== 0) {
      takeStartTag(token, element);
      token += get(token + Token.ATTRIBUTES_SIZE);
    } else if ((flags & Flag.END_TAG) !== 0) takeEndTag(token, element);
    else if ((flags & (Flag.CHARACTERS | Flag.IS_SHOWN)) !== 0) addRun(token, flags);
    else takeRareToken(token, flags);
  }
  if (start < end && get(At.IS_RUN_CUT) === 0) noteWholeRuns();
  const progress = extend(At.PROGRESS, Progress.SIZE);
  set(progress + Progress.LINKS, sizeOf(At.LINK_VALUES));
  set(progress + Progress.METADATA, sizeOf(At.METADATA_VALUES));
  set(progress + Progress.TEXT, get(At.TEXT + TextBuffer.WHOLE_LENGTH));
  set(progress + Progress.TITLE, get(At.TITLE + TextBuffer.WHOLE_LENGTH));
}

/** @inline */
function takeStartTag(tag: i32, element: i32): void {
  if (get(At.FOLLOWS_TREE) !== 0) buildWithStartTag(tag, element);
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
  if (get(At.FOLLOWS_TREE) !== 0) buildWithEndTag(tag, element);
  if (get(At.IS_IN_JSON_LD) !== 0) endJsonLd();
  if (get(At.IS_IN_ANCHOR) !== 0 && hasTrait(element, Trait.BOUNDS_ANCHOR)) {
    boundAnchor(element, true);
  }
}

function takeRareToken(token: i32, flags: i32): void {
  if ((flags & Flag.RAW_TEXT) !== 0) {
    if (get(At.IS_IN_JSON_LD) !== 0) addJsonLd(token);
    if (get(At.BUILDS_DOCUMENT) !== 0) {
      addRunNode(get(token + Token.START), get(token + Token.END), flags, true);
    }
  } else if ((flags & Flag.VOID_END_TAG) !== 0 && get(At.FOLLOWS_TREE) !== 0) {
    buildWithVoidEndTag(token, get(token + Token.ELEMENT));
  }
}
