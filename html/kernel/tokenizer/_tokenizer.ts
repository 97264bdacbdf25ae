/**
 * The tokenizer of the HTML standard, with scripting off. It reads the window, hops from one
 * `<` to the next, and writes the wanted tokens on the tape.
 *
 * Each step gives the address up to which it has used the window. Markup that the window cuts is left
 * unread, and is scanned again from its start.
 */

import { byteAt, get, type i32, min, set } from "../../../internal/kernel/_memory.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { ByteBuffer, Flag, Token } from "../../abi/_records.ts";
import { Trait } from "../../abi/_traits.ts";
import {
  EXCLAMATION_MARK,
  GREATER_THAN,
  LEFT_BRACKET,
  LESS_THAN,
  QUESTION_MARK,
  SLASH,
} from "../primitives/_ascii.ts";
import { clear, reserve, setEnd, startOf } from "../primitives/_buffers.ts";
import { isLetter } from "../primitives/_characters.ts";
import { nameAt, traitsOf } from "../primitives/_names.ts";
import { countUnits, findByte, findDelimiter } from "../primitives/_searches.ts";
import { keepUnread, sealWindow } from "./_backlog.ts";
import {
  addDeclaration,
  CDATA_OPENER_LENGTH,
  findDeclarationEnd,
  opensCdata,
} from "./_declarations.ts";
import { findSafeCut } from "./_decode_text.ts";
import { followEndTag, followStartTag, isForeign } from "./_foreign_content.ts";
import { CDATA_SECTION, DATA, findRawTextEnd, RAW_TEXT } from "./_raw_text.ts";
import { finishTagName, INCOMPLETE, scanAttributes, TAPE_FULL } from "./_tag.ts";
import { addText, afterTag, flagsOf, isWanted, RAW_DECODING } from "./_tape.ts";

const RUNNING = 0;
const EXHAUSTED = 1;
const TOO_LONG = 2;

/** The data state and the CDATA section state leave NUL to the tree builder. */
const DATA_TEXT = Flag.CHARACTERS | Flag.NORMALIZES_NEWLINES | Flag.HAS_REFERENCES;
const SECTION_TEXT = Flag.CDATA_SECTION | Flag.NORMALIZES_NEWLINES | Flag.IS_SHOWN;
const START_TAG = Flag.START_TAG | RAW_DECODING | Flag.HAS_REFERENCES;

/** Fills the tape from the window. Gives `false` if it stopped at markup past `MAX_TOKEN_LENGTH`. */
export function tokenize(): boolean {
  const end = sealWindow();
  let at = get(At.UNREAD);
  set(At.SCANNED_FROM, at);
  clear(At.TAPE);
  set(At.STATUS, RUNNING);
  while (get(At.STATUS) === RUNNING) {
    at = get(At.MODE) === DATA ? scanData(at, end) : scanRawText(at, end);
  }
  keepUnread(at);
  return !isStoppedByLimit();
}

/** Data state, tag open state and end tag open state: text and tags, until anything else comes. */
function scanData(start: i32, end: i32): i32 {
  let at = start;
  for (;;) {
    const open = findByte(at, end, LESS_THAN);
    const next = byteAt(open + 1);
    // Each kind of tag has its own inlined `scanTag`. One early branch costs less than several late ones.
    if (isLetter(next)) {
      addText(DATA_TEXT, 0, start, open);
      start = at = scanTag(open, end, false);
    } else if (next === SLASH && isLetter(byteAt(open + 2))) {
      addText(DATA_TEXT, 0, start, open);
      start = at = scanTag(open, end, true);
    } else {
      at = open + (next === SLASH ? 2 : 1);
      if (at >= end) return runOut(DATA_TEXT, 0, start, open, end);
      if (next !== SLASH && next !== EXCLAMATION_MARK && next !== QUESTION_MARK) continue;
      addText(DATA_TEXT, 0, start, open);
      return byteAt(at) === GREATER_THAN ? open + 3 : scanDeclaration(open, end);
    }
    if ((get(At.STATUS) | get(At.MODE)) !== (RUNNING | DATA)) break;
  }
  return at;
}

/** @inline */
function scanTag(open: i32, end: i32, isEndTag: boolean): i32 {
  const tag = reserve(At.TAPE, Token.SIZE);
  const nameStart = open + (isEndTag ? 2 : 1);
  let nameEnd = findDelimiter(nameStart + 1);
  let after = nameEnd + 1;
  set(tag + Token.FLAGS, isEndTag ? Flag.END_TAG : START_TAG);
  set(tag + Token.ATTRIBUTES_SIZE, 0);
  set(tag + Token.ATTRIBUTE_BITS, 0);
  if (byteAt(nameEnd) !== GREATER_THAN) {
    nameEnd = finishTagName(nameEnd, end);
    after = scanAttributes(tag, nameEnd, end);
    if (after < 0) return after === TAPE_FULL ? growTape(open) : waitFor(open, end);
    if (isEndTag) set(tag + Token.ATTRIBUTES_SIZE, 0);
  }
  if (isTooLong(open, after)) return stop(TOO_LONG, open);
  const element = nameAt(nameStart, nameEnd);
  const traits = traitsOf(element);
  set(At.FLOW, get(At.FLOW) | traits);
  set(tag + Token.START, open);
  set(tag + Token.END, after);
  if (isEndTag) addEndTag(tag, element, traits);
  else addStartTag(tag, element, traits);
  return after;
}

/**
 * Completes a start tag, and switches to the raw text that it may open.
 * @inline
 */
function addStartTag(tag: i32, element: i32, traits: i32): void {
  followStartTag(tag, element);
  keepIfWanted(tag, element, traits & get(At.WANTED_TRAITS), Flag.START_TAG);
  if ((traits & Trait.HOLDS_RAW_TEXT) !== 0) startRawText(tag, element);
}

/** @inline */
function addEndTag(tag: i32, element: i32, traits: i32): void {
  followEndTag(tag, element);
  if ((traits & Trait.VOID) === 0) {
    keepIfWanted(tag, element, traits & get(At.WANTED_END_TRAITS), Flag.END_TAG);
  } else {
    set(tag + Token.FLAGS, Flag.VOID_END_TAG);
    keepIfWanted(tag, element, traits, Flag.VOID_END_TAG);
  }
}

/** @inline */
function keepIfWanted(tag: i32, element: i32, wantedTraits: i32, kind: i32): void {
  if (!isWanted(kind)) return;

  set(tag + Token.ELEMENT, element);
  setEnd(At.TAPE, wantedTraits !== 0 ? afterTag(tag) : tag);
}

function startRawText(tag: i32, element: i32): void {
  if ((flagsOf(tag) & (Flag.IS_HTML | Flag.IS_EMPTY)) !== Flag.IS_HTML) return;
  if (get(At.IS_PRESCAN) !== 0) return;
  set(At.MODE, RAW_TEXT);
  set(At.RAW_TEXT_ELEMENT, element);
}

/** Markup declaration open state. */
function scanDeclaration(open: i32, end: i32): i32 {
  if (opensCdata(open) && get(At.IS_PRESCAN) === 0 && (get(At.IS_XHTML) !== 0 || isForeign())) {
    set(At.MODE, CDATA_SECTION);
    set(At.RAW_TEXT_ELEMENT, 0);
    return open + CDATA_OPENER_LENGTH;
  }
  const close = findDeclarationEnd(open, end);
  if (close === INCOMPLETE) return waitFor(open, end);
  const after = min(close + 1, end);
  if (isTooLong(open, after)) return stop(TOO_LONG, open);
  addDeclaration(open, close);
  return after;
}

function scanRawText(start: i32, end: i32): i32 {
  const mode = get(At.MODE);
  const element = get(At.RAW_TEXT_ELEMENT);
  const flags = rawTextFlags(mode, element);
  const close = findRawTextEnd(start, end, mode);
  if (close === end) return runOut(flags, element, start, get(At.RAW_TEXT_RESUME), end);
  addText(flags, element, start, close);
  set(At.MODE, DATA);
  return mode === CDATA_SECTION ? close + 3 : close;
}

function rawTextFlags(mode: i32, element: i32): i32 {
  if (mode === CDATA_SECTION) return SECTION_TEXT;
  // RCDATA state
  if (element === Name.TITLE || element === Name.TEXTAREA) {
    return Flag.CHARACTERS | RAW_DECODING | Flag.HAS_REFERENCES;
  }
  // The text of these two is raw, but a reader sees it.
  const isShown = element === Name.XMP || element === Name.PLAINTEXT;
  return (isShown ? Flag.CHARACTERS : Flag.RAW_TEXT) | RAW_DECODING;
}

/** The window ends within text. What lies from `certainEnd` on may yet turn out to be markup. */
function runOut(flags: i32, element: i32, start: i32, certainEnd: i32, end: i32): i32 {
  const isLast = get(At.IS_LAST) !== 0;
  const cut = isLast ? end : findSafeCut(start, certainEnd, flags);
  addText(isLast ? flags : flags | Flag.CONTINUES, element, start, cut);
  return stop(EXHAUSTED, cut);
}

/** The window ends within the markup at `open`. At the end of the input, an unfinished tag is dropped. */
function waitFor(open: i32, end: i32): i32 {
  const mayBeCdata = get(At.IS_LAST) === 0 && end - open < CDATA_OPENER_LENGTH &&
    (end - open === 2 || byteAt(open + 2) === LEFT_BRACKET) &&
    byteAt(open + 1) === EXCLAMATION_MARK;
  return stop(isTooLong(open, end) && !mayBeCdata ? TOO_LONG : EXHAUSTED, open);
}

/** The tag at `open` has more attributes than the tape has room for. It is scanned again. */
function growTape(open: i32): i32 {
  reserve(At.TAPE, 2 * (get(At.TAPE + ByteBuffer.LIMIT) - startOf(At.TAPE)));
  return open;
}

/** @inline */
function isTooLong(start: i32, end: i32): boolean {
  const limit = get(At.MAX_TOKEN_LENGTH);
  return end - start > limit && countUnits(start, end) > limit;
}

export function isStoppedByLimit(): boolean {
  return get(At.STATUS) === TOO_LONG;
}

function stop(status: i32, at: i32): i32 {
  set(At.STATUS, status);
  return at;
}
