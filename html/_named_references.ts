import { REFERENCE_TABLE } from "./_reference_table.ts";

/** The longest name, and the longest of those that browsers accept without a semicolon. */
export const LONGEST_NAME = 31;
export const LONGEST_BARE_NAME = 6;

interface NamedReferences {
  readonly all: ReadonlyMap<string, string>;
  readonly bare: ReadonlyMap<string, string>;
}

let references: NamedReferences | undefined;

/**
 * The standard's named character references, unpacked at first use. The table is in the order of code
 * points, which packs a third smaller than that of names. Spaces part its entries. Each has the step from
 * the last code point unless that is 1; its names, with "?" where the semicolon is optional; and for
 * a pair of characters, "+" and the second code point.
 */
export function namedReferences(): NamedReferences {
  if (references !== undefined) return references;
  const all = new Map<string, string>();
  const bare = new Map<string, string>();
  let first = 0;
  for (const [, step, names, second] of REFERENCE_TABLE.matchAll(/(\d*)([\w?,]+)\+?(\d*)/g)) {
    first += Number(step || 1);
    const characters = String.fromCodePoint(first) +
      (second && String.fromCodePoint(Number(second)));
    for (const marked of names.split(",")) {
      const name = marked.replace("?", "");
      all.set(name, characters);
      if (name !== marked) bare.set(name, characters);
    }
  }
  return references = { all, bare };
}
