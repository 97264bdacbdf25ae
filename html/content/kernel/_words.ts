/** Compares the words of a block with what the page says that it is about. */

import { byteAt, get, type i32, max, set } from "../../../internal/kernel/_memory.ts";
import { WORD } from "../../../internal/layout.ts";
import { Character } from "../abi/_characters.ts";
import { Seed } from "../abi/_clues.ts";
import { At, BlockRecord, ClueList, Word } from "../abi/_memory_map.ts";
import { kindOf, sizeAt, wideCodeAt } from "./_characters.ts";
import { clueOf, extendHash, mixHash } from "./_hashes.ts";
import { push } from "./_heap.ts";

/** The words of a block that the model may know, and those that are compared with the title. */
const KNOWN_WORDS = 4;
const COMPARED_WORDS = 32;
/** Two forms of a word count as one if they share this many letters. */
const STEM_LETTERS = 5;
const FIRST_KANA = 0x3040;
const FIRST_HANGUL = 0xac00;

/** Takes a title of the page, or its description. */
export function addSubject(at: i32, end: i32, isTitle: boolean): void {
  let letters = 0;
  for (let count = 0; count < COMPARED_WORDS; count++) {
    at = readWord(at, end);
    if (wordField(Word.LETTERS) === 0) break;
    if (wordField(Word.STEM) !== 0) addToSet(At.TOPIC_STEMS, wordField(Word.STEM));
    if (!isTitle) continue;
    addToSet(At.TITLE_WORDS, wordField(Word.HASH));
    letters += wordField(Word.LETTERS);
  }
  const least = get(At.TITLE_LETTERS);
  if (letters > 0 && (least === 0 || letters < least)) set(At.TITLE_LETTERS, letters);
}

/** It also adds the clues of the first words. */
export function compareWords(block: i32, at: i32, end: i32): void {
  let letters = 0;
  let titleLetters = 0;
  let stems = 0;
  let stemsOnTopic = 0;
  for (let count = 0; count < COMPARED_WORDS; count++) {
    at = readWord(at, end);
    const size = wordField(Word.LETTERS);
    if (size === 0) break;
    const hash = wordField(Word.HASH);
    if (count < KNOWN_WORDS) push(At.OF_BLOCKS + ClueList.CLUES, clueOf(mixHash(hash, Seed.TEXT)));
    letters += size;
    titleLetters += size * bitInSet(At.TITLE_WORDS, hash);
    if (wordField(Word.STEM) === 0) continue;
    stems++;
    stemsOnTopic += bitInSet(At.TOPIC_STEMS, wordField(Word.STEM));
  }
  set(block + BlockRecord.LETTERS, max(max(letters, get(At.TITLE_LETTERS)), 1));
  set(block + BlockRecord.TITLE_LETTERS, titleLetters);
  set(block + BlockRecord.STEMS, stems);
  set(block + BlockRecord.STEMS_ON_TOPIC, stemsOnTopic);
}

/** Fills in `LATEST_WORD`, and gives the address after it. All digits count as one. @inline */
function readWord(at: i32, end: i32): i32 {
  let hash = 0;
  let letters = 0;
  let stem = 0;
  while (at < end) {
    let code = byteAt(at);
    if (code < 0x80) at++;
    else {
      code = wideCodeAt(at);
      at += sizeAt(at);
    }
    const kind = kindOf(code);
    if (kind > Character.DIGIT) {
      if (letters > 0) break;
      continue;
    }
    hash = extendHash(hash, kind === Character.LETTER ? code : fold(code, kind));
    if (++letters === STEM_LETTERS) stem = hash;
    // These scripts have no spaces, so each character counts as a word.
    if (code >= FIRST_KANA && code < FIRST_HANGUL) {
      stem = hash;
      break;
    }
  }
  set(At.LATEST_WORD + Word.HASH, mixHash(hash, 0) >> 2);
  set(At.LATEST_WORD + Word.STEM, mixHash(stem, 0) >> 2);
  set(At.LATEST_WORD + Word.LETTERS, letters);
  return at;
}

/** It is right for nearly all capitals of Latin-1, Greek and Russian. @inline */
function fold(code: i32, kind: i32): i32 {
  return kind === Character.DIGIT ? 0x30 : code + 0x20;
}

/** @inline */
function wordField(field: i32): i32 {
  return get(At.LATEST_WORD + field);
}

/** A set is a Bloom filter with one function. */
function addToSet(words: i32, hash: i32): void {
  const at = words + (hash >> 23 & 127) * WORD;
  set(at, get(at) | 1 << (hash >> 18));
}

/** @inline */
function bitInSet(words: i32, hash: i32): i32 {
  return get(words + (hash >> 23 & 127) * WORD) >>> (hash >> 18) & 1;
}
