/** Collects the text, links, images and emphasis of one block. */

import { tooLarge } from "../../../internal/errors.ts";

/** Emphasis, or a link if it has a `url`. */
export interface Mark {
  readonly opener: "*" | "**" | "~~" | "[";
  readonly url?: string;
  /** A link around several blocks is written in each. This many more may have it. */
  usesLeft: number;
}

export type Piece =
  | { readonly kind: "text" | "code"; readonly text: string }
  | { readonly kind: "image"; readonly text: string; readonly url: string }
  /** The TeX of a formula. */
  | { readonly kind: "formula"; readonly text: string }
  /** Markup of our own, such as the mark of a footnote. */
  | { readonly kind: "markup"; readonly text: string }
  | { readonly kind: "open" | "close"; readonly mark: Mark }
  | { readonly kind: "break" };

/** Each piece takes a hundred bytes or more. */
const MOST_PIECES = 500_000;
const NO_MARKS: readonly Mark[] = [];

/** A mark opens only at its first content, and closes after its last. So it never holds white space at an end. */
export class Inline {
  /** The marks around the content that comes now, from the outermost on. Each opener is there once at most. */
  marks: readonly Mark[] = NO_MARKS;
  /** What goes before the next content. */
  gap: "" | " " | "\n" = "";
  #pieces: Piece[] = [];
  #opened: readonly Mark[] = NO_MARKS;

  get isEmpty(): boolean {
    return this.#pieces.length === 0;
  }

  /** `continuesCode` tells whether a gap before it is code too. */
  add(piece: Piece, continuesCode: boolean = false): void {
    const pieces = this.#pieces;
    const opened = this.#opened;
    if (pieces.length > MOST_PIECES) {
      throw tooLarge(`Cannot write a paragraph of Markdown with over ${MOST_PIECES} parts`);
    }
    let shared = 0;
    while (shared < opened.length && isSame(opened[shared], this.marks[shared])) shared++;
    this.#close(shared);
    if (pieces.length > 0 && this.gap === "\n") pieces.push({ kind: "break" });
    else if (pieces.length > 0 && this.gap === " ") {
      const isCode = continuesCode && pieces.at(-1)!.kind === "code" &&
        shared === this.marks.length;
      appendPiece(pieces, { kind: isCode ? "code" : "text", text: " " });
    }
    this.gap = "";
    if (shared < this.marks.length) this.#open(shared);
    appendPiece(pieces, piece);
  }

  /** Ends the block, and gives its pieces. */
  take(): Piece[] | undefined {
    this.gap = "";
    if (this.#pieces.length === 0) return undefined;
    this.#close(0);
    const pieces = this.#pieces;
    this.#pieces = [];
    return pieces;
  }

  #open(from: number): void {
    const added = this.marks.slice(from).filter((mark) => mark.usesLeft-- > 0);
    for (const mark of added) this.#pieces.push({ kind: "open", mark });
    this.marks = this.#opened = [...this.#opened, ...added];
  }

  #close(kept: number): void {
    const opened = this.#opened;
    if (kept === opened.length) return;
    for (let i = opened.length - 1; i >= kept; i--) {
      this.#pieces.push({ kind: "close", mark: opened[i] });
    }
    this.#opened = opened.slice(0, kept);
  }
}

/** Two neighbours with the same emphasis become one. Two links stay apart. */
function isSame(mark: Mark, other: Mark | undefined): boolean {
  return mark === other || (mark.opener === other?.opener && mark.url === undefined);
}

/** Joins text to the text before it, and code to code. */
export function appendPiece(pieces: Piece[], piece: Piece): void {
  const last = pieces.at(-1);
  if ((last?.kind === "text" || last?.kind === "code") && piece.kind === last.kind) {
    pieces[pieces.length - 1] = { kind: last.kind, text: last.text + piece.text };
  } else pieces.push(piece);
}
