/** The header sections of WARC and of HTTP, which have one syntax. */

import { latin1 } from "../../internal/bytes.ts";
import { wrongType } from "../../internal/checks.ts";
import { showAs } from "../../internal/inspect.ts";
import { CR, LF } from "../lines/_find_breaks.ts";
import type { Fields } from "../warc.ts";

export const MAX_HEADER_SIZE = 0x100000; // 1 MiB

let utf8: TextDecoder | undefined;

/** The index after the first blank line that follows a line feed at or after `from`, or -1. */
export function findHeaderEnd(bytes: Uint8Array, from: number = 0): number {
  for (let at = from; (at = bytes.indexOf(LF, at) + 1) > 0;) {
    // A server that writes CRLF in text mode sends two CRs.
    if (bytes[at] === CR) at += bytes[at + 1] === CR ? 2 : 1;
    if (bytes[at] === LF) return at + 1;
  }
  return -1;
}

/**
 * Headers should be UTF-8. A line that is not is read as Latin-1, which loses no byte. `isClear` says that the
 * text is surely the UTF-8 of the bytes.
 */
export function decodeHeader(bytes: Uint8Array): { text: string; isClear: boolean } {
  const whole = (utf8 ??= new TextDecoder()).decode(bytes);
  if (!whole.includes("\ufffd")) return { text: whole, isClear: true };

  const strict = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(LF, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    try {
      text += strict.decode(line);
    } catch {
      text += latin1(line);
    }
  }
  return { text, isClear: false };
}

/** The fields after the first line of a header section. A line without a colon is ignored. */
export class FieldList implements Fields {
  readonly #names: string[] = [];
  readonly #values: string[] = [];
  readonly #stored: Uint8Array | undefined;

  /** `stored` has the bytes of the section, if its text does not give them back. */
  constructor(section: string, stored?: Uint8Array) {
    this.#stored = stored;
    const values = this.#values;
    for (let start = section.indexOf("\n") + 1, end; start > 0; start = end + 1) {
      end = section.indexOf("\n", start);
      const line = section.slice(start, end < 0 ? undefined : end);
      const colon = line.indexOf(":");
      if ((line[0] === " " || line[0] === "\t") && values.length > 0) {
        const first = values.pop()!;
        const more = trim(line, 0);
        values.push(first === "" || more === "" ? first + more : `${first} ${more}`);
      } else if (colon > 0) {
        this.#names.push(line.slice(0, colon).trim());
        values.push(trim(line, colon + 1));
      }
    }
  }

  /** The bytes after the first line, if the fields would change when they are written as UTF-8. */
  static storedBytesOf(fields: Fields): Uint8Array | undefined {
    const stored = fields instanceof FieldList ? fields.#stored : undefined;
    return stored?.subarray(stored.indexOf(LF) + 1);
  }

  get(name: string): string | null {
    return this.#values[this.#indexOf(name, 0)] ?? null;
  }

  getAll(name: string): string[] {
    const found: string[] = [];
    for (let i = -1; (i = this.#indexOf(name, i + 1)) < this.#names.length;) {
      found.push(this.#values[i]);
    }
    return found;
  }

  [Symbol.iterator](): Iterator<[string, string]> {
    return this.toJSON().values();
  }

  toJSON(): [string, string][] {
    return this.#names.map((name, i) => [name, this.#values[i]]);
  }

  static readonly #shown = /* @__PURE__ */ showAs(this, (fields) => [...fields]);

  /** Gives the number of fields if there is no such name. */
  #indexOf(name: string, from: number): number {
    if (typeof name !== "string") throw wrongType(name, "a field name", "a string");
    const names = this.#names;
    for (; from < names.length; from++) {
      const other = names[from];
      if (other.length !== name.length) continue;
      if (other === name || other.toLowerCase() === name.toLowerCase()) break;
    }
    return from;
  }
}

/** `String.prototype.trim` would also take the no-break space from the end of an address. */
function trim(line: string, start: number): string {
  const isSpace = (unit: number): boolean => unit === 0x20 || unit === 0x09 || unit === CR;
  let end = line.length;
  while (start < end && isSpace(line.charCodeAt(start))) start++;
  while (start < end && isSpace(line.charCodeAt(end - 1))) end--;
  return line.slice(start, end);
}
