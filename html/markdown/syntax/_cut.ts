/** Cuts text at the best place that fits: after a line, a sentence or a word. */

import { appendPiece, type Mark, type Piece } from "./_inline.ts";

/** The best comes first. Each pattern matches up to its last place. */
const PLACES = [/^.*\n/s, /^.*(?:[.!?]["”’)]? |[。！？])/s, /^.*[,;:] /s, /^.*\s/s];
/** It stands for an image, a formula or a mark, which cannot be cut. */
const OBJECT = "\ufffc";

/** The end of the first part of `text.slice(from)`, which takes at least one character. */
function findCut(text: string, from: number, room: number): number {
  if (text.length - from <= room) return text.length;
  const window = text.slice(from, from + room + 1);
  for (const place of PLACES) {
    const end = Math.min(room, place.exec(window)?.[0].length ?? 0);
    // Any space is better than a cut within a word.
    if (end > (place === PLACES.at(-1) ? 0 : room / 3)) return from + end;
  }
  const end = from + Math.max(room, 1);
  const splitsPair = /[\udc00-\udfff]/.test(text[end] ?? "");
  if (!splitsPair) return end;
  return end - 1 > from ? end - 1 : end + 1;
}

export function cutText(text: string, room: number): string[] {
  const parts: string[] = [];
  for (let from = 0, to; from < text.length; from = to) {
    to = findCut(text, from, room);
    parts.push(text.slice(from, to).trimEnd());
  }
  return parts.filter((part) => part !== "");
}

/** A stretch of a paragraph's text, with the marks around it. */
interface Span {
  readonly piece: Piece;
  readonly marks: Mark[];
  readonly start: number;
  readonly end: number;
}

/** Cuts a paragraph into parts that `measure` finds small enough. A link or emphasis is opened again in each. */
export function cutPieces(
  pieces: Piece[],
  room: number,
  measure: (part: Piece[]) => number,
): Piece[][] {
  const { spans, text } = toSpans(pieces, (piece) => measure(piece) <= room);
  const parts: Piece[][] = [];
  let first = 0;
  for (let from = 0; from < text.length;) {
    while (spans[first].end <= from) first++;
    let to = findCut(text, from, room);
    let part = slice(spans, first, text, from, to);
    // Escapes and URLs make it longer than its text.
    for (let size; (size = measure(part)) > room;) {
      const shorter = findCut(
        text,
        from,
        Math.min(to - from - 1, Math.floor((to - from) * room / size)),
      );
      const isLeast = shorter >= to;
      if (!isLeast) to = shorter;
      part = slice(spans, first, text, from, to);
      if (!isLeast) continue;
      part = [{ kind: "text", text: text.slice(from, to).replace(OBJECT, "") }];
      break;
    }
    if (part.length > 0) parts.push(part);
    from = to;
  }
  return parts;
}

/** What would not fit by itself is given up: a link loses its URL, and an image or a formula becomes text. */
function toSpans(
  pieces: Piece[],
  fits: (pieces: Piece[]) => boolean,
): { spans: Span[]; text: string } {
  const spans: Span[] = [];
  let marks: Mark[] = [];
  let text = "";
  for (let piece of pieces) {
    if ("mark" in piece) {
      const { mark } = piece;
      if (piece.kind === "close") marks = marks.filter((other) => other !== mark);
      else if (fits(within([...marks, mark], { kind: "text", text: "a word" }))) {
        marks = [...marks, mark];
      }
      continue;
    }
    const isObject = piece.kind === "image" || piece.kind === "formula" || piece.kind === "markup";
    if (isObject && !fits(within(marks, piece))) {
      piece = { kind: "text", text: (piece as { text: string }).text };
    }
    const start = text.length;
    if (piece.kind === "text" || piece.kind === "code") text += piece.text;
    else text += piece.kind === "break" ? "\n" : OBJECT;
    spans.push({ piece, marks, start, end: text.length });
  }
  return { spans, text };
}

function within(marks: Mark[], piece: Piece): Piece[] {
  const around = (kind: "open" | "close"): Piece[] => marks.map((mark) => ({ kind, mark }));
  return [...around("open"), piece, ...around("close").reverse()];
}

/** The pieces of `text.slice(from, to)`, without white space at its ends. */
function slice(spans: Span[], first: number, text: string, from: number, to: number): Piece[] {
  while (from < to && /\s/.test(text[from])) from++;
  while (to > from && /\s/.test(text[to - 1])) to--;
  const part: Piece[] = [];
  let open: Mark[] = [];
  function changeTo(marks: Mark[]): void {
    let shared = 0;
    while (shared < open.length && open[shared] === marks[shared]) shared++;
    for (const mark of open.slice(shared).reverse()) part.push({ kind: "close", mark });
    for (const mark of marks.slice(shared)) part.push({ kind: "open", mark });
    open = marks;
  }
  for (let index = first; from < to && spans[index]?.start < to; index++) {
    const { piece, marks, start, end } = spans[index];
    if (end <= from || start === end) continue;
    changeTo(marks);
    if (piece.kind === "text" || piece.kind === "code") {
      const shown = text.slice(Math.max(start, from), Math.min(end, to));
      appendPiece(part, { kind: piece.kind, text: shown });
    } else part.push(piece);
  }
  changeTo([]);
  return part;
}
