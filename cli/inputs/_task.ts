import type { Input } from "./_list_inputs.ts";

/** One of `count` equal byte ranges of an input. It is plain data. */
export interface Task {
  /** Its place among all tasks. */
  id: number;
  input: Input;
  index: number;
  count: number;
}

/** The ranges do not depend on `--jobs`. So neither does any output, packed or not. */
const RANGE_SIZE = 4e6, MOST_RANGES = 4096;
/** Opening a file costs about as much as converting this many bytes. */
export const COST_OF_A_FILE = 16e3;
/** Small files share a group up to this cost, so that messages stay few. */
const COST_OF_A_GROUP = 2e6;

/** The tasks of the inputs, in groups that one thread does at a time. */
export function toTaskGroups(inputs: Input[]): Task[][] {
  const groups: Task[][] = [];
  let id = 0, cost = Infinity;
  for (const input of inputs) {
    const count = Math.min(MOST_RANGES, Math.round((input.size ?? 0) / RANGE_SIZE) || 1);
    const more = (input.size ?? Infinity) + COST_OF_A_FILE;
    for (let index = 0; index < count; index++) {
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
