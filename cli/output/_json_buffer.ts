import { toJson } from "./_text.ts";

/** At this size, a write or a message costs little beside the work that filled it. */
const FULL = 256 * 1024;
const MOST_BYTES_IN_A_CHAR = 3;
/** The length of `\u001b`. */
const LONGEST_ESCAPE = 6;
/** For a shorter string, `JSON.stringify` is faster than the calls that `#addEscaped` needs. */
const LONG_STRING = 256;

const encoder = new TextEncoder();
const escapeOf = (code: number): Uint8Array =>
  encoder.encode(toJson(String.fromCharCode(code)).slice(1, -1));
const ESCAPES = Array.from({ length: 0xc0 }, (_, code) => escapeOf(code));

/** A value that is already written as JSON. */
export class Json {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Takes addresses as `URL` writes them. They are printable ASCII, so few lists need any escape. */
  static ofUrls(urls: string[]): Json {
    const joined = urls.join('","');
    const isPlain = urls.length > 0 && !joined.includes("\\") &&
      !urls.some((url) => url.includes('"'));
    return new Json(isPlain ? `["${joined}"]` : toJson(urls));
  }
}

/**
 * Gathers JSON Lines as UTF-8, byte for byte as `toJson` writes them. It escapes long strings after they are
 * encoded, which is faster. It reuses its memory, because such garbage is collected late.
 */
export class JsonBuffer {
  #bytes = new Uint8Array(0);
  #size = 0;
  #scratch = new Uint8Array(0);

  get isEmpty(): boolean {
    return this.#size === 0;
  }

  get isFull(): boolean {
    return this.#size >= FULL;
  }

  /** Adds a line for an object that has at least one member, and none that is `undefined`. */
  add(record: object): void {
    let pending = "", separator = "{";
    for (const [key, value] of Object.entries(record)) {
      pending += `${separator}${toJson(key)}:`;
      separator = ",";
      if (typeof value === "string" && value.length >= LONG_STRING && isWellFormed(value)) {
        this.#addPlain(`${pending}"`);
        this.#addEscaped(value);
        pending = '"';
      } else {
        pending += value instanceof Json ? value.text : toJson(value);
      }
    }
    this.#addPlain(`${pending}}\n`);
  }

  /** Gives the lines, and goes on in `next`. Without `next`, later lines overwrite the result. */
  take(next: ArrayBuffer = this.#bytes.buffer): Uint8Array<ArrayBuffer> {
    const lines = this.#bytes.subarray(0, this.#size);
    this.#bytes = new Uint8Array(next);
    this.#size = 0;
    return lines;
  }

  #addPlain(json: string): void {
    this.#reserve(MOST_BYTES_IN_A_CHAR * json.length);
    this.#size += encoder.encodeInto(json, this.#bytes.subarray(this.#size)).written;
  }

  #addEscaped(text: string): void {
    const room = MOST_BYTES_IN_A_CHAR * text.length + 4;
    if (this.#scratch.length < room) this.#scratch = new Uint8Array(2 * room);
    const source = this.#scratch, end = encoder.encodeInto(text, source).written;
    // A quote ends the inner loop, which then needs no other test.
    source[end] = 0x22;
    this.#reserve(LONGEST_ESCAPE * text.length + 4);
    const target = this.#bytes,
      from = new DataView(source.buffer),
      to = new DataView(target.buffer);
    let at = 0, size = this.#size;
    for (;;) {
      let marks: number;
      do {
        const word = from.getInt32(at, true);
        to.setInt32(size, word, true);
        marks = markSuspects(word);
        at += 4;
        size += 4;
      } while (marks === 0);
      const excess = 1 + (Math.clz32(marks & -marks) >> 3);
      at -= excess;
      size -= excess;
      if (at === end) break;

      const first = source[at++];
      let escape: Uint8Array;
      if (first < 0x80) escape = ESCAPES[first];
      else if (first === 0xc2) escape = ESCAPES[source[at++]];
      else if (first === 0xe2 && isLayoutControl(codeAfterE2(source, at))) {
        escape = escapeOf(codeAfterE2(source, at));
        at += 2;
      } else {
        size++;
        continue;
      }
      for (let i = 0; i < escape.length; i++) target[size++] = escape[i];
    }
    this.#size = size;
  }

  #reserve(more: number): void {
    if (this.#size + more <= this.#bytes.length) return;
    const larger = new Uint8Array(Math.max(this.#size + more, 2 * this.#bytes.length));
    larger.set(this.#bytes.subarray(0, this.#size));
    this.#bytes = larger;
  }
}

function isWellFormed(text: string): boolean {
  return (text as unknown as { isWellFormed(): boolean }).isWellFormed();
}

/** Sets the top bit of the first byte that is a control character, `"`, `\`, 0x7f, 0xc2 or 0xe2. */
function markSuspects(word: number): number {
  const ONES = 0x01010101;
  const quotes = word ^ 0x22222222, backslashes = word ^ 0x5c5c5c5c, deletes = word ^ 0x7f7f7f7f;
  const leads = (word | 0x20202020) ^ 0xe2e2e2e2;
  const inAscii = (word - 0x20202020) | (quotes - ONES) | (backslashes - ONES) | (deletes - ONES);
  return ((inAscii & ~word) | ((leads - ONES) & ~leads)) & 0x80808080;
}

function codeAfterE2(bytes: Uint8Array, at: number): number {
  return 0x2000 | (bytes[at] & 0x3f) << 6 | bytes[at + 1] & 0x3f;
}

function isLayoutControl(code: number): boolean {
  return (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}
