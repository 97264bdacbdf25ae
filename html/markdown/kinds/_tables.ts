import { tooLarge } from "../../../internal/errors.ts";
import { tagOf } from "../../document/_relatives.ts";
import { type Row, table } from "../syntax/_blocks.ts";
import type { Piece } from "../syntax/_inline.ts";
import type { MarkdownWriter } from "../writer/_markdown_writer.ts";
import type { Handler, Rule } from "../writer/_rule.ts";
import { shapeOf, type TableShape } from "./_table_shape.ts";

/** The characters that cells may add by spanning rows. */
const MOST_REPEATED = 4_000_000;

export const tables: Rule = { tags: "table td th", serves: "markdown", start };

function start(writer: MarkdownWriter): Handler {
  const { page } = writer;
  /** The content of each cell of the table that is open. */
  let cells: Map<number | undefined, Piece[]> | undefined;
  let repeated = 0;

  function enterTable(element: number): void {
    const shape = shapeOf(page, element);
    if (shape === undefined) return;
    const own = cells = new Map(shape.grid.flat().map((cell) => [cell, [] as Piece[]]));
    writer.atEnd(element, () => {
      cells = undefined;
      repeated += countRepeated(shape, own);
      if (repeated > MOST_REPEATED) {
        throw tooLarge(
          `Cannot write Markdown that repeats over ${MOST_REPEATED} characters of cells`,
        );
      }
      const [header, ...rows] = toRows(shape, own);
      if (rows.length > 0 || header.some((cell) => cell.length > 0)) {
        writer.addBlock(table(header, rows));
      }
    });
  }

  function enterCell(element: number, own: Map<number | undefined, Piece[]>): void {
    writer.asides++;
    writer.atEnd(element, () => writer.asides--);
    writer.gather(element, "cell", (pieces) => own.set(element, pieces));
  }

  return (element) => {
    if (writer.line !== undefined) return "inside";
    if (tagOf(page, element) !== "table") {
      if (cells?.has(element)) enterCell(element, cells);
    } else if (cells === undefined) enterTable(element);
    return "inside";
  };
}

/** A cell that spans rows is repeated in each. One that spans columns stands in the first, or heads them all. */
function toRows({ grid, headerRows }: TableShape, cells: Map<number | undefined, Piece[]>): Row[] {
  const width = grid.reduce((most, row) => Math.max(most, row.length), 0);
  const piecesOf = (cell: number | undefined): Piece[] => cells.get(cell) ?? [];
  const isTitle = (row: TableShape["grid"][number]): boolean =>
    row.every((cell) => cell === row[0]);
  const header = Array.from({ length: width }, (_, x) => {
    const above = grid.slice(0, headerRows).filter((row) => x === 0 || !isTitle(row)).map((row) =>
      row[x]
    );
    const parts = [...new Set(above)].map(piecesOf).filter((pieces) => pieces.length > 0);
    return parts.flatMap((pieces, index): Piece[] =>
      index === 0 ? pieces : [{ kind: "break" }, ...pieces]
    );
  });
  const rows = grid.slice(headerRows).filter((row, y) =>
    // A row that has only what spans into it says nothing new.
    row.some((cell, x) => piecesOf(cell).length > 0 && grid[headerRows + y - 1]?.[x] !== cell)
  );
  const toRow = (row: TableShape["grid"][number]): Row =>
    header.map((_, x) => x > 0 && row[x] === row[x - 1] ? [] : piecesOf(row[x]));
  return [header, ...rows.map(toRow)];
}

function countRepeated({ grid }: TableShape, cells: Map<number | undefined, Piece[]>): number {
  const sizes = new Map<number | undefined, number>();
  let repeated = 0;
  for (const cell of grid.flat()) {
    if (sizes.has(cell)) repeated += sizes.get(cell)!;
    else sizes.set(cell, cells.get(cell)!.reduce((sum, piece) => sum + sizeOf(piece), 0));
  }
  return repeated;
}

function sizeOf(piece: Piece): number {
  if ("mark" in piece) return piece.mark.url?.length ?? 1;
  if (piece.kind === "image") return piece.text.length + piece.url.length;
  return piece.kind === "break" ? 1 : piece.text.length;
}
