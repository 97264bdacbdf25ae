import { isSpace } from "./_characters.ts";
import { detach } from "./_detach.ts";

const UNCOLLAPSED = /[\t\n\f\r ]{2,}|[\t\n\f\r]/g;

/** Gathers runs of text, with white space collapsed within and between them, and trimmed. */
export class CollapsedText {
  #parts: string[] = [];
  /** What goes before the next word: nothing, a space or a newline. */
  #separator = "";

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
    if (words.includes("\0")) {
      const shown = source.slice(first, last).replaceAll("\0", "");
      return this.add(shown, 0, shown.length);
    }
    this.addVerbatim(words.replace(UNCOLLAPSED, " "));
    if (end < last) this.separate(" ");
  }

  addVerbatim(text: string): void {
    if (text === "") return;
    const separator = this.#separator;
    if (separator !== "" && this.#parts.at(-1)?.endsWith("\n") === false) {
      this.#parts.push(separator);
    }
    this.#parts.push(text);
    this.#separator = "";
  }

  /** The text so far, in memory of its own. From here on nothing of the page is held. */
  toString(): string {
    if (this.#parts.length === 0) return "";
    const text = this.#parts.length === 1 ? detach(this.#parts[0]) : this.#parts.join("");
    this.#parts = [text];
    return text.trim();
  }
}
