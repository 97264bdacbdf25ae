/** Compares the words of a block with what the page says that it is about. */

import {
  byteAt,
  get,
  type i32,
  max,
  min,
  set,
  setByte,
  toFloat,
} from "../../../internal/kernel/_memory.ts";
import { WORD } from "../../../internal/layout.ts";
import { Character } from "../abi/_characters.ts";
import { Seed } from "../abi/_clues.ts";
import { Block, LONGEST_HEADLINE } from "../abi/_columns.ts";
import { At, ClueList, COMPARED_WORDS, Word } from "../abi/_memory_map.ts";
import { cell, setFloatCell } from "./_cells.ts";
import { kindOf, sizeAt, wideCodeAt } from "./_characters.ts";
import { clueOf, extendHash, maskOf, mixHash } from "./_hashes.ts";
import { push } from "./_heap.ts";

/** The words of a block that the model may know. */
const KNOWN_WORDS = 4;
/** Two forms of a word count as one if they share this many letters. */
const STEM_LETTERS = 5;
const FIRST_KANA = 0x3040;
const FIRST_HANGUL = 0xac00;

export function defineLetters(): void {
  for (let code = 0; code < 0x80; code++) setByte(At.LETTERS_OF_ASCII + code, letterOf(code));
}

/** Takes a title of the page, or its description. */
export function addSubject(at: i32, end: i32, isTitle: boolean): void {
  const wordsEnd = readWords(at, end);
  let letters = 0;
  for (let word = At.WORDS; word < wordsEnd; word += Word.SIZE) {
    if (keyAt(word + Word.STEM) !== 0) addToSet(At.TOPIC_STEMS, keyAt(word + Word.STEM));
    if (!isTitle) continue;
    addToSet(At.TITLE_WORDS, keyAt(word + Word.HASH));
    letters += get(word + Word.LETTERS);
  }
  const least = get(At.TITLE_LETTERS);
  if (letters > 0 && (least === 0 || letters < least)) set(At.TITLE_LETTERS, letters);
}

/** It also adds the clues of the first words. */
export function compareWords(block: i32, at: i32, end: i32): void {
  const wordsEnd = readWords(at, end);
  const knownEnd = min(wordsEnd, At.WORDS + KNOWN_WORDS * Word.SIZE);
  let letters = 0;
  let titleLetters = 0;
  let stems = 0;
  let stemsOnTopic = 0;
  for (let word = At.WORDS; word < wordsEnd; word += Word.SIZE) {
    const hash = keyAt(word + Word.HASH);
    const stem = keyAt(word + Word.STEM);
    const hasStem = (stem | 0 - stem) >>> 31;
    if (word < knownEnd) push(At.OF_BLOCKS + ClueList.CLUES, clueOf(mixHash(hash, Seed.TEXT)));
    letters += get(word + Word.LETTERS);
    titleLetters += get(word + Word.LETTERS) * bitInSet(At.TITLE_WORDS, hash);
    stems += hasStem;
    stemsOnTopic += hasStem & bitInSet(At.TOPIC_STEMS, stem);
  }
  setFloatCell(Block.SHARE_ON_TOPIC, block, toFloat(stemsOnTopic) / toFloat(stems + 1));
  if (cell(Block.TEXT_LENGTH, block) > LONGEST_HEADLINE) return;
  const mostLetters = max(max(letters, get(At.TITLE_LETTERS)), 1);
  setFloatCell(Block.LIKENESS_TO_TITLE, block, toFloat(titleLetters) / toFloat(mostLetters));
}

/**
 * Fills in `WORDS`, and gives their end. Masks take the place of a branch at the end of each word, which would
 * often be mispredicted.
 */
function readWords(at: i32, end: i32): i32 {
  let word = At.WORDS;
  let hash = 0;
  let letters = 0;
  let stem = 0;
  while (at < end && word < At.WORDS + COMPARED_WORDS * Word.SIZE) {
    let letter = byteAt(at);
    if (letter < 0x80) {
      letter = byteAt(At.LETTERS_OF_ASCII + letter);
      at++;
    } else {
      letter = letterOf(wideCodeAt(at));
      at += sizeAt(at);
    }
    const isInWord = maskOf(letter);
    word += Word.SIZE & maskOf(letters) & ~isInWord;
    hash = extendHash(hash, letter) & isInWord;
    letters = (letters + 1) & isInWord;
    stem = stem & isInWord | hash & ~maskOf(letters ^ STEM_LETTERS);
    set(word + Word.HASH, hash);
    set(word + Word.STEM, stem);
    set(word + Word.LETTERS, letters);
    // These scripts have no spaces, so each character ends a word.
    if (letter >= FIRST_KANA && letter < FIRST_HANGUL) {
      set(word + Word.STEM, hash);
      word += Word.SIZE;
      hash = letters = stem = 0;
    }
  }
  return word + (Word.SIZE & maskOf(letters));
}

/** It is 0 outside a word. All digits count as one. It is right for nearly all capitals of Latin-1, Greek and Russian. @inline */
function letterOf(code: i32): i32 {
  const kind = kindOf(code);
  if (kind === Character.LETTER) return code;
  if (kind === Character.CAPITAL) return code + 0x20;
  return kind === Character.DIGIT ? 0x30 : 0;
}

/** A well-mixed form of the hash at an address. @inline */
function keyAt(hash: i32): i32 {
  return mixHash(get(hash), 0) >> 2;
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
