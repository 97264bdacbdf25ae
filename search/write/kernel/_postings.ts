/** Adds words to the postings of a page. The host makes room in the lists first. */

import {
  fourBytesAt,
  get,
  type i32,
  multiply,
  set,
  setByte,
} from "../../../internal/kernel/_memory.ts";
import {
  At,
  Latest,
  List,
  Posting,
  Recent,
  RECENT_BITS,
  SHORT,
  Token,
} from "../abi/_memory_map.ts";
import { OTHER } from "./_runs.ts";

const ANY_OTHER = OTHER * 0x01010101 | 0;

/**
 * Adds the runs that are short words which it has met. It gives the first other run, or `end`. The window has
 * `size` units.
 */
export function addRuns(run: i32, end: i32, size: i32): i32 {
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
      addWord(get(slot + Recent.NUMBER), get(At.POSITION));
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
  return run;
}

/** @inline */
export function addWord(word: i32, position: i32): void {
  const latest = get(At.LATEST + List.START) + word * Latest.SIZE;
  const postings = get(At.POSTINGS + List.START);
  let end = get(latest + Latest.POSTING_END);
  if (end <= get(At.PAGE_START)) {
    const fresh = postings + get(At.POSTINGS + List.USED);
    set(fresh + Posting.NUMBER, word);
    set(fresh + Posting.IN_TITLE, 0);
    set(fresh + Posting.IN_KEYWORDS, 0);
    set(fresh + Posting.IN_TEXT, 0);
    set(fresh + Posting.BYTES, 0);
    end = fresh + Posting.SIZE - postings;
    set(At.POSTINGS + List.USED, end);
    set(latest + Latest.POSTING_END, end);
  }
  const posting = postings + end - Posting.SIZE;
  const count = get(posting + get(At.FIELD));
  // The first position of a field is its own gap.
  const gap = position - (get(latest + Latest.POSITION) + 1 & -count >> 31);
  const size = 1 + (0x7f - gap >>> 31) + (0x3fff - gap >>> 31) + (0x1fffff - gap >>> 31);
  set(posting + get(At.FIELD), count + 1);
  set(posting + Posting.BYTES, get(posting + Posting.BYTES) + size);
  set(latest + Latest.POSITION, position);
  const used = get(At.TOKENS + List.USED);
  const token = get(At.TOKENS + List.START) + used;
  set(token + Token.NUMBER, word);
  set(token + Token.GAP, gap);
  set(At.TOKENS + List.USED, used + Token.SIZE);
  set(At.POSITION, position + 1);
}

/** Writes the gaps of the page as varints, in the order of its postings. */
export function endPage(): void {
  // The latest positions are no longer needed. Their places now hold where the next gap goes.
  const places = get(At.LATEST + List.START) + Latest.POSITION;
  const postings = get(At.POSTINGS + List.START);
  const postingsEnd = postings + get(At.POSTINGS + List.USED);
  let end = get(At.POSITIONS + List.START) + get(At.POSITIONS + List.USED);
  for (
    let posting = postings + get(At.PAGE_START);
    posting < postingsEnd;
    posting += Posting.SIZE
  ) {
    set(places + get(posting + Posting.NUMBER) * Latest.SIZE, end);
    end += get(posting + Posting.BYTES);
  }
  const tokens = get(At.TOKENS + List.START);
  const tokensEnd = tokens + get(At.TOKENS + List.USED);
  for (let token = tokens; token < tokensEnd; token += Token.SIZE) {
    const place = places + get(token + Token.NUMBER) * Latest.SIZE;
    let at = get(place);
    let gap = get(token + Token.GAP);
    for (; gap >= 0x4000; gap >>= 7) setByte(at++, gap | 0x80);
    // One byte and two are about equally likely, so a branch would often be mispredicted.
    const more = 0x7f - gap >>> 31;
    setByte(at + more, gap >> 7);
    setByte(at, gap & 0x7f | more << 7);
    set(place, at + more + 1);
  }
  set(At.POSITIONS + List.USED, end - get(At.POSITIONS + List.START));
  set(At.TOKENS + List.USED, 0);
  set(At.PAGE_START, postingsEnd - postings);
}
