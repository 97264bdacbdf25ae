/** Lays the cells of a table out on a grid, by the HTML standard's "forming a table". */

import type { FlatDocument } from "../engine/_flat_document.ts";
import { isRendered } from "./_kinds.ts";

/** The limits of the HTML standard. */
const MAX_COLSPAN = 1000;
const MAX_ROWSPAN = 65534;

export type Grid = (number | undefined)[][];

/** The rows of a table, in groups. A browser shows the heads first, and the feet last. */
export function rowGroups(page: FlatDocument, table: number): number[][] {
  const children = shownChildren(page, table);
  const named = (elements: number[], name: string): number[] =>
    elements.filter((element) => page.spelling(page.name(element)) === name);
  const sections = (name: string): number[][] =>
    named(children, name).map((section) => named(shownChildren(page, section), "tr"));
  // Only XHTML has rows outside a section.
  return [...sections("thead"), named(children, "tr"), ...sections("tbody"), ...sections("tfoot")];
}

/** A hidden row or cell takes no place. In a table that is hidden as a whole, all count. */
function shownChildren(page: FlatDocument, element: number): number[] {
  const children = page.children(element);
  return isRendered(page, element) ? children.filter((child) => isRendered(page, child)) : children;
}

function cellsOf(page: FlatDocument, row: number): number[] {
  return shownChildren(page, row).filter((cell) => /^t[dh]$/.test(page.spelling(page.name(cell))));
}

/**
 * The cell that covers each place, row by row. A place that no cell covers is `undefined`, or lies past
 * the end of its row. Gives `null` if the grid would have more than `limit` places.
 */
export function tableGrid(page: FlatDocument, groups: number[][], limit: number): Grid | null {
  const height = groups.reduce((sum, rows) => sum + rows.length, 0);
  const grid: Grid = Array.from({ length: height }, () => []);
  let y = 0;
  let covered = 0;
  for (const rows of groups) {
    const groupEnd = y + rows.length;
    for (const row of rows) {
      let x = 0;
      for (const cell of cellsOf(page, row)) {
        while (grid[y][x] !== undefined) x++;
        const right = x + (spanOf(page, cell, "colspan", MAX_COLSPAN) || 1);
        // A span of 0 rows goes to the end of its group, and no span goes further.
        const bottom = Math.min(
          y + (spanOf(page, cell, "rowspan", MAX_ROWSPAN) || Infinity),
          groupEnd,
        );
        // Cells can overlap, so the work has a limit of its own.
        covered += (right - x) * (bottom - y);
        if (right * height > limit || covered > 2 * limit) return null;
        for (let below = y; below < bottom; below++) {
          const places = grid[below];
          while (places.length < x) places.push(undefined);
          for (let at = x; at < right; at++) places[at] ??= cell;
        }
        x = right;
      }
      y++;
    }
  }
  return grid;
}

/** The standard's "rules for parsing non-negative integers". The default is 1. */
function spanOf(page: FlatDocument, cell: number, name: string, most: number): number {
  const digits = /^[\t\n\f\r ]*\+?(\d+)/.exec(page.value(cell, page.indexOfName(name)) ?? "")?.[1];
  return digits === undefined ? 1 : Math.min(Number(digits), most);
}
