import { withoutUnsafeEmphasis } from "./_emphasis.ts";
import { codeSpan, destination, escapeText, type TextPlace } from "./_escape.ts";
import { appendPiece, type Piece } from "./_inline.ts";

/** Turns the pieces of a block into Markdown. A hard line break is two spaces and a newline. */
export function renderInline(written: Piece[], isInCell: boolean): string {
  const pieces = written.length === 1 && written[0].kind === "text"
    ? written
    : withoutUnsafeEmphasis(withoutUnsafeCode(written, isInCell));
  const place = new Place(pieces, isInCell);
  let markdown = "";
  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at];
    switch (piece.kind) {
      case "text":
        place.next = startOf(pieces[at + 1]);
        markdown += escapeText(piece.text, place);
        break;
      case "code":
        markdown += codeSpan(piece.text, isInCell);
        break;
      case "image":
        markdown += `![${escapeText(piece.text, new Place([], isInCell, true))}]${
          destination(piece.url, isInCell)
        }`;
        break;
      case "break":
        markdown += "  \n";
        break;
      default: {
        const { opener, url } = piece.mark;
        if (url !== undefined) place.isInLink = piece.kind === "open";
        markdown += url === undefined || piece.kind === "open"
          ? opener
          : `]${destination(url, isInCell)}`;
      }
    }
  }
  return markdown;
}

/** Only a link's `[` matters by itself. */
function startOf(piece: Piece | undefined): string {
  if (piece === undefined || piece.kind === "break") return "";
  return piece.kind === "open" ? piece.mark.opener : "`";
}

/** A cell has no way to hold `\|` in code. After a leading `[`, a `]:` in code would make a link definition. */
function withoutUnsafeCode(pieces: Piece[], isInCell: boolean): Piece[] {
  if (!pieces.some(({ kind }) => kind === "code")) return pieces;
  const first = pieces.find((piece) => !("mark" in piece) || piece.mark.url !== undefined)!;
  const mayDefine = first.kind === "open" || (first.kind === "text" && first.text[0] === "[");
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
    const all = this.#pieces.map((it) =>
      it.kind === "text"
        ? it.text.replaceAll(` ${character} `, " ")
        : "mark" in it
        ? it.mark.opener
        : ""
    ).join("");
    return all.split(character, 3).length - 1;
  }
}
