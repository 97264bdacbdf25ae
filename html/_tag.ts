import {
  DOUBLE_QUOTE,
  endsName,
  EQUALS,
  GREATER_THAN,
  isSpace,
  SINGLE_QUOTE,
  SLASH,
} from "./_characters.ts";
import { type Element, findElement, hashStep, KNOWN_ELEMENTS } from "./_element.ts";

/** What a scan gives when its token does not end within the source. */
export const INCOMPLETE = -1;

/**
 * The tag last scanned, as index ranges: the standard's states from "tag name" to "self-closing start
 * tag". No string is made, and a quoted value is hopped over.
 */
export class Tag {
  source = "";
  element: Element = KNOWN_ELEMENTS.html;
  selfClosing = false;
  /** Four indices for each attribute: the start and end of its name, and of its value. */
  readonly spans: number[] = [0, 0, 0, 0];
  spansEnd = 0;
  /** Counts the scans, so that what was made of one tag is not taken for the next. */
  serial = 0;

  /** Scans the tag whose name starts at `nameStart`, and gives the index after its `>`. */
  scan(source: string, nameStart: number): number {
    const length = source.length;
    let at = nameStart;
    let code = source.charCodeAt(at);

    // Tag name state
    let hash = 0;
    do {
      hash = hashStep(hash, code);
      if (++at >= length) return INCOMPLETE;
      code = source.charCodeAt(at);
    } while (!endsName(code));
    const nameEnd = at;

    const spans = this.spans;
    let spansEnd = 0;
    let selfClosing = false;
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
        if (++at >= length) return INCOMPLETE;
        code = source.charCodeAt(at);
      } while (code > GREATER_THAN || (code !== EQUALS && !endsName(code)));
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
    this.element = findElement(source, nameStart, nameEnd, hash);
    this.selfClosing = selfClosing;
    this.spansEnd = spansEnd;
    this.serial++;
    return at + 1;
  }
}
