/** Puts blocks into their quotes, list items and footnotes. One of those is written only once it has content. */

import { tooLarge } from "../../../internal/errors.ts";

/** The characters that indents may add. */
const MOST_INDENTS = 4_000_000;
const NO_PARAGRAPH = /^(?:```|\$\$\n|#{1,6} |\| |---$)/;
const NOTE_INDENT = "    ";

export interface List {
  readonly isOrdered: boolean;
  /** The number of its next item. */
  number: number;
}

export interface Container {
  readonly parent: Container | undefined;
  readonly depth: number;
  /** An item has its list, and a footnote its label. A quote has neither. */
  readonly list?: List;
  readonly label?: string;
  /** The check box of an item. */
  task?: string;
  /** These two are known once it has content. `firstBlock` counts the blocks of the page. */
  number?: number;
  firstBlock?: number;
}

/** The most characters that containers add to one line. */
export function widthOf(container: Container | undefined): number {
  let width = 0;
  for (let it = container; it !== undefined; it = it.parent) {
    if (it.label !== undefined) width += `[^${it.label}]: `.length;
    else width += it.list?.isOrdered ? `${it.number}. `.length : 2;
    width += it.task?.length ?? 0;
  }
  return width;
}

interface Started {
  readonly container: Container;
  /** What its later lines start with. */
  readonly indent: string;
  /** The bullet, or the sign after the number. */
  readonly sign: string;
}

export class Layout {
  #text = "";
  /** The containers of the last block, from the outermost on. */
  #started: Started[] = [];
  #indents = 0;
  readonly #firstBlock: number;

  /** A layout that starts at a later block leaves out the items and footnotes that have begun before it. */
  constructor(firstBlock: number = 0) {
    this.#firstBlock = firstBlock;
  }

  write(block: string, container: Container | undefined): void {
    const path = this.#pathTo(container);
    const started = this.#started;
    let shared = 0;
    while (shared < path.length && started[shared]?.container === path[shared]) shared++;
    const before: Started | undefined = started[shared];
    started.length = shared;
    let start = started.at(-1)?.indent ?? "";
    if (this.#text !== "") {
      this.#text += isTight(block, path, shared, before) ? "\n" : `\n${start.trimEnd()}\n`;
    }
    for (let depth = shared; depth < path.length; depth++) {
      const sign = signOf(path[depth], depth === shared ? before : undefined);
      const [marker, indent] = markerOf(path[depth], sign);
      started.push({
        container: path[depth],
        sign,
        indent: (started.at(-1)?.indent ?? "") + indent,
      });
      start += marker;
    }
    // Only a paragraph can follow a check box.
    if (shared < path.length && !NO_PARAGRAPH.test(block)) start += container?.task ?? "";
    this.#countIndents(2 * start.length);
    // `- ---` would be one rule, and no item.
    const text = block === "---" && shared < path.length ? "___" : block;
    this.#text += start + this.#indent(text, started.at(-1)?.indent ?? "");
  }

  toString(): string {
    return this.#text;
  }

  #pathTo(container: Container | undefined): Container[] {
    const path: Container[] = [];
    for (let it = container; it !== undefined; it = it.parent) {
      const isQuote = it.list === undefined && it.label === undefined;
      if (isQuote || it.firstBlock! >= this.#firstBlock) path.push(it);
    }
    return path.reverse();
  }

  #countIndents(characters: number): void {
    this.#indents += characters;
    if (this.#indents <= MOST_INDENTS) return;
    throw tooLarge(`Cannot write Markdown with over ${MOST_INDENTS} characters of indents`);
  }

  #indent(block: string, indent: string): string {
    if (indent === "" || !block.includes("\n")) return block;
    for (let at = -1; (at = block.indexOf("\n", at + 1)) >= 0;) this.#countIndents(indent.length);
    return block.replace(
      /\n(?=(\n)?)/g,
      (_, isEmpty) => `\n${isEmpty ? indent.trimEnd() : indent}`,
    );
  }
}

/** No blank line goes between two items, or before a list within an item if that can end a paragraph. */
function isTight(block: string, path: Container[], shared: number, before?: Started): boolean {
  const { list, number } = path[shared] ?? {};
  if (list === undefined) return false;
  if (before?.container.list === list) return true;
  // micromark misreads a second marker, a fence or a heading in an item that ends a paragraph.
  const isPlain = shared + 1 === path.length && !/^(?:```|\$\$|#{1,6} )/.test(block);
  return isPlain && path[shared - 1]?.list !== undefined && (!list.isOrdered || number === 1);
}

/** A list with the sign of the list before it would be a part of that one. */
function signOf({ list }: Container, before: Started | undefined): string {
  if (list === undefined) return "";
  if (before?.container.list === list) return before.sign;
  const [usual, other] = list.isOrdered ? ".)" : "-*";
  return before?.sign === usual ? other : usual;
}

function markerOf(
  { list, label, number }: Container,
  sign: string,
): [first: string, later: string] {
  if (label !== undefined) return [`[^${label}]: `, NOTE_INDENT];
  if (list === undefined) return ["> ", "> "];
  const marker = `${list.isOrdered ? number : ""}${sign} `;
  return [marker, " ".repeat(marker.length)];
}
