/** Adds words to the postings of a page. The host makes room in the lists first. */

import {
  fourBytesAt,
  get,
  type i32,
  multiply,
  set,
  setByte,
} from "../../../internal/kernel/_memory.ts";
import { At, List, Posting, Recent, RECENT_BITS, SHORT, Tally, Token } from "../abi/_memory_map.ts";
import { OTHER } from "./_runs.ts";

const ANY_OTHER = OTHER * 0x01010101 | 0;

/**
 * Adds the runs that are short words which it has met. It gives the first other run, or `end`. The window has
 * `size` units.
 */
export function addRuns(run: i32, end: i32, size: i32): i32 {
  const tokens = get(At.TOKENS + List.START);
  let token = tokens + get(At.TOKENS + List.USED);
  let position = get(At.POSITION);
  set(At.NEW_SLOT, 0);
  for (; run < end; run += 8) {
    const from = get(run);
    const to = get(run + 4);
    const length = to - from;
    if (length > SHORT || to === size) break;
    const masks = At.MASKS + (length << 2);
    const a = fourBytesAt(At.FOLDED + from) & get(masks + 32);
    const b = fourBytesAt(At.FOLDED + from + 4) & get(masks + 16);
    const c = fourBytesAt(At.FOLDED + from + 8) & get(masks);
    const hash = multiply(a ^ multiply(b ^ multiply(c, 0x2c1b3c6d), 0x297a2d39), -0x61c8864f);
    const slot = At.RECENT + (hash >>> 32 - RECENT_BITS) * Recent.SIZE;
    if (
      (get(slot + Recent.KEY_1) ^ a | get(slot + Recent.KEY_2) ^ b |
        get(slot + Recent.KEY_3) ^ c) === 0
    ) {
      set(token + Token.NUMBER, get(slot + Recent.NUMBER));
      set(token + Token.PLACE, position++);
      token += Token.SIZE;
      continue;
    }
    if (((a | b | c) & ANY_OTHER) === 0) {
      set(slot + Recent.KEY_1, a);
      set(slot + Recent.KEY_2, b);
      set(slot + Recent.KEY_3, c);
      set(At.NEW_SLOT, slot);
    }
    break;
  }
  set(At.TOKENS + List.USED, token - tokens);
  set(At.POSITION, position);
  return run;
}

export function addWord(word: i32, position: i32): void {
  const used = get(At.TOKENS + List.USED);
  const token = get(At.TOKENS + List.START) + used;
  set(token + Token.NUMBER, word);
  set(token + Token.PLACE, position);
  set(At.TOKENS + List.USED, used + Token.SIZE);
  set(At.POSITION, position + 1);
}

/** Turns the tokens of a page into postings. The keywords and the text start after so many tokens. */
export function endPage(afterTitle: i32, afterKeywords: i32): void {
  const tokens = get(At.TOKENS + List.START);
  const keywords = tokens + afterTitle * Token.SIZE;
  const text = tokens + afterKeywords * Token.SIZE;
  const tokensEnd = tokens + get(At.TOKENS + List.USED);
  const first = get(At.POSTINGS + List.START) + get(At.POSTINGS + List.USED);
  let end = tallyField(tokens, keywords, Tally.IN_TITLE, first);
  end = tallyField(keywords, text, Tally.IN_KEYWORDS, end);
  end = tallyField(text, tokensEnd, Tally.IN_TEXT, end);
  fillPostings(first, end);
  writeGaps(tokens, tokensEnd);
  set(At.POSTINGS + List.USED, end - get(At.POSTINGS + List.START));
  set(At.TOKENS + List.USED, 0);
}

/** It turns each position into a gap. A word that is new to the page starts a posting. Gives the postings' end. */
function tallyField(token: i32, end: i32, field: i32, posting: i32): i32 {
  const tallies = get(At.TALLIES + List.START);
  for (; token < end; token += Token.SIZE) {
    const word = get(token + Token.NUMBER);
    const position = get(token + Token.PLACE);
    const tally = tallies + word * Tally.SIZE;
    const count = get(tally + field);
    const bytes = get(tally + Tally.BYTES);
    // The first position of a field is its own gap.
    const gap = position - (get(tally + Tally.PLACE) + 1 & -count >> 31);
    const size = 1 + (0x7f - gap >>> 31) + (0x3fff - gap >>> 31) + (0x1fffff - gap >>> 31);
    set(tally + field, count + 1);
    set(tally + Tally.BYTES, bytes + size);
    set(tally + Tally.PLACE, position);
    set(token + Token.PLACE, gap);
    // A third of all words are new to their page, so a branch would often be mispredicted.
    set(posting + Posting.NUMBER, word);
    posting += Posting.SIZE & bytes - 1 >> 31;
  }
  return posting;
}

/** Moves the tallies into the postings, and gives each word the room for its gaps. */
function fillPostings(posting: i32, end: i32): void {
  const tallies = get(At.TALLIES + List.START);
  const positions = get(At.POSITIONS + List.START);
  let used = get(At.POSITIONS + List.USED);
  for (; posting < end; posting += Posting.SIZE) {
    const tally = tallies + get(posting + Posting.NUMBER) * Tally.SIZE;
    set(tally + Tally.PLACE, positions + used);
    used += get(tally + Tally.BYTES);
    moveWord(posting + Posting.IN_TITLE, tally + Tally.IN_TITLE);
    moveWord(posting + Posting.IN_KEYWORDS, tally + Tally.IN_KEYWORDS);
    moveWord(posting + Posting.IN_TEXT, tally + Tally.IN_TEXT);
    moveWord(posting + Posting.BYTES, tally + Tally.BYTES);
  }
  set(At.POSITIONS + List.USED, used);
}

/** @inline */
function moveWord(to: i32, from: i32): void {
  set(to, get(from));
  set(from, 0);
}

/** Writes them as varints. */
function writeGaps(token: i32, end: i32): void {
  const places = get(At.TALLIES + List.START) + Tally.PLACE;
  for (; token < end; token += Token.SIZE) {
    const place = places + get(token + Token.NUMBER) * Tally.SIZE;
    let at = get(place);
    let gap = get(token + Token.PLACE);
    for (; gap >= 0x4000; gap >>= 7) setByte(at++, gap | 0x80);
    // One byte and two are about equally likely, so a branch would often be mispredicted.
    const more = 0x7f - gap >>> 31;
    setByte(at + more, gap >> 7);
    setByte(at, gap & 0x7f | more << 7);
    set(place, at + more + 1);
  }
}
