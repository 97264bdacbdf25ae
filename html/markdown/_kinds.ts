/** Every kind of content that has a form of its own. To add one, write its file and list it here. */

import { codeBlocks } from "./kinds/_code_blocks.ts";
import { definitions, terms } from "./kinds/_definitions.ts";
import { dividers } from "./kinds/_dividers.ts";
import { emphasis } from "./kinds/_emphasis.ts";
import { footnotes } from "./kinds/_footnotes.ts";
import { equationRows, formulas } from "./kinds/_formulas.ts";
import { furniture } from "./kinds/_furniture.ts";
import { headings, sections } from "./kinds/_headings.ts";
import { images } from "./kinds/_images.ts";
import { inlineCode } from "./kinds/_inline_code.ts";
import { links } from "./kinds/_links.ts";
import { lists } from "./kinds/_lists.ts";
import { asides, notes } from "./kinds/_notes.ts";
import { quotes } from "./kinds/_quotes.ts";
import { scripts } from "./kinds/_scripts.ts";
import { tables } from "./kinds/_tables.ts";
import { tasks } from "./kinds/_tasks.ts";
import type { Rule } from "./writer/_rule.ts";

/** The rules that an element may be for are asked in this order. */
export const KINDS: readonly Rule[] = [
  furniture,
  formulas,
  equationRows,
  footnotes,
  codeBlocks,
  asides,
  notes,
  sections,
  headings,
  definitions,
  terms,
  lists,
  tasks,
  quotes,
  tables,
  dividers,
  scripts,
  images,
  links,
  inlineCode,
  emphasis,
];
