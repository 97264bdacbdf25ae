/** Tells a table of data from one that lays out a page, and finds its header. */

import { isBlank } from "../../document/_characters.ts";
import { NOTE_CLASSES } from "../../document/_notes.ts";
import { classClassifier } from "../../document/_labels.ts";
import {
  attributeOf,
  classOf,
  findWithin,
  opens,
  shortTextOf,
  tagOf,
} from "../../document/_relatives.ts";
import { type Grid, rowGroups, tableGrid } from "../../document/_table_grid.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";

/** A cell with more bytes of text is a column of the page. */
const LONGEST_CELL = 800;
const LONGEST_CELL_UNDER_HEADER = 12_000;
/** A look into a table ends after this many tables within it. */
const MOST_INNER_TABLES = 20;
const isNote = /* @__PURE__ */ classClassifier({ NOTE: NOTE_CLASSES }, { NOTE: 1 });

export interface TableShape {
  readonly grid: Grid;
  /** The number of rows at the top that name the columns. */
  readonly headerRows: number;
}

/** Gives `undefined` for a table whose cells are better written as plain blocks. */
export function shapeOf(page: FlatDocument, table: number): TableShape | undefined {
  if (/^(?:presentation|none)$/i.test(attributeOf(page, table, "role"))) return undefined;
  if (/ltx_eqn|equation/.test(classOf(page, table))) return undefined;
  const facts = survey(page, table);
  if (facts === undefined) return undefined;
  // The rows stay in the order of the text. Spans must not make the output much larger than the page.
  const groups = rowGroups(page, table).filter((rows) => rows.length > 0).sort((a, b) =>
    a[0] - b[0]
  );
  const rows = groups.flat().length;
  const parent = page.parent(table);
  if (rows <= 2 && parent >= 0 && isNote(page, parent) && opens(page, parent, table)) {
    return undefined;
  }
  if (!facts.hasHeaders && (facts.hasBlocks || (facts.hasLines && rows === 1))) return undefined;
  const grid = tableGrid(page, groups, 8 * facts.cells + 64);
  if (grid === null || !looksLikeData(page, grid, facts.hasHeaders, facts.hasBlocks)) {
    return undefined;
  }
  return { grid, headerRows: countHeaderRows(page, grid, facts.hasHeaders) };
}

interface Facts {
  cells: number;
  hasHeaders: boolean;
  hasBlocks: boolean;
  hasLines: boolean;
}

function survey(page: FlatDocument, table: number): Facts | undefined {
  const facts = { cells: 0, hasHeaders: false, hasBlocks: false, hasLines: false };
  let innerTables = 0;
  let innerEnd = 0;
  for (let element = table + 1; element < page.end(table); element++) {
    const tag = tagOf(page, element);
    const isOwn = element >= innerEnd;
    if (tag === "table" && ++innerTables > MOST_INNER_TABLES) return undefined;
    if (tag === "h1" || (tag === "caption" && isOwn && facts.cells > 0)) return undefined;
    if (tag === "table" && isOwn) innerEnd = page.end(element);
    if (tag === "td" || tag === "th") facts.cells++;
    facts.hasHeaders ||= isOwn && (tag === "th" || tag === "thead");
    facts.hasLines ||= tag === "br" || tag === "p";
    facts.hasBlocks ||= /^(?:li|blockquote|table|pre|h[2-6])$/.test(tag);
  }
  return facts;
}

/** Some row has text in two cells, and no cell is long. A header allows more. */
function looksLikeData(
  page: FlatDocument,
  grid: Grid,
  hasHeaders: boolean,
  hasBlocks: boolean,
): boolean {
  const sizes = new Map<number | undefined, number>([[undefined, 0]]);
  for (const cell of grid.flat()) if (!sizes.has(cell)) sizes.set(cell, shownSize(page, cell!));
  const longest = hasHeaders ? LONGEST_CELL_UNDER_HEADER : LONGEST_CELL;
  if ([...sizes.values()].some((size) => size > longest)) return false;
  return (hasHeaders && !hasBlocks) ||
    grid.some((row) => new Set(row.filter((cell) => sizes.get(cell)! > 0)).size > 1);
}

function shownSize(page: FlatDocument, element: number): number {
  let size = 0;
  for (let run = page.firstRun(element); run < page.runsEnd(element); run++) {
    const start = page.shownStartOf(run);
    const end = page.shownEndOf(run);
    if (!isBlank(page.bytes, start, end)) size += end - start;
  }
  return size;
}

function countHeaderRows(page: FlatDocument, grid: Grid, hasHeaders: boolean): number {
  const isEmpty = (cell: number | undefined): boolean =>
    cell === undefined || shortTextOf(page, cell) === "";
  const isHeader = (cell: number | undefined): boolean =>
    isEmpty(cell) || tagOf(page, cell!) === "th" ||
    tagOf(page, page.parent(page.parent(cell!))) === "thead";
  if (!hasHeaders) return Number(namesColumns(page, grid));
  const count = grid.findIndex((row) => !row.every(isHeader));
  if (count < 0) return 1;
  // A row with one cell below the first is the title of a group, as in an infobox.
  const title = grid.findIndex((row, y) => y > 0 && row.length > 1 && new Set(row).size === 1);
  return title < 0 ? count : Math.min(count, title);
}

/** Without `th`, the first row is a header if it is bold, or has words over columns of numbers. */
function namesColumns(page: FlatDocument, [first, second]: Grid): boolean {
  if (second === undefined) return false;
  const textOf = (cell: number | undefined): string =>
    cell === undefined ? "" : shortTextOf(page, cell) ?? "long";
  const isBold = (cell: number | undefined): boolean =>
    textOf(cell) === "" ||
    findWithin(page, cell!, (it) =>
        /^(?:b|strong)$/.test(tagOf(page, it)) && textOf(it) === textOf(cell)) >= 0;
  if (first.every(isBold)) return !second.every(isBold);
  const hasNumber = (row: Grid[number]): boolean => row.some((cell) => /\d/.test(textOf(cell)));
  return first.length > 2 && !hasNumber(first) && hasNumber(second);
}
