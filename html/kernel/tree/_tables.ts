/** The standard's insertion modes within a table. */

import { type i32, max } from "../../../internal/kernel/_memory.ts";
import { Name } from "../../abi/_memory_map.ts";
import { Trait } from "../../abi/_traits.ts";
import { hasTrait } from "../primitives/_names.ts";
import { closeCurrent, closeWithin, imply } from "./_elements.ts";
import { Entry, fieldAt, innermost, innermostCell, top, topField } from "./_stack.ts";

export function isInTableOutsideCells(): boolean {
  return innermost(Name.TABLE) > innermostCell();
}

/** Closes and implies what a part of a table needs. Gives `false` if there is no table. */
export function prepareForTablePart(element: i32): boolean {
  const table = innermost(Name.TABLE);
  const holder = max(table, innermost(Name.TEMPLATE));
  // A template holds parts of a table only if it has started with one.
  const hasOtherContent = holder < top() &&
    !hasTrait(fieldAt(holder + Entry.SIZE, Entry.ELEMENT), Trait.TABLE_PART);
  if (holder === 0 || (holder !== table && hasOtherContent)) return false;
  const isCell = element === Name.TD || element === Name.TH;
  const needsSection = isCell || element === Name.TR;
  const section = needsSection ? innermostSection() : 0;
  const row = isCell ? innermost(Name.TR) : 0;
  const group = element === Name.COL ? innermost(Name.COLGROUP) : 0;
  closeWithin(max(max(holder, group), max(section, row)));

  if (holder !== table) return true;
  if (element === Name.COL && group < table) imply(Name.COLGROUP, 0);
  if (needsSection && section < table) imply(Name.TBODY, 0);
  if (isCell && row < table) imply(Name.TR, 0);
  return true;
}

function innermostSection(): i32 {
  return max(innermost(Name.TBODY), max(innermost(Name.THEAD), innermost(Name.TFOOT)));
}

/**
 * Anything but a `col` or a template ends a column group.
 * @inline
 */
export function leaveColumnGroup(element: i32): void {
  if (topField(Entry.ELEMENT) === Name.COLGROUP) closeColumnGroups(element);
}

/** In XHTML, they can nest. */
function closeColumnGroups(element: i32): void {
  if (element === Name.COL || element === Name.TEMPLATE || element === Name.COLGROUP) return;
  while (topField(Entry.ELEMENT) === Name.COLGROUP && topField(Entry.FOREIGN_DEPTH) === 0) {
    closeCurrent();
  }
}
