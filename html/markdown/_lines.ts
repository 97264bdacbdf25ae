/** Writes blocks within quotes and list items. A quote or an item is written only once it has content. */

import { tooLarge } from "../../internal/errors.ts";

/** Deeper quotes and items become plain blocks, because every line repeats the indent of each. */
const MAX_NESTING = 24;
/** The characters that indents may add. */
const MOST_INDENTS = 4_000_000;

export class List {
  readonly isOrdered: boolean;
  number: number;
  /** The bullet, or the sign after the number. */
  sign = "";

  constructor(isOrdered: boolean, start: number = 1) {
    this.isOrdered = isOrdered;
    this.number = start;
  }
}

/** A quote, or an item of `list`. */
interface Container {
  readonly list: List | undefined;
  /** What its lines start with. It is known once it has started. */
  indent: string;
}

export class Lines {
  #text = "";
  readonly #containers: Container[] = [];
  /** The number of containers that have started, and of those that are too deep. */
  #started = 0;
  #ignored = 0;
  #indents = 0;
  /** The outermost item that has ended since the last block. */
  #ended: { item: Container; depth: number } | undefined;

  /** Opens an item of a list, or without one, a quote. */
  open(list?: List): void {
    if (this.#containers.length === MAX_NESTING) this.#ignored++;
    else this.#containers.push({ list, indent: "" });
  }

  /** Goes back into the last item of `list`, for a list that stands beside that item. Gives `false` if it cannot. */
  reopen(list: List): boolean {
    const ended = this.#ended, depth = this.#containers.length;
    if (ended?.item.list !== list || ended.depth !== depth || this.#started < depth) return false;
    this.#started = this.#containers.push(ended.item);
    this.#ended = undefined;
    return true;
  }

  close(): void {
    if (this.#ignored > 0) return void this.#ignored--;
    const item = this.#containers.pop()!, depth = this.#containers.length;
    if (this.#started <= depth) return;
    this.#started = depth;
    this.#ended = { item, depth };
  }

  /** `- ---` would be one rule, and no item. */
  writeRule(): void {
    this.write(this.#started < this.#containers.length ? "___" : "---");
  }

  write(block: string): void {
    const containers = this.#containers;
    let start = containers[this.#started - 1]?.indent ?? "";
    if (this.#text !== "") this.#text += this.#isTight(block) ? "\n" : `\n${start.trimEnd()}\n`;
    for (; this.#started < containers.length; this.#started++) {
      const container = containers[this.#started],
        marker = container.list ? this.#marker(container.list) : "> ";
      container.indent = (containers[this.#started - 1]?.indent ?? "") +
        (container.list ? " ".repeat(marker.length) : marker);
      start += marker;
    }
    const indent = containers.at(-1)?.indent;
    this.#countIndents(2 * start.length);
    this.#text += start + (indent === undefined ? block : this.#indent(block, indent));
    this.#ended = undefined;
  }

  toString(): string {
    return this.#text;
  }

  /** No blank line goes between two items, or before a list within an item if that can end a paragraph. */
  #isTight(block: string): boolean {
    const list = this.#containers[this.#started]?.list;
    if (list === undefined) return false;
    if (this.#ended?.item.list === list) return true;
    // micromark misreads a second marker or a fence in an item that ends a paragraph.
    const isPlain = this.#started + 1 === this.#containers.length && !block.startsWith("```");
    return isPlain && this.#containers[this.#started - 1]?.list !== undefined &&
      (!list.isOrdered || list.number === 1);
  }

  #marker(list: List): string {
    const before = this.#ended?.depth === this.#started ? this.#ended.item.list : undefined;
    if (before !== list) {
      // A list with the sign of the list before it would be a part of that one.
      const [usual, other] = list.isOrdered ? ".)" : "-*";
      list.sign = before?.sign === usual ? other : usual;
    }
    return `${list.isOrdered ? list.number++ : ""}${list.sign} `;
  }

  #countIndents(characters: number): void {
    this.#indents += characters;
    if (this.#indents <= MOST_INDENTS) return;
    throw tooLarge(`Cannot write Markdown with over ${MOST_INDENTS} characters of indents`);
  }

  #indent(block: string, indent: string): string {
    if (!block.includes("\n")) return block;
    for (let at = -1; (at = block.indexOf("\n", at + 1)) >= 0;) this.#countIndents(indent.length);
    return block.replace(
      /\n(?=(\n)?)/g,
      (_, isEmpty) => `\n${isEmpty ? indent.trimEnd() : indent}`,
    );
  }
}
