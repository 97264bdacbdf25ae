import { isSpace } from "./_characters.ts";
import { detach } from "./_detach.ts";

const NEEDS_WORK = /[\0-\r]| {2}/;
const UNCOLLAPSED = /[\t\n\f\r ]{2,}|[\t\n\f\r]/g;

/** Gathers runs of text, with white space collapsed within and between them, and trimmed. */
export class CollapsedText {
  #parts: string[] = [];
  /** What goes before the next word: nothing, a space or a newline. */
  #separator = "";
  #atLineStart = true;

  /** Parts the next word from the last by a space, or by a `"\n"`, which wins over a space. */
  separate(separator: " " | "\n"): void {
    if (this.#separator !== "\n") this.#separator = separator;
  }

  add(source: string, start: number, end: number): void {
    const first = start, last = end;
    while (start < end && isSpace(source.charCodeAt(start))) start++;
    if (start > first) this.separate(" ");
    if (start === end) return;
    while (isSpace(source.charCodeAt(end - 1))) end--;
    const words = source.slice(start, end);
    if (!NEEDS_WORK.test(words)) this.#append(words);
    else if (!words.includes("\0")) this.#append(words.replace(UNCOLLAPSED, " "));
    else {
      const shown = source.slice(first, last).replaceAll("\0", "");
      return this.add(shown, 0, shown.length);
    }
    if (end < last) this.separate(" ");
  }

  addVerbatim(text: string): void {
    if (text === "") return;
    this.#append(text);
    this.#atLineStart = text.endsWith("\n");
  }

  /** The text so far, in memory of its own. From here on nothing of the page is held. */
  toString(): string {
    if (this.#parts.length === 0) return "";
    const text = this.#parts.length === 1 ? detach(this.#parts[0]) : this.#parts.join("");
    this.#parts = [text];
    return text.trim();
  }

  #append(text: string): void {
    if (this.#separator !== "" && !this.#atLineStart) this.#parts.push(this.#separator);
    this.#parts.push(text);
    this.#separator = "";
    this.#atLineStart = false;
  }
}
