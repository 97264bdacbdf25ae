import { endsName, isSpace } from "./_characters.ts";
import { type Element, knownElement } from "./_element.ts";
import { findNamed, findPacked } from "./_element_table.ts";

const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;
/** The bit that capital letters lack, and NUL too. */
const LOWER_CASE = 0x20;

/** What a scan gives when its token does not end within the source. */
export const INCOMPLETE = -1;

/**
 * The tag last scanned, as index ranges: the standard's states from "tag name" to "self-closing start
 * tag". No string is made, and a quoted value is hopped over.
 */
export class Tag {
  source = "";
  element: Element = knownElement("html");
  selfClosing = false;
  /** Four indices for each attribute: the start and end of its name, and of its value. */
  readonly spans: number[] = [0, 0, 0, 0];
  spansEnd = 0;
  /** Whether the names of the attributes are known to need no normalizing. */
  hasPlainNames = true;
  /** Counts the scans, so that what was made of one tag is not taken for the next. */
  serial = 0;

  /** Scans the tag whose name starts at `nameStart` with `code`, and gives the index after its `>`. */
  scan(source: string, nameStart: number, code: number): number {
    const length = source.length;
    let at = nameStart;

    // Tag name state. The name is packed as `_element_table.ts` says.
    let head = 0, tail = 0, allBits = 0;
    do {
      head = head << 7 | tail >> 21;
      tail = (tail << 7 | code | (code >> 1 & LOWER_CASE)) & 0xfffffff;
      allBits |= code;
      if (++at >= length) return INCOMPLETE;
      code = source.charCodeAt(at);
    } while (code > GREATER_THAN || !endsName(code));
    const packed = at - nameStart <= 8 && allBits < 0x80 ? findPacked(head, tail) : null;
    this.element = packed ?? findNamed(source.slice(nameStart, at));
    if (code === GREATER_THAN) {
      this.selfClosing = false;
      this.spansEnd = 0;
      return at + 1;
    }
    return this.#scanAttributes(source, at, code);
  }

  #scanAttributes(source: string, at: number, code: number): number {
    const length = source.length;
    const spans = this.spans;
    let spansEnd = 0;
    let selfClosing = false;
    let commonBits = LOWER_CASE;
    while (code !== GREATER_THAN) {
      // Before attribute name state, and self-closing start tag state
      selfClosing = code === SLASH;
      if (selfClosing || isSpace(code)) {
        if (++at >= length) return INCOMPLETE;
        code = source.charCodeAt(at);
        continue;
      }

      // Attribute name state. Even "=" may be the first character.
      spans[spansEnd] = at;
      do {
        commonBits &= code;
        if (++at >= length) return INCOMPLETE;
        code = source.charCodeAt(at);
      } while (code > GREATER_THAN || !(code >= EQUALS || code === SLASH || isSpace(code)));
      spans[spansEnd + 1] = at;

      // After attribute name state
      while (isSpace(code)) {
        if (++at >= length) return INCOMPLETE;
        code = source.charCodeAt(at);
      }

      let valueStart = at, valueEnd = at;
      if (code === EQUALS) {
        // Before attribute value state
        do {
          if (++at >= length) return INCOMPLETE;
          code = source.charCodeAt(at);
        } while (isSpace(code));

        if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) {
          // Attribute value (double-quoted) and (single-quoted) states
          valueStart = at + 1;
          valueEnd = source.indexOf(code === DOUBLE_QUOTE ? '"' : "'", valueStart);
          at = valueEnd + 1;
          if (valueEnd < 0 || at >= length) return INCOMPLETE;
          code = source.charCodeAt(at);
        } else {
          // Attribute value (unquoted) state
          valueStart = at;
          while (code !== GREATER_THAN && !isSpace(code)) {
            if (++at >= length) return INCOMPLETE;
            code = source.charCodeAt(at);
          }
          valueEnd = at;
        }
      }
      spans[spansEnd + 2] = valueStart;
      spans[spansEnd + 3] = valueEnd;
      spansEnd += 4;
    }

    this.source = source;
    this.selfClosing = selfClosing;
    this.spansEnd = spansEnd;
    this.hasPlainNames = commonBits !== 0;
    this.serial++;
    return at + 1;
  }
}
