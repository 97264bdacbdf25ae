import { isBlank } from "../document/_characters.ts";
import { breaksLine, isRendered } from "../document/_kinds.ts";
import { type Visitor, walk } from "../document/_walk.ts";
import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";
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

  constructor(firstRun: number, start: number, element: number, followsBreak: boolean) {
    this.firstRun = firstRun;
    this.start = start;
    this.element = element;
    this.followsBreak = followsBreak;
  }
}

/** The blocks of a page, and the bits of `Role` that each element has or inherits. */
export function findBlocks(page: FlatDocument): { blocks: Block[]; within: Int32Array } {
  const cutter = new BlockCutter(page);
  walk(page, 0, cutter);
  return cutter;
}

const PERMALINK = /^\s*[#¶§🔗\u200b]$/u;

const Key = /* @__PURE__ */ nameIndexes({ CLASS: "class" });

/** Wikis put "[edit]" into each heading. */
function isEditLink(page: FlatDocument, element: number): boolean {
  return page.shortValue(element, Key.CLASS).includes("editsection");
}

class BlockCutter implements Visitor {
  readonly blocks: Block[] = [];
  readonly within: Int32Array;
  readonly #page: FlatDocument;
  #open: Block | undefined;
  #followsBreak = false;
  #hasNewLink = false;

  constructor(page: FlatDocument) {
    this.#page = page;
    this.within = new Int32Array(page.elementCount);
  }

  enter(element: number): boolean {
    const page = this.#page;
    if (!isRendered(page, element)) return false;
    const roles = rolesOf(page, element),
      around = element === 0 ? 0 : this.within[page.parent(element)];
    if (around & Role.HEADING && isEditLink(page, element)) return false;
    this.within[element] = around | roles;
    this.#hasNewLink ||= (roles & Role.LINK) !== 0;
    // Code stays one block.
    if ((around & Role.CODE) === 0 && breaksLine(page, element)) {
      this.#followsBreak = (roles & Role.BREAK) !== 0 &&
        (this.#followsBreak || this.#open !== undefined);
      this.#open = undefined;
    }
    return (roles & Role.BREAK) === 0;
  }

  leave(element: number): void {
    const page = this.#page;
    if (element > 0 && this.within[page.parent(element)] & Role.CODE) return;
    if (!breaksLine(page, element)) return;
    this.#open = undefined;
    this.#followsBreak = false;
  }

  run(run: number, parent: number): void {
    const page = this.#page, start = page.shownStartOf(run), end = page.shownEndOf(run);
    if (start === end || isBlank(page.bytes, start, end) || this.#isPermalink(parent, start, end)) {
      return;
    }
    // A browser has moved a run that does not follow the last one.
    if (this.#open === undefined || start < this.#open.end) {
      this.blocks.push(this.#open = new Block(run, start, parent, this.#followsBreak));
    }
    const block = this.#open,
      roles = this.within[parent],
      length = weighedLength(page.bytes, start, end);
    block.runsEnd = run + 1;
    block.end = end;
    while (page.runsEnd(block.element) <= run) block.element = page.parent(block.element);
    block.length += length;
    block.roles |= roles;
    if (roles & Role.STRONG) block.strongLength += length;
    if (roles & Role.LINK) {
      block.linkedLength += length;
      if (this.#hasNewLink) block.links++;
      this.#hasNewLink = false;
    }
  }

  /** A sign that links to the heading that it stands in. */
  #isPermalink(parent: number, start: number, end: number): boolean {
    const roles = Role.HEADING | Role.LINK;
    return (this.within[parent] & roles) === roles && end - start <= 6 &&
      PERMALINK.test(this.#page.text(start, end));
  }
}

/** What each byte of UTF-8 adds to a length. A character from U+3000 on is about a syllable. */
const WEIGHTS = /* @__PURE__ */ Uint8Array.from(
  { length: 256 },
  (_, byte) => byte >> 6 === 2 ? 0 : byte >= 0xe3 && byte <= 0xed ? 3 : 1,
);

function weighedLength(bytes: Uint8Array, start: number, end: number): number {
  const weights = WEIGHTS;
  let length = 0;
  for (let at = start; at < end; at++) length += weights[bytes[at]];
  return length;
}
