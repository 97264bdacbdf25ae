/** The blocks of the output. Each can be cut into smaller ones that are valid by themselves. */

import { cutPieces, cutText } from "./_cut.ts";
import { escapeHeading, escapeTex, fenceFor } from "./_escape.ts";
import type { Piece } from "./_inline.ts";
import { renderInline, renderParagraph } from "./_render_inline.ts";

export interface Block {
  readonly text: string;
  /** Gives texts of at most `room` characters. Each line feed in them takes `indent` more. */
  cut(room: number, indent: number): string[];
}

/** The pieces of each cell. */
export type Row = Piece[][];

const LEAST_ROOM_IN_CELL = 8;

export function sizeOf(text: string, indent: number): number {
  return text.length + (indent === 0 ? 0 : indent * (text.split("\n").length - 1));
}

export function plainBlock(text: string): Block {
  return { text, cut: (room) => cutText(text, room) };
}

export function paragraph(pieces: Piece[]): Block {
  return {
    text: renderParagraph(pieces),
    cut: (room, indent) => cutParagraph(pieces, room, indent),
  };
}

function cutParagraph(pieces: Piece[], room: number, indent: number): string[] {
  return cutPieces(pieces, room, (part) => sizeOf(renderParagraph(part), indent)).map(
    renderParagraph,
  );
}

export function heading(level: number, pieces: Piece[]): Block {
  const text = `${"#".repeat(level)} ${escapeHeading(renderInline(pieces, false))}`;
  return { text, cut: (room, indent) => cutParagraph(pieces, room, indent) };
}

export function displayFormula(tex: string): Block {
  const text = `$$\n${escapeTex(tex, false)}\n$$`;
  return { text, cut: (room, indent) => cutParagraph([{ kind: "code", text: tex }], room, indent) };
}

export function codeBlock(code: string, language: string): Block {
  const fence = fenceFor(code, 3);
  const fenced = (lines: string): string => `${fence}${language}\n${lines}\n${fence}`;
  function cut(room: number, indent: number): string[] {
    const left = room - sizeOf(fenced(""), indent);
    if (left < 2) {
      return cutParagraph([{ kind: "text", text: code.replace(/\s+/g, " ") }], room, indent);
    }
    const lines = code.split("\n").flatMap((line) =>
      line.length > left ? cutText(line, left) : line
    );
    return packLines(lines, left, indent).filter((part) => part.trim() !== "").map(fenced);
  }
  return { text: fenced(code), cut };
}

/** All rows have the length of the header. */
export function table(header: Row, rows: Row[]): Block {
  const head = `${renderRow(header)}\n|${" --- |".repeat(header.length)}`;
  function cut(room: number, indent: number): string[] {
    const left = room - sizeOf(`${head}\n`, indent);
    const inCell = left - renderRow(header.map(() => [])).length;
    if (rows.length === 0 || inCell < LEAST_ROOM_IN_CELL) {
      return [header, ...rows].flat().flatMap((cell) => cutParagraph(cell, room, indent));
    }
    const lines = rows.flatMap((row) => cutRow(row, left, inCell)).map(renderRow);
    return packLines(lines, left, indent).map((part) => `${head}\n${part}`);
  }
  return { text: [head, ...rows.map(renderRow)].join("\n"), cut };
}

function renderRow(row: Row): string {
  return `| ${row.map((cell) => renderInline(cell, true)).join(" | ")} |`;
}

/** A long row becomes several. Each part of a cell stays in its column, and the text keeps its order. */
function cutRow(row: Row, room: number, inCell: number): Row[] {
  if (renderRow(row).length <= room) return [row];
  const rows: Row[] = [];
  let left = 0;
  row.forEach((cell, column) => {
    for (const part of cutPieces(cell, inCell, (pieces) => renderInline(pieces, true).length)) {
      const size = renderInline(part, true).length;
      if (size > left || rows.at(-1)![column].length > 0) {
        rows.push(row.map(() => []));
        left = inCell;
      }
      rows.at(-1)![column] = part;
      left -= size;
    }
  });
  return rows;
}

function packLines(lines: string[], room: number, indent: number): string[] {
  const parts: string[][] = [];
  let left = -1;
  for (const line of lines) {
    left -= line.length + 1 + indent;
    if (left >= 0) parts.at(-1)!.push(line);
    else {
      parts.push([line]);
      left = room - line.length;
    }
  }
  return parts.map((part) => part.join("\n"));
}
