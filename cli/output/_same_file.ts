import type { Stats } from "node:fs";

/** Some systems give every file the number 0. */
export function isSameFile(one: Stats, other: Stats): boolean {
  return one.ino > 0 && one.ino === other.ino && one.dev === other.dev;
}
