/**
 * The postings of a part, by word. They come in page order, and are sorted a segment at a time. The positions
 * of a segment then go to the file. The rest, which is about a quarter, waits for the part's dictionary.
 */

import { ByteList } from "../../internal/byte_list.ts";
import { addVarint, ByteReader, putVarint, varintSize, withRoom } from "../format/_bytes.ts";
import { HAS_COUNTS, KEYWORDS, TITLE } from "../format/_layout.ts";
import { IN_KEYWORDS, IN_TEXT, IN_TITLE, POSTING, SIZE, WORD } from "./_batch.ts";

const MOST_POSITION_BYTES = 0xf00000; // 15 MiB
/** So few bytes of positions stay with their postings, which saves an address and a read. */
const MOST_INLINE = 12;
/** The code of a posting is shorter than `2 ** CODE_BITS` bytes. */
const CODE_BITS = 5;
const LONGEST_BY_LOOP = 64;

// These are the fields of a word's state. The first three are those of the segment. The next two are used
// while it is sorted.
const COUNT = 0;
const CODE_BYTES = 1;
const POSITION_BYTES = 2;
const CODE_AT = 3;
const POSITIONS_AT = 4;
const NEXT_PAGE = 5;
const PAGES = 6;
const LATEST_GROUP = 7;
const STATE = 8;

export class WordLists {
  #states = new Int32Array(1024);
  /** For each posting of the segment: its word, and the sizes of its code and positions. */
  #log = new Int32Array(1024);
  #logEnd = 0;
  readonly #codes = new ByteList();
  readonly #positions = new ByteList();
  readonly #sorted = new ByteList();
  /** A group is a word's postings in one segment. Here it follows a link to the one before, and its size. */
  readonly #groups = new ByteList();

  isSegmentFull(mostPostings: number): boolean {
    return this.#logEnd > 2 * mostPostings ||
      this.#positions.size > MOST_POSITION_BYTES;
  }

  get heldBytes(): number {
    return this.#groups.size;
  }

  /** Adds the postings of a page. `numbers` turns their words into those of the part, which has `words`. */
  add(
    page: number,
    postings: Int32Array,
    positions: Uint8Array,
    numbers: Int32Array,
    words: number,
  ): number {
    const states = this.#states = withRoom(this.#states, STATE * words);
    const log = this.#log = withRoom(this.#log, this.#logEnd + 2 * postings.length / POSTING);
    let at = this.#codes.extend(postings.length / POSTING << CODE_BITS);
    let logEnd = this.#logEnd;
    let used = 0;
    const codes = this.#codes.bytes;
    for (let i = 0; i < postings.length; i += POSTING) {
      const state = STATE * numbers[postings[i + WORD]];
      const start = at;
      const gap = page - states[state + NEXT_PAGE];
      const inTitle = postings[i + IN_TITLE];
      const inKeywords = postings[i + IN_KEYWORDS];
      const inText = postings[i + IN_TEXT];
      const size = postings[i + SIZE];
      if (inText === 1 && inTitle + inKeywords === 0 && size <= HAS_COUNTS) {
        at = putVarint(codes, at, gap << 2 | size - 1);
      } else {
        at = putVarint(codes, at, gap << 2 | HAS_COUNTS);
        const flags = Math.min(inTitle, 1) << TITLE | Math.min(inKeywords, 1) << KEYWORDS;
        at = putVarint(codes, at, inText << 2 | flags);
        if (inTitle > 0) at = putVarint(codes, at, inTitle);
        if (inKeywords > 0) at = putVarint(codes, at, inKeywords);
        at = putVarint(codes, at, size - inText - inTitle - inKeywords);
      }
      states[state + NEXT_PAGE] = page + 1;
      states[state + COUNT]++;
      states[state + CODE_BYTES] += at - start;
      states[state + POSITION_BYTES] += size;
      log[logEnd++] = state;
      log[logEnd++] = size << CODE_BITS | at - start;
      used += size;
    }
    this.#codes.size = at;
    this.#logEnd = logEnd;
    this.#positions.add(positions.subarray(0, used));
    return used;
  }

  /** Sorts the segment, and gives its positions. They must be written at `address`. */
  endSegment(words: number, address: number): Uint8Array {
    const states = this.#states;
    for (let state = 0; state < STATE * words; state += STATE) {
      if (states[state + COUNT] > 0) this.#startGroup(state, address);
    }
    const sorted = this.#sorted.take();
    const log = this.#log.subarray(0, this.#logEnd);
    sortCodes(log, states, this.#codes.take(), this.#groups.bytes);
    sortPositions(log, states, this.#positions.take(), this.#groups.bytes, sorted);
    this.#logEnd = 0;
    return sorted;
  }

  /** Adds a word's list to `output`. Its leaf gets the number of its pages, and the size of the list. */
  writeList(word: number, leaf: ByteList, output: ByteList): void {
    const reader = new ByteReader(this.#groups.bytes);
    const bounds: number[] = [];
    let size = 0;
    for (let link = this.#states[STATE * word + LATEST_GROUP]; link > 0;) {
      reader.at = link - 1;
      link = reader.varint();
      const groupSize = reader.varint();
      bounds.push(reader.at + groupSize, reader.at);
      size += groupSize;
    }
    addVarint(leaf, this.#states[STATE * word + PAGES]);
    addVarint(leaf, size);
    while (bounds.length > 0) {
      const from = bounds.pop()!;
      const end = bounds.pop()!;
      const to = output.extend(end - from);
      copy(reader.bytes, from, end, output.bytes, to);
    }
  }

  /** Starts a new part, in the same memory. */
  clear(): void {
    this.#states.fill(0);
    this.#groups.size = 0;
  }

  #startGroup(state: number, address: number): void {
    const states = this.#states;
    const groups = this.#groups;
    const start = groups.size;
    const count = states[state + COUNT];
    const codeBytes = states[state + CODE_BYTES];
    const positionBytes = states[state + POSITION_BYTES];
    const isInline = positionBytes <= MOST_INLINE;
    const head = 2 * count + Number(isInline);
    const positionsAddress = address + this.#sorted.size;
    addVarint(groups, states[state + LATEST_GROUP]);
    addVarint(
      groups,
      varintSize(head) + codeBytes + (isInline ? positionBytes : varintSize(positionsAddress)),
    );
    addVarint(groups, head);
    if (!isInline) addVarint(groups, positionsAddress);
    states[state + CODE_AT] = groups.extend(codeBytes);
    states[state + POSITIONS_AT] = isInline
      ? -groups.extend(positionBytes)
      : this.#sorted.extend(positionBytes);
    states[state + LATEST_GROUP] = start + 1;
    states[state + PAGES] += count;
    states[state + COUNT] = states[state + CODE_BYTES] = states[state + POSITION_BYTES] = 0;
  }
}

/** Moves the code of each posting in `log` to its word's group. */
function sortCodes(
  log: Int32Array,
  states: Int32Array,
  codes: Uint8Array,
  groups: Uint8Array,
): void {
  for (let i = 0, from = 0; i < log.length; i += 2) {
    const size = log[i + 1] & (1 << CODE_BITS) - 1;
    const to = states[log[i] + CODE_AT];
    states[log[i] + CODE_AT] = to + size;
    copy(codes, from, from += size, groups, to);
  }
}

/** Moves the positions of each posting in `log` to their word's place in `groups` or in `sorted`. */
function sortPositions(
  log: Int32Array,
  states: Int32Array,
  positions: Uint8Array,
  groups: Uint8Array,
  sorted: Uint8Array,
): void {
  for (let i = 0, from = 0; i < log.length; i += 2) {
    const size = log[i + 1] >>> CODE_BITS;
    // An index in `groups` is negative here.
    const place = states[log[i] + POSITIONS_AT];
    states[log[i] + POSITIONS_AT] = place < 0 ? place - size : place + size;
    copy(positions, from, from += size, place < 0 ? groups : sorted, Math.abs(place));
  }
}

/** Most ranges are a few bytes, for which a loop is faster than a view. */
function copy(source: Uint8Array, from: number, end: number, target: Uint8Array, to: number): void {
  if (end - from > LONGEST_BY_LOOP) target.set(source.subarray(from, end), to);
  else while (from < end) target[to++] = source[from++];
}
