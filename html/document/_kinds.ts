/** Tells elements apart by their names, with one look-up. */

import { KNOWN_NAMES, wordsOf } from "../abi/_names.ts";
import { Style } from "../abi/_style.ts";
import { Trait } from "../abi/_traits.ts";
import { type FlatDocument, nameIndex } from "../engine/_flat_document.ts";

/** Gives each element of the page a number. It is 0 for a name that is not listed. */
export type Classifier = (page: FlatDocument, element: number) => number;

/** `members` has the names of each kind, and `kinds` its number. A name in several kinds gets their bits. */
export function classifier<Kind extends string>(
  members: Record<Kind, string>,
  kinds: Record<Kind, number>,
): Classifier {
  return classifierOf(tableOfNames(members, kinds));
}

/** The bits of each known name. */
export function tableOfNames<Kind extends string>(
  members: Record<Kind, string>,
  kinds: Record<Kind, number>,
): Int32Array {
  const table = new Int32Array(KNOWN_NAMES.length);
  for (const kind of Object.keys(members) as Kind[]) {
    for (const name of wordsOf(members[kind])) table[nameIndex(name)] |= kinds[kind];
  }
  return table;
}

export function classifierOf(table: Int32Array): Classifier {
  return (page, element) => {
    const name = page.name(element);
    return name < table.length ? table[name] : 0;
  };
}

/** Whether the element is laid out as a block, a part of a table or a line break. */
export function breaksLine(page: FlatDocument, element: number): boolean {
  const style = page.style(element);
  const name = page.name(element);
  if (style & (Style.BLOCK | Style.INLINE | Style.INLINE_BLOCK)) return (style & Style.BLOCK) !== 0;
  return name < KNOWN_NAMES.length && (KNOWN_NAMES[name].traits & Trait.BREAKS_FLOW) !== 0;
}

export function isRendered(page: FlatDocument, element: number): boolean {
  return (page.style(element) & Style.UNRENDERED) === 0;
}
