/**
 * The window, and the unread input that stays in it between scans.
 *
 * The tokenizer has no state within markup, so it scans an unfinished token again from its start. To keep
 * that linear, it does so only when new input could close the token, and while a budget lasts. Only a long
 * token with many `>` inside, in far smaller chunks, runs out of budget and is delivered a little late.
 */

import {
  byteAt,
  get,
  type i32,
  min,
  moveBytes,
  set,
  setByte,
} from "../../../internal/kernel/_memory.ts";
import { At } from "../../abi/_memory_map.ts";
import { GREATER_THAN, LESS_THAN } from "../primitives/_ascii.ts";
import { endOf, reserve, setEnd, startOf } from "../primitives/_buffers.ts";
import { findByte } from "../primitives/_searches.ts";
import { findCommentEnd, opensComment } from "./_declarations.ts";

/** The bytes that rescanning may cost for each one that arrives, and for each token at the start. */
const RESCANS_PER_BYTE = 8;
const FREE_RESCANS = 4096;
const MAX_BUDGET = 0x8000000;
/** A backlog this short is always scanned again. It may be text, which needs no `>` to go on. */
const SHORT = 16;

/** Drops what was read, and makes room for `size` more bytes. Gives the address where they go. */
export function openWindow(size: i32): i32 {
  const start = startOf(At.WINDOW);
  const unread = get(At.UNREAD);
  const waiting = endOf(At.WINDOW) - unread;
  if (waiting > 0 && unread > start) moveBytes(start, unread, waiting);
  setEnd(At.WINDOW, start + waiting);
  const free = reserve(At.WINDOW, size);
  set(At.UNREAD, free - waiting);
  return free;
}

/** Puts NUL bytes after the window, so that a look ahead matches nothing there. Gives its end. */
export function sealWindow(): i32 {
  const end = endOf(At.WINDOW);
  for (let i = 0; i < 4; i++) setByte(end + i, 0);
  return end;
}

/** Notes where a scan has stopped. */
export function keepUnread(at: i32): void {
  if (at > get(At.UNREAD)) set(At.RESCAN_BUDGET, 0);
  set(At.UNREAD, at);
  set(At.MAY_BE_CLOSED, 0);
}

/** Tells whether a scan is worth its cost, now that the bytes from `fresh` on have arrived. */
export function isTimeToScan(fresh: i32): boolean {
  const unread = get(At.UNREAD);
  const end = sealWindow();
  const waiting = fresh - unread;
  if (waiting < SHORT) return true;
  // The budget is counted in units of RESCANS_PER_BYTE bytes, so that it cannot overflow.
  const budget = min(get(At.RESCAN_BUDGET) + end - fresh, MAX_BUDGET);
  const cost = waiting >> 3;
  if (mayClose(unread, fresh, end)) set(At.MAY_BE_CLOSED, 1);
  const isTime = get(At.MAY_BE_CLOSED) !== 0 &&
    (budget === MAX_BUDGET || budget * RESCANS_PER_BYTE + FREE_RESCANS >= waiting);
  set(At.RESCAN_BUDGET, isTime ? budget - cost : budget);
  return isTime;
}

function mayClose(unread: i32, fresh: i32, end: i32): boolean {
  // What does not start with "<" is a long character reference, and any byte can end that.
  if (byteAt(unread) !== LESS_THAN || end - unread > get(At.MAX_TOKEN_LENGTH)) return true;
  const close = opensComment(unread)
    ? findCommentEnd(unread + 4, fresh, end)
    : findByte(fresh, end, GREATER_THAN);
  return close < end;
}
