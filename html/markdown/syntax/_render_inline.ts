import { withoutUnsafeEmphasis } from "./_emphasis.ts";
import {
  codeSpan,
  destination,
  escapeLineStart,
  escapeTex,
  escapeText,
  type TextPlace,
} from "./_escape.ts";
import { appendPiece, type Piece } from "./_inline.ts";

/** Turns the pieces of a block into Markdown. A hard line break is two spaces and a newline. */
export function renderInline(written: Piece[], isInCell: boolean): string {
  const pieces = written.length === 1 && written[0].kind === "text"
    ? written
    : withoutUnsafeEmphasis(withoutUnsafeCode(written, isInCell));
  const place = new Place(pieces, isInCell);
  let markdown = "";
  for (let at = 0; at < pieces.length; at++) markdown += renderPiece(pieces, at, place);
  return markdown;
}

export function renderParagraph(pieces: Piece[]): string {
  const markdown = renderInline(pieces, false);
  if (!markdown.includes("\n")) return escapeLineStart(markdown);
  return markdown.split("\n").map(escapeLineStart).join("\n");
}

function renderPiece(pieces: Piece[], at: number, place: Place): string {
  const piece = pieces[at];
  const { isInCell } = place;
  switch (piece.kind) {
    case "text": {
      place.next = startOf(pieces[at + 1], isInCell);
      const text = escapeText(piece.text, place);
      return pieces[at - 1]?.kind === "markup" && mayJoinMark(pieces, at) ? `\\${text}` : text;
    }
    case "code":
      return codeSpan(piece.text, isInCell);
    case "image": {
      const text = escapeText(piece.text, new Place([], isInCell, true));
      return `![${text}]${destination(piece.url, isInCell)}`;
    }
    case "formula":
      // Two dollar signs in a row would be one delimiter.
      return `${endsInDollar(pieces[at - 1]) ? " " : ""}$${escapeTex(piece.text, isInCell)}$`;
    case "markup":
      return piece.text;
    case "break":
      return isInCell ? "<br>" : "  \n";
    case "open":
      place.isInLink ||= piece.mark.url !== undefined;
      return piece.mark.opener;
    case "close":
      if (piece.mark.url === undefined) return piece.mark.opener;
      place.isInLink = false;
      return `]${destination(piece.mark.url, isInCell)}`;
  }
}

/** `[^1](a)` would be a link. At the start of a line, `[^1]: a` would be a note. */
function mayJoinMark(pieces: Piece[], at: number): boolean {
  const first = (pieces[at] as { text: string }).text[0];
  return first === "(" || (first === ":" && (at === 1 || pieces[at - 2].kind === "break"));
}

function endsInDollar(piece: Piece | undefined): boolean {
  return piece?.kind === "formula" || (piece?.kind === "text" && piece.text.endsWith("$"));
}

/** Only a `[` matters by itself. */
function startOf(piece: Piece | undefined, isInCell: boolean): string {
  if (piece === undefined || (piece.kind === "break" && !isInCell)) return "";
  if (piece.kind === "markup") return piece.text[0];
  return piece.kind === "open" ? piece.mark.opener : "`";
}

/** A cell has no way to hold `\|` in code. After a leading `[`, a `]:` in code would make a link definition. */
function withoutUnsafeCode(pieces: Piece[], isInCell: boolean): Piece[] {
  if (!pieces.some(({ kind }) => kind === "code")) return pieces;
  const first = pieces.find((piece) => !("mark" in piece) || piece.mark.url !== undefined)!;
  const mayDefine = first.kind === "open" || first.kind === "markup" ||
    (first.kind === "text" && first.text[0] === "[");
  // Code is joined to its neighbour if the emphasis between them is dropped.
  const code = pieces.map((piece) => piece.kind === "code" ? piece.text : "").join("");
  if (!(isInCell ? code.includes("\\|") : mayDefine && code.includes("]:"))) return pieces;
  const safe: Piece[] = [];
  for (const piece of pieces) {
    appendPiece(safe, piece.kind === "code" ? { kind: "text", text: piece.text } : piece);
  }
  return safe;
}

class Place implements TextPlace {
  next = "";
  isInLink: boolean;
  readonly isInCell: boolean;
  readonly #pieces: Piece[];
  #isLone: Record<string, boolean> | undefined;

  constructor(pieces: Piece[], isInCell: boolean, isInLink: boolean = false) {
    this.#pieces = pieces;
    this.isInCell = isInCell;
    this.isInLink = isInLink;
  }

  isLone(character: string): boolean {
    return (this.#isLone ??= {})[character] ??= this.#count(character) === 1;
  }

  #count(character: string): number {
    const all = this.#pieces.map((piece) => {
      if ("mark" in piece) return piece.mark.opener;
      if (piece.kind === "break") return "";
      if (piece.kind === "formula") return `$${piece.text}$`;
      // A dollar sign pairs up across spaces, and with one in code or in a URL.
      if (character === "$") return piece.text;
      return piece.kind === "text" ? piece.text.replaceAll(` ${character} `, " ") : "";
    });
    const urls = character === "$" ? this.#pieces.map(urlOf) : [];
    return [...all, ...urls].join("").split(character, 3).length - 1;
  }
}

function urlOf(piece: Piece): string {
  if (piece.kind === "image") return piece.url;
  return piece.kind === "close" ? piece.mark.url ?? "" : "";
}
