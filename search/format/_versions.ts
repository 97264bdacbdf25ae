/** What a reader must know of each version of the format. */

import { FIRST_RULES, RULES, type WordRules } from "../words/_rules.ts";
import { LENGTH_SIZES, PART_FIELDS, type PartInfo } from "./_layout.ts";

export interface Format {
  readonly rules: WordRules;
  readonly partFields: readonly (keyof PartInfo)[];
  /** For each field, the bytes of its length in the page table. */
  readonly lengthSizes: readonly number[];
  /** The fields before the text that a posting can count: the title, and then the keywords. */
  readonly extraFields: number;
  /** Whether each list follows its word within the leaves. */
  readonly hasListsInLeaves: boolean;
  readonly hasSections: boolean;
}

/** By version. */
export const FORMATS: Readonly<Record<number, Format | undefined>> = {
  1: {
    rules: FIRST_RULES,
    partFields: ["pages", "textWords", "start", "leavesAt", "tableAt", "keysAt", "end"],
    lengthSizes: [0, 0, 3],
    extraFields: 1,
    hasListsInLeaves: true,
    hasSections: false,
  },
  2: {
    rules: RULES,
    partFields: PART_FIELDS,
    lengthSizes: LENGTH_SIZES,
    extraFields: 2,
    hasListsInLeaves: false,
    hasSections: true,
  },
};
