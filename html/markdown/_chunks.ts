/** Cuts at sections and definitions first, then between blocks, and only then inside one. */

import { tooLarge } from "../../internal/errors.ts";
import { Joiner } from "./_write.ts";
import { sizeOf } from "./syntax/_blocks.ts";
import { widthOf } from "./syntax/_layout.ts";
import type { Part } from "./writer/_part.ts";

/** A piece of a page's main content, for retrieval. It is a plain object, fit for JSON. */
export interface Chunk {
  /** The headings from the page's headline down to this section, as plain text. */
  headings: string[];
  /** The id that leads a browser to this section or definition, or `null`. */
  anchor: string | null;
  /** The content. Its `length` is at most `maxLength`. */
  text: string;
}

/** The parts `[from, to)`. */
type Range = [from: number, to: number];

/** Quotes and items may take this share of a chunk. Deeper ones lose their markers. */
const MOST_INDENT = 0.25;
/** Deeper definitions are cut like any other blocks. */
const MOST_LEVELS = 8;
/** A section with more blocks is cut in turns. These two bound the memory. */
const MOST_PARTS = 5000;
const MOST_CHUNKS = 100_000;

/** Takes the parts of a page in order. It holds only those of the open section. */
export class Chunker {
  readonly #chunks: Chunk[] = [];
  readonly #maxLength: number;
  #section: Part[] = [];
  #partsBefore = 0;

  constructor(maxLength: number) {
    this.#maxLength = maxLength;
  }

  add(part: Part): void {
    const last = this.#section.at(-1);
    if (last !== undefined && (isApart(last, part) || this.#section.length === MOST_PARTS)) {
      this.#endSection();
    }
    this.#section.push(part);
  }

  finish(): Chunk[] {
    if (this.#section.length > 0) this.#endSection();
    return this.#chunks;
  }

  #endSection(): void {
    const parts = this.#section;
    new Cutter(parts, this.#partsBefore, this.#maxLength, this.#chunks).addSection([
      0,
      parts.length,
    ]);
    this.#partsBefore += parts.length;
    this.#section = [];
    if (this.#chunks.length > MOST_CHUNKS) {
      throw tooLarge(`Cannot cut a page into over ${MOST_CHUNKS} chunks`);
    }
  }
}

/** A heading with no text of its own stays with the section or the definition that follows. */
function isApart({ role, place }: Part, { place: next }: Part): boolean {
  const leadsOn = role === "heading" &&
    (next.headings.length > place.headings.length || next.headings === place.headings);
  return next !== place && !leadsOn;
}

class Cutter {
  readonly #chunks: Chunk[];
  readonly #parts: Part[];
  readonly #partsBefore: number;
  readonly #maxLength: number;
  /** For each part and the end: the most characters that the parts before it take. */
  readonly #sizeBefore = [0];

  constructor(parts: Part[], partsBefore: number, maxLength: number, chunks: Chunk[]) {
    this.#chunks = chunks;
    this.#partsBefore = partsBefore;
    this.#parts = parts.map((part) =>
      widthOf(part.container) > MOST_INDENT * maxLength ? { ...part, container: undefined } : part
    );
    this.#maxLength = maxLength;
    for (const { block, container, gap = "\n\n" } of this.#parts) {
      const width = widthOf(container);
      const size = gap.length + 2 * width + sizeOf(block.text, width);
      this.#sizeBefore.push(this.#sizeBefore.at(-1)! + size);
    }
  }

  addSection(range: Range, level: number = 0): void {
    if (this.#fits(range)) return this.#add(range);
    const units = this.#divide(range, level);
    if (units.length === 1) return this.#cutLast(range);
    let open: Range | undefined;
    for (const unit of units) {
      if (open !== undefined && this.#fits([open[0], unit[1]])) {
        open[1] = unit[1];
        continue;
      }
      if (open !== undefined) this.#add(open);
      open = this.#fits(unit) ? unit : undefined;
      if (open === undefined) this.addSection(unit, level + 1);
    }
    if (open !== undefined) this.#add(open);
  }

  #size([from, to]: Range): number {
    // The first part has no gap before it.
    const { container, gap = "\n\n" } = this.#parts[from];
    return this.#sizeBefore[to] - this.#sizeBefore[from] - gap.length - widthOf(container);
  }

  #fits(range: Range): boolean {
    return this.#size(range) <= this.#maxLength;
  }

  /** Divides at the outermost terms, or else between all blocks. A heading or a term stays with what follows. */
  #divide([from, to]: Range, level: number): Range[] {
    const parts = this.#parts;
    const starts: number[] = [];
    for (let index = from + 1; index < to; index++) {
      if (parts[index - 1].role === "body") starts.push(index);
    }
    const terms = level < MOST_LEVELS ? starts.filter((index) => parts[index].role === "term") : [];
    const depth = terms.reduce((least, index) => Math.min(least, parts[index].depth), Infinity);
    const cuts = terms.length > 0 ? terms.filter((index) => parts[index].depth === depth) : starts;
    return [from, ...cuts].map((start, index): Range => [start, cuts[index] ?? to]);
  }

  /** The range is one block, after any headings and terms. */
  #cutLast([from, to]: Range): void {
    const last = to - 1;
    const part = this.#parts[last];
    const width = widthOf(part.container);
    const titles = from === last
      ? 0
      : this.#size([from, last]) + (part.gap ?? "\n\n").length + width;
    if (titles > 0 && (titles > this.#maxLength / 2 || this.#fits([last, to]))) {
      const middle = titles > this.#maxLength ? from + last + 1 >> 1 : last;
      this.addSection([from, middle], MOST_LEVELS);
      return this.addSection([middle, to], MOST_LEVELS);
    }
    part.block.cut(this.#maxLength - titles - width, width).forEach((text, index) => {
      // Only the first piece has the titles, and the marker of an item.
      const joiner = index === 0 ? this.#join([from, last]) : new Joiner(this.#partsBefore + to);
      joiner.add(part, text);
      this.#push(part, joiner);
    });
  }

  #join([from, to]: Range): Joiner {
    const joiner = new Joiner(this.#partsBefore + from);
    for (const part of this.#parts.slice(from, to)) joiner.add(part, part.block.text);
    return joiner;
  }

  #add(range: Range): void {
    this.#push(this.#parts[range[1] - 1], this.#join(range));
  }

  #push({ place: { headings, anchor } }: Part, joiner: Joiner): void {
    this.#chunks.push({
      headings: headings.map(({ text }) => text),
      anchor,
      text: joiner.toString(),
    });
  }
}
