import type { Input } from "./_input.ts";

/** One of `count` equal byte ranges of an input. It is plain data. */
export interface Task {
  /** Its place among all tasks. */
  id: number;
  input: Input;
  index: number;
  count: number;
}

/** The ranges do not depend on `--jobs`. So neither does any output, packed or not. */
const RANGE_SIZE = 8e6;
const MOST_RANGES = 4096;
/** The last two ranges of a run are cut again, so that the threads end at about the same time. */
const PARTS_FROM_THE_END = [4, 2];
/** Opening a file costs about as much as converting this many bytes. */
export const COST_OF_A_FILE = 16e3;
/** Small files share a group up to this cost, so that messages stay few. */
const COST_OF_A_GROUP = 2e6;

/** The tasks of the inputs, in groups that one thread does at a time. */
export function toTaskGroups(inputs: Input[]): Task[][] {
  const groups: Task[][] = [];
  let id = 0;
  let cost = Infinity;
  for (const input of inputs) {
    const more = (input.size ?? Infinity) + COST_OF_A_FILE;
    for (const [index, count] of rangesOf(input.size ?? 0, input === inputs.at(-1))) {
      if (cost + more > COST_OF_A_GROUP) {
        groups.push([]);
        cost = 0;
      }
      groups.at(-1)!.push({ id: id++, input, index, count });
      cost += more;
    }
  }
  return groups;
}

function rangesOf(size: number, isLastInput: boolean): [index: number, count: number][] {
  const count = Math.min(MOST_RANGES, Math.ceil(size / RANGE_SIZE) || 1);
  const isCutFiner = isLastInput && count > 1;
  const ranges: [number, number][] = [];
  for (let index = 0; index < count; index++) {
    const parts = isCutFiner && PARTS_FROM_THE_END[count - 1 - index] || 1;
    for (let i = 0; i < parts; i++) ranges.push([parts * index + i, parts * count]);
  }
  return ranges;
}
