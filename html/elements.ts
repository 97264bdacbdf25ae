import type { ElementName } from "./abi/_elements.ts";
import { KNOWN_ELEMENTS } from "./engine/_element.ts";

/** A kind of element. As a string, and in JSON, it is its name. */
export interface ElementType {
  /** The name, in lower case. */
  readonly name: string;
  /** Whether the element has no content and no end tag, as `br`. */
  readonly isVoid: boolean;
  /** Whether a browser lays it out as a block, a row, a cell or a line break. */
  readonly breaksFlow: boolean;
}

/**
 * Every element of HTML, obsolete ones included. The parser passes these same objects, so compare with
 * `===`. An unknown or custom element is a new object each time: compare its `name`.
 *
 * @example
 * ```js
 * import { Elements, HtmlParser } from "@bitloom/bitloom/html";
 *
 * let images = 0;
 * new HtmlParser({
 *   startElement(element) {
 *     if (element === Elements.img) images++;
 *   },
 * }).parse("<p><IMG src=a><img src=b>");
 * console.log(images); // => 2
 * ```
 */
export const Elements: Readonly<Record<ElementName, ElementType>> = KNOWN_ELEMENTS;
