import { inWords } from "../../../internal/layout.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import { BlockRecord } from "../abi/_memory_map.ts";

/**
 * A stretch of visible text between two line breaks. It is the unit that the model keeps or drops. Its
 * lengths count characters, and a character of Chinese, Japanese or Korean counts as several.
 */
export interface Block {
  /** Its runs, and their range in the visible text. */
  readonly firstRun: number;
  readonly runsEnd: number;
  readonly start: number;
  readonly end: number;
  /** The innermost element that holds all of it, and the innermost that also holds another block. */
  readonly element: number;
  readonly group: number;
  /** Whether only a `br` parts it from the block before it. */
  readonly followsBreak: boolean;
  readonly length: number;
  readonly linkedLength: number;
  readonly strongLength: number;
  readonly codeLength: number;
  readonly links: number;
  /** The bits of `Role` of all the elements around any of its text. */
  readonly roles: number;
  /** How many of its first characters were looked at, and how many of those are of each kind. */
  readonly sampled: number;
  readonly commas: number;
  readonly stops: number;
  readonly digits: number;
  readonly capitals: number;
  readonly symbols: number;
  /** The kind of `Character` that ends it. */
  readonly ending: number;
  /** Equal texts have equal hashes. */
  readonly hash: number;
  /** The longer of its first words, and those of them that the page's title or description has too. */
  readonly stems: number;
  readonly stemsOnTopic: number;
  /** The letters of its first words or of the title, whichever are more, and those of the words in both. */
  readonly letters: number;
  readonly titleLetters: number;
  /** How many blocks before it, and in all, have the same text. */
  readonly earlierCopies: number;
  readonly copies: number;
  /** The first block whose ancestors have the same names, and the first whose have the same signatures. */
  readonly firstNamePeer: number;
  readonly firstClassPeer: number;
}

export const LONGEST_HEADLINE = 300;

const FIELD = /* @__PURE__ */ inWords(BlockRecord);

/** How much a block is like the title of the page, from 0 to 1. */
export function likenessToTitle({ length, letters, titleLetters }: Block): number {
  return length > LONGEST_HEADLINE ? 0 : titleLetters / letters;
}

export function shareOnTopic({ stems, stemsOnTopic }: Block): number {
  return stemsOnTopic / (stems + 1);
}

export function readBlocks(page: FlatDocument, records: Int32Array): Block[] {
  const blocks: Block[] = [];
  for (let at = 0; at < records.length; at += FIELD.SIZE) blocks.push(readBlock(page, records, at));
  return blocks;
}

function readBlock(page: FlatDocument, records: Int32Array, at: number): Block {
  const firstRun = records[at + FIELD.FIRST_RUN];
  const runsEnd = records[at + FIELD.RUNS_END];
  return {
    firstRun,
    runsEnd,
    start: page.shownStartOf(firstRun),
    end: page.shownEndOf(runsEnd - 1),
    element: records[at + FIELD.ELEMENT],
    group: records[at + FIELD.GROUP],
    followsBreak: records[at + FIELD.FOLLOWS_BREAK] !== 0,
    length: records[at + FIELD.LENGTH],
    linkedLength: records[at + FIELD.LINKED_LENGTH],
    strongLength: records[at + FIELD.STRONG_LENGTH],
    codeLength: records[at + FIELD.CODE_LENGTH],
    links: records[at + FIELD.LINKS],
    roles: records[at + FIELD.ROLES],
    sampled: records[at + FIELD.SAMPLED],
    commas: records[at + FIELD.COMMAS],
    stops: records[at + FIELD.STOPS],
    digits: records[at + FIELD.DIGITS],
    capitals: records[at + FIELD.CAPITALS],
    symbols: records[at + FIELD.SYMBOLS],
    ending: records[at + FIELD.ENDING],
    hash: records[at + FIELD.HASH],
    stems: records[at + FIELD.STEMS],
    stemsOnTopic: records[at + FIELD.STEMS_ON_TOPIC],
    letters: records[at + FIELD.LETTERS],
    titleLetters: records[at + FIELD.TITLE_LETTERS],
    earlierCopies: records[at + FIELD.EARLIER_COPIES],
    copies: records[at + FIELD.COPIES],
    firstNamePeer: records[at + FIELD.FIRST_NAME_PEER],
    firstClassPeer: records[at + FIELD.FIRST_CLASS_PEER],
  };
}
