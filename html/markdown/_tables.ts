/** Tells a table of data from one that lays out a page, and writes the first kind. */

import { isBlank } from "../document/_characters.ts";
import { type Grid, rowGroups, tableGrid } from "../document/_table_grid.ts";
import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";
import { Kind, kindOf } from "./_kinds.ts";

/** Without headers, a cell with more bytes of text is a column of the page. */
const LONGEST_CELL = 800;
const Key = /* @__PURE__ */ nameIndexes({ ROLE: "role", TH: "th", P: "p", CAPTION: "caption" });

/** A table of data, whose cells are filled in one by one. */
export class Table {
  /** The Markdown of each cell of the grid. */
  readonly cells: Map<number, string> = new Map();
  readonly #grid: Grid;

  private constructor(grid: Grid) {
    this.#grid = grid;
    for (const cell of grid.flat()) if (cell !== undefined) this.cells.set(cell, "");
  }

  /** Gives `undefined` for a table whose cells are better written as plain blocks. */
  static of(page: FlatDocument, table: number): Table | undefined {
    if (/^(?:presentation|none)$/i.test(page.value(table, Key.ROLE) ?? "")) return undefined;
    let cells = 0, hasHeaders = false, hasBlocks = false, hasLines = false;
    for (let element = table + 1; element < page.end(table); element++) {
      const kind = kindOf(page, element), name = page.name(element);
      if (kind === Kind.TABLE || kind === Kind.CODE_BLOCK || kind === Kind.HEADING) {
        return undefined;
      }
      if (name === Key.CAPTION && cells > 0) return undefined;
      if (kind === Kind.CELL) cells++;
      hasHeaders ||= name === Key.TH;
      hasLines ||= kind === Kind.BREAK || name === Key.P;
      hasBlocks ||= kind === Kind.ITEM || kind === Kind.QUOTE;
    }
    // The rows stay in the order of the text. Spans must not make the output much larger than the page.
    const groups = rowGroups(page, table).filter((rows) => rows.length > 0).sort((a, b) =>
      a[0] - b[0]
    );
    hasBlocks ||= hasLines && groups.flat().length === 1;
    const grid = hasBlocks && !hasHeaders ? null : tableGrid(page, groups, 8 * cells + 64);
    return grid !== null && (hasHeaders || looksLikeData(page, grid)) ? new Table(grid) : undefined;
  }

  /** The first row that has content is the header. A spanning cell stands in its first place. */
  toString(): string {
    const take = (cell: number | undefined): string => {
      const text = this.cells.get(cell!) ?? "";
      this.cells.delete(cell!);
      return text;
    };
    const rows = this.#grid.map((row) => row.map(take)).filter((row) => row.some(Boolean));
    if (rows.length === 0) return "";
    const length = rows.reduce((most, row) => Math.max(most, row.length), 0);
    rows.splice(1, 0, new Array(length).fill("---"));
    return rows.map((row) => `| ${Array.from({ length }, (_, x) => row[x] ?? "").join(" | ")} |`)
      .join("\n");
  }
}

/** Some row has text in two cells, and no cell is long. */
function looksLikeData(page: FlatDocument, grid: Grid): boolean {
  const sizes = new Map<number | undefined, number>([[undefined, 0]]);
  for (const cell of grid.flat()) if (!sizes.has(cell)) sizes.set(cell, shownSize(page, cell!));
  return [...sizes.values()].every((size) => size <= LONGEST_CELL) &&
    grid.some((row) => new Set(row.filter((cell) => sizes.get(cell)! > 0)).size > 1);
}

function shownSize(page: FlatDocument, element: number): number {
  let size = 0;
  for (let run = page.firstRun(element); run < page.runsEnd(element); run++) {
    const start = page.shownStartOf(run), end = page.shownEndOf(run);
    if (!isBlank(page.bytes, start, end)) size += end - start;
  }
  return size;
}
