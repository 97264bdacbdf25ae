/** The functions of `_marks.ts` for Wasm. That file documents them. */

export const STEP_SIZE = 64;

type Marks = i64;

/** A step is so cheap here that a test would cost more. */
export function skipText(at: i32): i32 {
  return at;
}

export function markBreaks(at: i32, first: i32, second: i32): Marks {
  return markLanes(at, first, second) | markLanes(at + 16, first, second) << 16 |
    markLanes(at + 32, first, second) << 32 | markLanes(at + 48, first, second) << 48;
}

function markLanes(at: i32, first: i32, second: i32): Marks {
  const lanes = v128.load(at);
  const isFirst = i8x16.eq(lanes, i8x16.splat(first as i8));
  const isSecond = i8x16.eq(lanes, i8x16.splat(second as i8));
  return i8x16.bitmask(v128.or(isFirst, isSecond)) as u32 as i64;
}

export function countMarks(marks: Marks): i32 {
  return popcnt(marks) as i32;
}

export function lowestMark(marks: Marks): i32 {
  return ctz(marks) as i32;
}

export function dropLowestMark(marks: Marks): Marks {
  return marks & marks - 1;
}
