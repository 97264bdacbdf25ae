/** A note is a box beside the text, such as a warning or a tip. */

import type { FlatDocument } from "../engine/_flat_document.ts";
import { findWithin, tagOf } from "./_relatives.ts";

export const NOTE_CLASSES = "admonition admonitionblock theme-admonition markdown-alert callout " +
  "custom-block notecard starlight-aside alert note tip hint important caution warning danger";
const MOST_ELEMENTS = 1000;

/** Whether an element with one of those classes is a note. A whole article may have the class `note`. */
export function isNoteBox(page: FlatDocument, element: number): boolean {
  return /^(?:div|aside|section|blockquote|details|dl|p)$/.test(tagOf(page, element)) &&
    findWithin(page, element, (inner) => /^h[12]$/.test(tagOf(page, inner))) < 0 &&
    page.end(element) - element < MOST_ELEMENTS;
}
