import { isBlank } from "../../document/_characters.ts";
import { breaksLine, isRendered } from "../../document/_kinds.ts";
import { isPermalink } from "../../document/_permalinks.ts";
import { type Visitor, walk } from "../../document/_walk.ts";
import { type FlatDocument, nameIndexes } from "../../engine/_flat_document.ts";
import type { ComposedText, Utf8Range } from "./_composed_text.ts";
import { Role, rolesOf } from "./_roles.ts";

/**
 * A stretch of visible text between two line breaks. It is the unit that the model keeps or drops. Its
 * lengths count characters, and a character of Chinese, Japanese or Korean counts as several.
 */
export class Block {
  /** Its runs, and their range in the visible text. */
  firstRun: number;
  runsEnd = 0;
  start: number;
  end = 0;
  /** The innermost element that holds all of it. */
  element: number;
  /** Whether only a `br` parts it from the block before it. */
  followsBreak: boolean;
  length = 0;
  linkedLength = 0;
  strongLength = 0;
  codeLength = 0;
  links = 0;
  /** The bits of `Role` of all the elements around any of its text. */
  roles = 0;

  /** What `measureText` finds. */
  commas = 0;
  stops = 0;
  /** These three are shares of its characters. */
  digits = 0;
  capitals = 0;
  symbols = 0;
  /** The `Ending` of its last character. */
  ending = 0;
  /** Equal texts have equal hashes. */
  hash = 0;
  /** How much it is like the title of the page, from 0 to 1. */
  likeTitle = 0;
  /** The share of its first words that the page's title or description has too. */
  onTopic = 0;

  constructor(firstRun: number, start: number, element: number, followsBreak: boolean) {
    this.firstRun = firstRun;
    this.start = start;
    this.element = element;
    this.followsBreak = followsBreak;
  }
}

export interface Blocks {
  readonly blocks: Block[];
  /** For each element: the bits of `Role` that it has or inherits. */
  readonly within: Int32Array;
}

/** `excluded` is 1 for each element that is left out, with all that is within it. */
export function findBlocks(page: FlatDocument, text: ComposedText, excluded?: Uint8Array): Blocks {
  const cutter = new BlockCutter(page, text, excluded);
  walk(page, 0, cutter);
  return cutter;
}

const Key = /* @__PURE__ */ nameIndexes({ HREF: "href" });

class BlockCutter implements Visitor {
  readonly blocks: Block[] = [];
  readonly within: Int32Array;
  readonly #page: FlatDocument;
  readonly #text: ComposedText;
  readonly #excluded: Uint8Array | undefined;
  #open: Block | undefined;
  #followsBreak = false;
  #hasNewLink = false;

  constructor(page: FlatDocument, text: ComposedText, excluded: Uint8Array | undefined) {
    this.#page = page;
    this.#text = text;
    this.#excluded = excluded;
    this.within = new Int32Array(page.elementCount);
  }

  enter(element: number): boolean {
    const page = this.#page;
    if (!isRendered(page, element)) return false;
    const around = element === 0 ? 0 : this.within[page.parent(element)];
    let roles = rolesOf(page, element);
    // Old pages mark a place with an `a` that leads nowhere.
    if (roles & Role.LINK && page.findAttribute(element, Key.HREF) < 0) roles = 0;
    const isShown = this.#excluded?.[element] !== 1 &&
      !((roles & Role.LINK || around & Role.HEADING) && isPermalink(page, element));
    if (isShown) this.within[element] = around | roles;
    this.#hasNewLink ||= (roles & Role.LINK) !== 0;
    // Code stays one block.
    if ((around & Role.CODE) === 0 && breaksLine(page, element)) {
      this.#followsBreak = (roles & Role.BREAK) !== 0 &&
        (this.#followsBreak || this.#open !== undefined);
      this.#open = undefined;
    }
    return isShown && (roles & Role.BREAK) === 0;
  }

  leave(element: number): void {
    const page = this.#page;
    if (element > 0 && this.within[page.parent(element)] & Role.CODE) return;
    if (!breaksLine(page, element)) return;
    this.#open = undefined;
    this.#followsBreak = false;
  }

  run(run: number, parent: number): void {
    const page = this.#page;
    const start = page.shownStartOf(run);
    const end = page.shownEndOf(run);
    if (start === end || isBlank(page.bytes, start, end)) return;
    // A browser has moved a run that does not follow the last one.
    if (this.#open === undefined || start < this.#open.end) {
      this.blocks.push(this.#open = new Block(run, start, parent, this.#followsBreak));
    }
    const block = this.#open;
    const roles = this.within[parent];
    const length = weighedLength(this.#text.select(start, end));
    block.runsEnd = run + 1;
    block.end = end;
    while (page.runsEnd(block.element) <= run) block.element = page.parent(block.element);
    block.length += length;
    block.roles |= roles;
    if (roles & Role.STRONG) block.strongLength += length;
    if (roles & (Role.CODE | Role.INLINE_CODE)) block.codeLength += length;
    if (roles & Role.LINK) {
      block.linkedLength += length;
      if (this.#hasNewLink) block.links++;
      this.#hasNewLink = false;
    }
  }
}

/** What each byte of UTF-8 adds to a length. A character from U+3000 on is about a syllable. */
const WEIGHTS = /* @__PURE__ */ (() => {
  const CONTINUATIONS = [0x80, 0xc0];
  const SYLLABLES = [0xe3, 0xee];
  return new Uint8Array(256).fill(1).fill(0, ...CONTINUATIONS).fill(3, ...SYLLABLES);
})();

function weighedLength({ bytes, start, end }: Utf8Range): number {
  const weights = WEIGHTS;
  let length = 0;
  for (let at = start; at < end; at++) length += weights[bytes[at]];
  return length;
}
