/**
 * CommonMark reads a delimiter as emphasis only between certain characters. Elsewhere it stays in the text,
 * as in `a**(b)**`. Such emphasis is left out, so that the text stays as it is.
 */

import { appendPiece, type Mark, type Piece } from "./_inline.ts";

/** Parsers differ on symbols, and on characters past U+FFFF. The first pattern is generous, the second strict. */
const MAY_BE_PUNCTUATION = /[\p{P}\p{S}\p{Cs}]/u;
const SPACE_OR_PUNCTUATION = /[ !-/:-@[-`{-~\p{P}]/u;

function isEmphasis(piece: Piece | undefined): piece is Piece & { mark: Mark } {
  return piece !== undefined && "mark" in piece && piece.mark.url === undefined;
}

/** The first character before or after a delimiter that is no delimiter itself. */
function neighbour(pieces: Piece[], at: number, step: 1 | -1): string {
  do at += step; while (isEmphasis(pieces[at]));
  const piece = pieces[at];
  if (piece === undefined || piece.kind === "break") return " ";
  return piece.kind === "text" ? piece.text.at(step === 1 ? 0 : -1)! : "`";
}

/** `inward` is the direction of the emphasized text. */
function isFlanking(pieces: Piece[], at: number, inward: 1 | -1): boolean {
  const { opener } = (pieces[at] as { mark: Mark }).mark;
  let isBesideOther = false;
  for (let next = at + inward, piece; isEmphasis(piece = pieces[next]); next += inward) {
    isBesideOther ||= piece.mark.opener[0] !== opener[0];
  }
  const needsOutside = isBesideOther || MAY_BE_PUNCTUATION.test(neighbour(pieces, at, inward));
  return !needsOutside || SPACE_OR_PUNCTUATION.test(neighbour(pieces, at, inward === 1 ? -1 : 1));
}

/** Delimiters that touch, or that stand within a word inside other emphasis, can pair with the wrong one. */
function isAmbiguous(pieces: Piece[], start: number, end: number, outerStarts: number[]): boolean {
  let first = start;
  while (isEmphasis(pieces[first - 1])) if (pieces[--first].kind === "close") return true;
  const isStar = (at: number): boolean => (pieces[at] as { mark: Mark }).mark.opener !== "~~";
  const outer = outerStarts.find(isStar);
  if (outer === undefined || !isStar(start)) return false;
  const opensApart = outer >= first || neighbour(pieces, start, -1) === " ";
  return !opensApart || !SPACE_OR_PUNCTUATION.test(neighbour(pieces, end, 1));
}

export function withoutUnsafeEmphasis(pieces: Piece[]): Piece[] {
  if (!pieces.some(isEmphasis)) return pieces;
  const starts: number[] = [];
  const dropped = new Set<number>();
  pieces.forEach((piece, end) => {
    if (!isEmphasis(piece)) return;
    if (piece.kind === "open") return void starts.push(end);
    const start = starts.pop()!;
    const isSafe = isFlanking(pieces, start, 1) && isFlanking(pieces, end, -1) &&
      !isAmbiguous(pieces, start, end, starts);
    if (!isSafe) dropped.add(start).add(end);
  });
  if (dropped.size === 0) return pieces;
  const kept: Piece[] = [];
  pieces.forEach((piece, at) => dropped.has(at) || appendPiece(kept, piece));
  return kept;
}
