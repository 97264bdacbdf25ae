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
 * The standard's named character references, unpacked at first use. In the table, spaces part the
 * entries. Each is a digit for the letters that it shares with the name before, the rest of its name,
 * ";" or "?" if the semicolon is optional, and its characters.
 */
export function namedReferences(): NamedReferences {
  if (references !== undefined) return references;
  const all = new Map<string, string>();
  const bare = new Map<string, string>();
  let name = "";
  for (const entry of REFERENCE_TABLE.split(" ")) {
    const mark = entry.search(/[;?]/);
    name = name.slice(0, Number(entry[0])) + entry.slice(1, mark);
    all.set(name, entry.slice(mark + 1));
    if (entry[mark] === "?") bare.set(name, entry.slice(mark + 1));
  }
  return references = { all, bare };
}
