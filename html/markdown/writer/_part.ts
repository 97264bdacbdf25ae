import type { Block } from "../syntax/_blocks.ts";
import type { Container } from "../syntax/_layout.ts";

/** A section or a definition of a page. */
export interface Place {
  /** The headings that it stands under, from the outermost on. */
  readonly headings: readonly { readonly level: number; readonly text: string }[];
  /** The id that leads a browser to it. */
  readonly anchor: string | null;
}

/** A block of the output, with all that a chunk must know about it. */
export interface Part {
  readonly block: Block;
  readonly place: Place;
  /** A heading and a term introduce what follows them. */
  readonly role: "heading" | "term" | "body";
  /** The number of descriptions around it. */
  readonly depth: number;
  /** In Markdown: its quote, item or footnote. */
  readonly container?: Container;
  /** In plain text: what parts it from the block before it. */
  readonly gap?: string;
}
