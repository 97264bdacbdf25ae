/** Where the body of a page stands among its blocks, and so where a byline may stand. */

import type { Outline } from "../outline/_outline.ts";
import { isCommentsHeading } from "../choose/_comments.ts";
import { OtherVoices } from "./_other_voices.ts";
import { Role } from "../abi/_roles.ts";

/** A byline is a short block. It stands near the headline, or else at an end of the content. */
const LONGEST_BYLINE = 160;
const SHORTEST_SENTENCE = 40;

/** Each place is the index of a block, or -1. */
export class BodyPlace {
  /** The headline, or else the first paragraph. */
  readonly top: number;
  /** The first paragraph of the body. */
  readonly first: number;
  /** The last block of the body. */
  readonly last: number;
  /** The short blocks that may be a byline, the likeliest first. */
  readonly near: number[];
  readonly others: OtherVoices;
  readonly #outline: Outline;

  /** `kept` is 1 for each block of the main content. */
  constructor(outline: Outline, headline: number, kept: Uint8Array) {
    const { page, blocks: { element, textLength } } = this.#outline = outline;
    const hasHeadline = headline >= 0 && headline <= kept.lastIndexOf(1);
    const start = findBodyStart(outline, kept, hasHeadline ? headline + 1 : 0);
    const elementAt = (block: number): number => block < 0 ? 0 : element[block];
    const comments = findCommentsHeading(outline, start);
    this.others = new OtherVoices(page, {
      headline: elementAt(hasHeadline ? headline : start),
      bodyStart: elementAt(start),
      commentsStart: comments < 0 ? page.elementCount : element[comments],
    });
    const isBody = (block: number): boolean =>
      kept[block] === 1 && !this.others.has(element[block]);
    let prose = 0;
    while (prose < kept.length && !(textLength[prose] > LONGEST_BYLINE && isBody(prose))) prose++;
    let last = kept.length - 1;
    while (last >= 0 && !isBody(last)) last--;
    this.first = prose < kept.length ? prose : start;
    this.last = last;
    this.top = hasHeadline ? headline : this.first;
    this.near = this.shortBlocks([
      ...range(this.top + 1, 4),
      ...range(this.top - 1, -3),
      ...range(this.top + 5, 6),
      ...range(this.first - 1, -8),
      ...range(this.last + 1, 6),
      ...range(this.last, -3),
    ]);
  }

  /** Those of some indexes whose blocks are the page's own, and short enough for a byline. */
  shortBlocks(indexes: number[]): number[] {
    const { element } = this.#outline.blocks;
    return [...new Set(indexes)].filter((block) =>
      this.#isShort(block) && !this.others.has(element[block])
    );
  }

  /** The blocks within `reach` after the headline and after the body. */
  further(reach: number): number[] {
    const indexes = [...range(this.top + 1, reach), ...range(this.last + 1, reach)];
    return indexes.filter((block) => this.#isShort(block));
  }

  #isShort(block: number): boolean {
    const { blockCount, blocks } = this.#outline;
    return block >= 0 && block < blockCount && blocks.textLength[block] <= LONGEST_BYLINE;
  }
}

/** The first kept block that is long enough for a sentence. */
function findBodyStart({ blocks }: Outline, kept: Uint8Array, from: number): number {
  for (let block = from; block < kept.length; block++) {
    const isSentence = blocks.textLength[block] - blocks.linkedLength[block] >= SHORTEST_SENTENCE &&
      (blocks.roles[block] & Role.HEADING) === 0;
    if (kept[block] === 1 && isSentence) return block;
  }
  return Math.max(from - 1, kept.indexOf(1));
}

function findCommentsHeading(outline: Outline, after: number): number {
  for (let block = after + 1; block < outline.blockCount; block++) {
    if (isCommentsHeading(outline, block)) return block;
  }
  return -1;
}

/** `count` indexes from `from` on. They go down if it is negative. */
export function range(from: number, count: number): number[] {
  const indexes: number[] = [];
  for (let step = 0; step < Math.abs(count); step++) indexes.push(from + Math.sign(count) * step);
  return indexes;
}
