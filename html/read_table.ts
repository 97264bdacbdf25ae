import { show, wrongType } from "../internal/checks.ts";
import { tooLarge } from "../internal/errors.ts";
import { innerTextOf } from "./document/_element_text.ts";
import { PageNode } from "./document/_node.ts";
import { rowGroups, tableGrid } from "./document/_table_grid.ts";
import type { HtmlElement } from "./html_document.ts";

const MAX_PLACES = 10_000_000;

/**
 * The `innerText` of each cell of a table, row by row. A spanning cell fills each place that it covers. All
 * rows have the same length, and a place without a cell has `""`. The rows of `thead` come first, and those
 * of `tfoot` last. Hidden rows and cells are left out, as a browser does.
 *
 * @throws {TypeError} If `table` is not a `table` element.
 * @throws {RangeError} If the grid has more than ten million places.
 *
 * @example
 * ```js
 * import { parseHtml, readTable } from "@bitloom/bitloom/html";
 *
 * const page = parseHtml("<table><tr><th colspan=2>Menu<tr><td>Tea<td>3 €</table>");
 * console.log(readTable(page.querySelector("table"))); // => [ [ 'Menu', 'Menu' ], [ 'Tea', '3 €' ] ]
 * ```
 */
export function readTable(table: HtmlElement): string[][] {
  const found = PageNode.locate(table);
  if (found === undefined) throw wrongType(table, "a table", "an element from parseHtml");
  const { page: { flat }, element } = found;
  const name = flat.spelling(flat.name(element));
  if (name !== "table") {
    throw new TypeError(`Cannot read the element ${show(name)} as a table: it must be a "table"`);
  }
  const grid = tableGrid(flat, rowGroups(flat, element), MAX_PLACES);
  if (grid === null) throw tooLarge(`Cannot read a table that has more than ${MAX_PLACES} places`);
  const texts = new Map<number | undefined, string>([[undefined, ""]]);
  const textOf = (cell: number | undefined): string => {
    if (!texts.has(cell)) texts.set(cell, innerTextOf(flat, cell!));
    return texts.get(cell)!;
  };
  const length = grid.reduce((most, row) => Math.max(most, row.length), 0);
  return grid.map((row) => Array.from({ length }, (_, x) => textOf(row[x])));
}
