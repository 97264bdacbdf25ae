/**
 * The kernel's two tables, as arrays in its memory. They serve page after page, so an array is longer than the
 * page needs. What stands past the page's last row means nothing.
 */

import { Block, Element } from "../abi/_columns.ts";
import { At } from "../abi/_memory_map.ts";
import type { ContentKernel } from "./_kernel.ts";

class Table {
  readonly #kernel: ContentKernel;
  readonly #rows: number;

  constructor(kernel: ContentKernel, rows: number) {
    this.#kernel = kernel;
    this.#rows = rows;
  }

  protected words(column: number): Int32Array {
    const kernel = this.#kernel;
    return new Int32Array(kernel.bytes.buffer, kernel.get(At.COLUMNS + column), this.#rows);
  }

  protected floats(column: number): Float64Array {
    const kernel = this.#kernel;
    return new Float64Array(kernel.bytes.buffer, kernel.get(At.COLUMNS + column), this.#rows);
  }
}

/** A length counts characters. A character of Chinese, Japanese or Korean counts as several. */
export class ElementColumns extends Table {
  readonly parent = this.words(Element.PARENT);
  /** The bits of `Role` that it has or inherits. */
  readonly within = this.words(Element.WITHIN);
  /** The blocks that start within it are `[firstBlock, blocksEnd)`. */
  readonly firstBlock = this.words(Element.FIRST_BLOCK);
  readonly blocksEnd = this.words(Element.BLOCKS_END);
  /** Sums over all that is within it. */
  readonly blockCount = this.words(Element.BLOCK_COUNT);
  readonly imageCount = this.words(Element.IMAGE_COUNT);
  readonly textLength = this.words(Element.TEXT_LENGTH);
  readonly linkedLength = this.words(Element.LINKED_LENGTH);
  readonly codeLength = this.words(Element.CODE_LENGTH);
  readonly terms = this.words(Element.TERMS);
  readonly headings = this.words(Element.HEADINGS);
  readonly controls = this.words(Element.CONTROLS);
  /** A hash of its name and of the first words of its class. */
  readonly signature = this.words(Element.SIGNATURE);
  /** How many children of its parent have the same signature. Only those with several blocks count. */
  readonly twins = this.words(Element.TWINS);
  /** These two are 0 for an element without blocks. A group is the innermost ancestor that holds more blocks. */
  readonly depth = this.words(Element.DEPTH);
  readonly group = this.words(Element.GROUP);
  /** Its item among the clue lists of the elements. Equal tags share one. Item 0 has no clues. */
  readonly tag = this.words(Element.TAG);
  /** For an image: the innermost element around it that has text, apart from a caption. */
  readonly holder = this.words(Element.HOLDER);

  /** The survey fills these. They are its own far weights, and the sums of the far and the near ones down to it. */
  readonly ownScore = this.floats(Element.OWN_SCORE);
  readonly farScore = this.floats(Element.FAR_SCORE);
  readonly nearScore = this.floats(Element.NEAR_SCORE);
  /** The least and the greatest own score of its ancestors and itself. */
  readonly worstScore = this.floats(Element.WORST_SCORE);
  readonly bestScore = this.floats(Element.BEST_SCORE);
  /** The sums of the three measures of content. */
  readonly prose = this.floats(Element.PROSE);
  readonly belief = this.floats(Element.BELIEF);
  readonly topic = this.floats(Element.TOPIC);

  /** The choice of the body fills these: the best fit of a candidate around it, and the least own score below the body. */
  readonly bestFit = this.floats(Element.BEST_FIT);
  readonly worstInBody = this.floats(Element.WORST_IN_BODY);
  /** The filter of the content sets this to 1. */
  readonly hasKeptImage = this.words(Element.HAS_KEPT_IMAGE);
}

/** A block is a stretch of visible text between two line breaks. It is the unit that the model keeps or drops. */
export class BlockColumns extends Table {
  readonly firstRun = this.words(Block.FIRST_RUN);
  readonly runsEnd = this.words(Block.RUNS_END);
  /** The innermost element that holds all of it, and the innermost that also holds another block. */
  readonly element = this.words(Block.ELEMENT);
  readonly group = this.words(Block.GROUP);
  /** It is 1 if only a `br` parts it from the block before it. */
  readonly followsBreak = this.words(Block.FOLLOWS_BREAK);
  readonly textLength = this.words(Block.TEXT_LENGTH);
  readonly linkedLength = this.words(Block.LINKED_LENGTH);
  readonly strongLength = this.words(Block.STRONG_LENGTH);
  readonly codeLength = this.words(Block.CODE_LENGTH);
  readonly links = this.words(Block.LINKS);
  /** The bits of `Role` of all the elements around any of its text. */
  readonly roles = this.words(Block.ROLES);
  /** How many of its first characters were looked at, and how many of those are of each kind. */
  readonly sampled = this.words(Block.SAMPLED);
  readonly commas = this.words(Block.COMMAS);
  readonly stops = this.words(Block.STOPS);
  readonly digits = this.words(Block.DIGITS);
  readonly capitals = this.words(Block.CAPITALS);
  readonly symbols = this.words(Block.SYMBOLS);
  /** The kind of `Character` that ends it. */
  readonly ending = this.words(Block.ENDING);
  /** Equal texts have equal hashes. */
  readonly hash = this.words(Block.HASH);
  /** How many blocks before it, and in all, have the same text. */
  readonly earlierCopies = this.words(Block.EARLIER_COPIES);
  readonly copies = this.words(Block.COPIES);
  /** The share of its longer words that the page's title or description has too. */
  readonly shareOnTopic = this.floats(Block.SHARE_ON_TOPIC);
  /** From 0 to 1. */
  readonly likenessToTitle = this.floats(Block.LIKENESS_TO_TITLE);
  /** The first block whose ancestors have the same names, and the first whose have the same signatures. */
  readonly firstNamePeer = this.words(Block.FIRST_NAME_PEER);
  readonly firstClassPeer = this.words(Block.FIRST_CLASS_PEER);

  /** The survey fills these. They are the weights of its words, its whole score, and the probability for that. */
  readonly wordScore = this.floats(Block.WORD_SCORE);
  readonly score = this.floats(Block.SCORE);
  readonly clueChance = this.floats(Block.CLUE_CHANCE);
  /** For each block and the end: the sums over the blocks before it. */
  readonly lengthBefore = this.words(Block.LENGTH_BEFORE);
  readonly proseBefore = this.floats(Block.PROSE_BEFORE);
  readonly beliefBefore = this.floats(Block.BELIEF_BEFORE);
  /** The sums over its peers of each kind. They stand at the index of the first. */
  readonly namePeers: PeerColumns = {
    count: this.words(Block.NAME_PEER_COUNT),
    textLength: this.words(Block.NAME_PEER_LENGTH),
    linkedLength: this.words(Block.NAME_PEER_LINKED_LENGTH),
    belief: this.floats(Block.NAME_PEER_BELIEF),
  };
  readonly classPeers: PeerColumns = {
    count: this.words(Block.CLASS_PEER_COUNT),
    textLength: this.words(Block.CLASS_PEER_LENGTH),
    linkedLength: this.words(Block.CLASS_PEER_LINKED_LENGTH),
    belief: this.floats(Block.CLASS_PEER_BELIEF),
  };

  /** The choice fills these. They are 1 if the trees must judge it, and the probability that it is content. */
  readonly isDoubtful = this.words(Block.IS_DOUBTFUL);
  readonly chance = this.floats(Block.CHANCE);
  /** The filter of the content fills this. For each block and the end: the length of the kept blocks before it. */
  readonly keptBefore = this.words(Block.KEPT_BEFORE);
}

export interface PeerColumns {
  readonly count: Int32Array;
  readonly textLength: Int32Array;
  readonly linkedLength: Int32Array;
  readonly belief: Float64Array;
}
