import { KNOWN_ELEMENTS } from "./elements/_element.ts";
import type { ElementName } from "./elements/_element_names.ts";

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
 * Every element of HTML, obsolete ones included. The parser gives these very objects, so compare with
 * `===`. An unknown or custom element is a new object each time: compare its `name`.
 *
 * @example
 * ```ts
 * import { Elements, HtmlParser } from "@bitloom/bitloom/html";
 * import { assertEquals } from "@std/assert";
 *
 * let images = 0;
 * new HtmlParser({ startElement: (element) => element === Elements.img ? images++ : 0 })
 *   .parse("<p><IMG src=a><img src=b>");
 * assertEquals(images, 2);
 * ```
 */
export const Elements: Readonly<Record<ElementName, ElementType>> = KNOWN_ELEMENTS;
