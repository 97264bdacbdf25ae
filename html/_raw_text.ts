import { codeAt, endsName, matchesAt } from "./_characters.ts";
import type { TextMode } from "./_element.ts";
import { INCOMPLETE } from "./_tag.ts";

const EXCLAMATION_MARK = 0x21;
const SLASH = 0x2f;

/** `</textarea>` is the longest marker that a cut between chunks can spoil. */
const LONGEST_MARKER = 11;
const MARKERS_IN_ESCAPE = /-->|<\/?script[\t\n\f\r />]/gi;

/**
 * Finds the end of text in which markup means nothing: the standard's RCDATA, RAWTEXT, PLAINTEXT, CDATA
 * section and script data states. A search that runs out of source can go on in the next chunk.
 */
export class RawText {
  /** After a search that was incomplete: where in that source the next must start. */
  resumeAt = 0;
  /** In a script: 1 after `<!--`, and 2 after a `<script>` within that, which `</script>` only undoes. */
  #escapes = 0;

  /** The index of the marker that ends the content of the element `name`. */
  findEnd(source: string, start: number, mode: TextMode, name: string): number {
    this.resumeAt = Math.max(start, source.length - LONGEST_MARKER);
    if (mode === "script") return this.#findScriptEnd(source, start);
    if (mode === "cdata section") return source.indexOf("]]>", start);
    if (mode === "plaintext") return INCOMPLETE;
    let at = source.indexOf("<", start);
    while (at >= 0 && !isEndTag(source, at, name)) at = source.indexOf("<", at + 1);
    return at;
  }

  #findScriptEnd(source: string, at: number): number {
    for (;;) {
      if (this.#escapes === 0) {
        at = source.indexOf("<", at);
        if (at < 0 || isEndTag(source, at, "script")) return at;
        at++;
        if (codeAt(source, at) !== EXCLAMATION_MARK || !source.startsWith("!--", at)) continue;
        // The search goes on before the dashes, because "<!-->" ends the escape at once.
        this.#escapes = 1;
      } else {
        MARKERS_IN_ESCAPE.lastIndex = at;
        const match = MARKERS_IN_ESCAPE.exec(source);
        if (match === null) return INCOMPLETE;
        const kind = match[0][1];
        const endsScript = kind === "/" && this.#escapes === 1;
        this.#escapes = kind === "-" || endsScript ? 0 : kind === "/" ? 1 : 2;
        if (endsScript) return match.index;
        at = MARKERS_IN_ESCAPE.lastIndex;
      }
      // A marker that has had its effect must not be met again.
      this.resumeAt = Math.max(this.resumeAt, at);
    }
  }
}

/** Whether the `<` at `at` starts what the standard calls an appropriate end tag. */
function isEndTag(source: string, at: number, name: string): boolean {
  const nameEnd = at + 2 + name.length;
  return nameEnd < source.length && source.charCodeAt(at + 1) === SLASH &&
    matchesAt(source, at + 2, name) && endsName(source.charCodeAt(nameEnd));
}
