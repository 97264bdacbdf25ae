/** Where the body of a page stands among its blocks, and so where a byline may stand. */

import type { FlatDocument } from "../../engine/_flat_document.ts";
import type { Block } from "../outline/_blocks.ts";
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
  readonly #blocks: Block[];

  /** `kept` is 1 for each block of the main content. */
  constructor(page: FlatDocument, blocks: Block[], headline: number, kept: Uint8Array) {
    this.#blocks = blocks;
    const hasHeadline = headline >= 0 && headline <= kept.lastIndexOf(1);
    const start = findBodyStart(blocks, kept, hasHeadline ? headline + 1 : 0);
    this.others = new OtherVoices(page, {
      headline: blocks[hasHeadline ? headline : start]?.element ?? 0,
      bodyStart: blocks[start]?.element ?? 0,
      commentsStart: findCommentsHeading(page, blocks, start)?.element ?? page.elementCount,
    });
    const isBody = (block: Block, index: number): boolean =>
      kept[index] === 1 && !this.others.has(block.element);
    const prose = blocks.findIndex((it, index) => it.length > LONGEST_BYLINE && isBody(it, index));
    this.first = prose < 0 ? start : prose;
    this.last = lastIndexOf(blocks, isBody);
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
    return [...new Set(indexes)].filter((index) => {
      const block = this.#blocks[index];
      return block?.length <= LONGEST_BYLINE && !this.others.has(block.element);
    });
  }

  /** The blocks within `reach` after the headline and after the body. */
  further(reach: number): number[] {
    return [...range(this.top + 1, reach), ...range(this.last + 1, reach)].filter((index) =>
      this.#blocks[index]?.length <= LONGEST_BYLINE
    );
  }
}

/** The first kept block that is long enough for a sentence. */
function findBodyStart(blocks: Block[], kept: Uint8Array, from: number): number {
  const start = blocks.findIndex(({ length, linkedLength, roles }, index) =>
    index >= from && kept[index] === 1 && length - linkedLength >= SHORTEST_SENTENCE &&
    (roles & Role.HEADING) === 0
  );
  return start < 0 ? Math.max(from - 1, kept.indexOf(1)) : start;
}

function lastIndexOf(blocks: Block[], test: (block: Block, index: number) => boolean): number {
  let index = blocks.length - 1;
  while (index >= 0 && !test(blocks[index], index)) index--;
  return index;
}

function findCommentsHeading(
  page: FlatDocument,
  blocks: Block[],
  after: number,
): Block | undefined {
  return blocks.find((block, index) => index > after && isCommentsHeading(page, block));
}

/** `count` indexes from `from` on. They go down if it is negative. */
export function range(from: number, count: number): number[] {
  const indexes: number[] = [];
  for (let step = 0; step < Math.abs(count); step++) indexes.push(from + Math.sign(count) * step);
  return indexes;
}
