/**
 * Typed readers of what the kernel's rules find in one scan. Each makes a copy, because user code may start
 * another parse in the same kernel. Each hands its copy out in steps, so that an extractor never shows a
 * callback more than the page has held up to that callback's event.
 */

import { tooLarge } from "../../internal/errors.ts";
import { inWords, WORD } from "../../internal/layout.ts";
import { At, MAX_DEPTH } from "../abi/_memory_map.ts";
import { Gap, LinkValue, MetadataValue, Progress, TextBuffer, Value } from "../abi/_records.ts";
import { bufferEnd, bufferStart, type Kernel } from "./_kernel.ts";
import { readBuffer, readString } from "./_strings.ts";

/** The part of an extractor that reads the output of the rules. */
export interface Collector {
  /** Turns its rules on, when a session opens. */
  open(kernel: Kernel): void;
  /** Copies the output of a scan. */
  load(kernel: Kernel): void;
  /** Adds to its results all that the rules had found by `progress`. */
  advance(progress: ProgressReader): void;
}

/** One `Progress` of a scan at a time.  */
export class ProgressReader {
  readonly #words: number[] = [];
  #size = 0;
  #at = 0;

  /** Lets the collectors copy their output too. */
  load(kernel: Kernel, collectors: readonly Collector[]): void {
    this.#size = WORD * copyWords(kernel, At.PROGRESS, this.#words);
    for (const collector of collectors) collector.load(kernel);
  }

  /** Moves to the point before an event, or to that after it. */
  seek(event: number, isAfter: boolean): this {
    this.#at = isAfter ? event + Progress.SIZE : event;
    return this;
  }

  /** Brings the collectors to the end of the scan. */
  finish(collectors: readonly Collector[]): void {
    this.#at = this.#size - Progress.SIZE;
    for (const collector of collectors) collector.advance(this);
  }

  field(offset: number): number {
    return this.#words[this.#at + offset >> 2];
  }
}

/** Gives the number of words. `target` is reused, because a new typed array for each scan is slower. */
function copyWords(kernel: Kernel, buffer: number, target: number[]): number {
  const { words } = kernel, start = bufferStart(kernel, buffer) >> 2;
  const length = (bufferEnd(kernel, buffer) >> 2) - start;
  for (let i = 0; i < length; i++) target[i] = words[start + i];
  return length;
}

export function checkDepth(kernel: Kernel): void {
  if (!kernel.get(At.IS_TOO_DEEP)) return;
  throw tooLarge(`Cannot lay out a page whose elements nest more than ${MAX_DEPTH} deep`);
}

/** The attributes that came as details, by name. */
export type Details = Partial<Record<string, string>>;

/**
 * Short strings are decoded together, up to this many bytes, because a call to `TextDecoder` costs as much
 * as five links. A link that the user keeps can keep its group in memory, but not its page.
 */
const GROUP_SIZE = 1024;
const VALUE = /* @__PURE__ */ inWords(Value);

/** Reads a list of values. It gives each kind by its name, so the type checker finds one that is missed. */
export class ValueReader<Kind extends string> {
  /** The current value. `name` is the index of its element or attribute among the known names. */
  kind!: Kind;
  name = 0;
  text = "";
  readonly #buffer: number;
  readonly #field: number;
  readonly #kinds: Kind[];
  /** The records, and the string of each. */
  readonly #records: number[] = [];
  #texts: string[] = [];
  #taken = 0;

  static ofLinks(): ValueReader<keyof typeof LinkValue> {
    return new ValueReader(At.LINK_VALUES, Progress.LINKS, LinkValue);
  }

  static ofMetadata(): ValueReader<keyof typeof MetadataValue> {
    return new ValueReader(At.METADATA_VALUES, Progress.METADATA, MetadataValue);
  }

  private constructor(buffer: number, field: number, kinds: Record<Kind, number>) {
    this.#buffer = buffer;
    this.#field = field;
    this.#kinds = Object.keys(kinds) as Kind[];
  }

  load(kernel: Kernel): void {
    const records = this.#records,
      length = copyWords(kernel, this.#buffer, records),
      { START, END, SIZE } = VALUE;
    const strings = bufferStart(kernel, At.VALUE_TEXT), texts: string[] = this.#texts = [];
    let group = "", groupStart = 0, groupEnd = -1, isAscii = true;
    for (let at = 0; at < length; at += SIZE) {
      const start = records[at + START], end = records[at + END];
      if (end > groupEnd) {
        let next = at + SIZE;
        while (next < length && records[next + END] <= start + GROUP_SIZE) next += SIZE;
        groupStart = start;
        groupEnd = records[next - SIZE + END];
        group = readString(kernel, strings + groupStart, strings + groupEnd);
        isAscii = group.length === groupEnd - groupStart;
      }
      texts.push(
        isAscii
          ? group.slice(start - groupStart, end - groupStart)
          : readString(kernel, strings + start, strings + end),
      );
    }
    this.#taken = 0;
  }

  /** Moves to the next value that had been found by `progress`. Gives `false` if there is none. */
  next(progress: ProgressReader): boolean {
    const at = this.#taken * VALUE.SIZE;
    if (WORD * at >= progress.field(this.#field)) return false;
    this.kind = this.#kinds[this.#records[at + VALUE.KIND] - 1];
    this.name = this.#records[at + VALUE.NAME];
    this.text = this.#texts[this.#taken++];
    return true;
  }
}

/** For the `default` of a `switch` over the kinds of value. */
export function unknownKind(kind: never): Error {
  return new Error(`Cannot read a value of the kind ${kind}: the kernel and its host disagree`);
}

/** Reads the page's text or its title. */
export class TextReader {
  /** All whole runs so far, trimmed. It is never flattened here, so adding to it takes linear time. */
  text = "";
  readonly #buffer: number;
  readonly #field: number;
  /** The white space after `text`, and the start of a run that has not ended. */
  #trailing = "";
  #cutRun = "";
  #scanned = "";
  #taken = 0;
  #gap = Gap.LINE_START;

  constructor(kind: "TEXT" | "TITLE") {
    this.#buffer = At[kind];
    this.#field = Progress[kind];
  }

  open(kernel: Kernel): void {
    kernel.set(this.#buffer + TextBuffer.GAP, this.#gap);
  }

  load(kernel: Kernel): void {
    this.#cutRun += this.#scanned.slice(this.#taken);
    this.#scanned = readBuffer(kernel, this.#buffer);
    this.#taken = 0;
    this.#gap = kernel.get(this.#buffer + TextBuffer.GAP);
  }

  advance(progress: ProgressReader): void {
    const end = progress.field(this.#field);
    if (end < 0 || (end === this.#taken && this.#cutRun === "")) return;
    this.#add(this.#cutRun);
    this.#cutRun = "";
    this.#add(this.#scanned.slice(this.#taken, this.#taken = end));
  }

  #add(piece: string): void {
    const words = piece.trimEnd();
    if (words === "") this.#trailing += piece;
    else {
      this.text += this.text === "" ? words.trimStart() : this.#trailing + words;
      this.#trailing = piece.slice(words.length);
    }
  }
}
