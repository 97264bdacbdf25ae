/**
 * Follows which elements are HTML, by the standard's "rules for parsing tokens in foreign
 * content", and writes the answer into each tag. Only in HTML do `title`, `style` and `script` hold raw
 * text, and only outside it is a CDATA section real.
 *
 * Within `svg` and `math` there is a stack. Outside, where a browser has a tree, there is only a count of
 * the open elements of each name. It tells a stray end tag from one that closes an ancestor of the `svg`.
 */

import { get, type i32, set } from "../../../internal/kernel/_memory.ts";
import { layOut, WORD } from "../../../internal/layout.ts";
import { At, Name } from "../../abi/_memory_map.ts";
import { Flag, NameRecord, Token } from "../../abi/_records.ts";
import { Category, Trait } from "../../abi/_traits.ts";
import { endOf, extend, setEnd, startOf } from "../primitives/_buffers.ts";
import { hasTrait, isIn, traitsOf } from "../primitives/_names.ts";
import { hasAttribute, keywordOf } from "./_attribute_lookup.ts";
import { addFlags, flagsOf } from "./_tape.ts";

/** An open element on the stack. */
const ForeignEntry = layOut({
  ELEMENT: WORD,
  /** The id of `html`, `svg` or `math`. */
  NAMESPACE: WORD,
  /** Whether start tags within it are HTML: it is HTML itself, or an integration point. */
  HOLDS_HTML: WORD,
  /** The depths of the nearest ones at or below it, or 0. They keep each end tag constant time. */
  SAME_NAME: WORD,
  NEAREST_HTML: WORD,
  SCOPE_BOUNDARY: WORD,
});

/** A field of the current element. The stack must not be empty. */
function current(field: i32): i32 {
  return get(endOf(At.FOREIGN_STACK) - ForeignEntry.SIZE + field);
}

/** Whether the current element is a foreign one that is not an integration point. */
export function isForeign(): boolean {
  return get(At.FOREIGN_DEPTH) > 0 && current(ForeignEntry.HOLDS_HTML) === 0;
}

/**
 * Takes a start tag, and sets its `DEPTH` and its flags `IS_HTML` and `IS_EMPTY`.
 * @inline
 */
export function followStartTag(tag: i32, element: i32): void {
  const isUnusual = get(At.FOREIGN_DEPTH) | get(At.IS_XHTML) |
    traitsOf(element) & Trait.FOREIGN_ROOT;
  if (isUnusual !== 0) addFlags(tag, flagsOfStartTag(tag, element));
  else {
    set(element + NameRecord.OPEN_OUTSIDE, get(element + NameRecord.OPEN_OUTSIDE) + 1);
    addFlags(tag, Flag.IS_HTML);
  }
  set(tag + Token.DEPTH, get(At.FOREIGN_DEPTH));
}

/**
 * Takes an end tag, and sets its `DEPTH` and its flag `WAS_OPEN`.
 * @inline
 */
export function followEndTag(tag: i32, element: i32): void {
  const open = get(element + NameRecord.OPEN_OUTSIDE);
  if (open > 0) addFlags(tag, Flag.WAS_OPEN);
  if (get(At.FOREIGN_DEPTH) === 0 || endWithin(element)) {
    if (open > 0) set(element + NameRecord.OPEN_OUTSIDE, open - 1);
  }
  set(tag + Token.DEPTH, get(At.FOREIGN_DEPTH));
}

function flagsOfStartTag(tag: i32, element: i32): i32 {
  const isHtml = startWithin(tag, element);
  const isEmpty = (flagsOf(tag) & Flag.SELF_CLOSING) !== 0 && (!isHtml || get(At.IS_XHTML) !== 0);
  return (isHtml ? Flag.IS_HTML : 0) | (isEmpty ? Flag.IS_EMPTY : 0);
}

/** Tells whether the start tag makes an HTML element. */
function startWithin(tag: i32, element: i32): boolean {
  let namespace = hasTrait(element, Trait.FOREIGN_ROOT) ? element : Name.HTML;
  if (get(At.FOREIGN_DEPTH) > 0 && !takesAsHtml(element)) {
    if (breaksOut(tag, element)) closeForeignElements();
    else namespace = current(ForeignEntry.NAMESPACE);
  }
  if (namespace !== Name.HTML) {
    if ((flagsOf(tag) & Flag.SELF_CLOSING) === 0) {
      push(element, namespace, isIntegrationPoint(tag, element, namespace));
    }
  } else if (get(At.FOREIGN_DEPTH) > 0) startHtml(element);
  else set(element + NameRecord.OPEN_OUTSIDE, get(element + NameRecord.OPEN_OUTSIDE) + 1);
  return namespace === Name.HTML;
}

/** HTML within an integration point, with the commonest of the end tags that a browser implies. */
function startHtml(element: i32): void {
  if (isIn(element, Category.DOCUMENT_PART)) return;
  if (hasTrait(element, Trait.TABLE_PART) && get(Name.TABLE + NameRecord.INNERMOST_HTML) === 0) {
    return;
  }
  if (isIn(element, Category.CLOSES_PARAGRAPH)) closeInScope(Name.P);
  const parent = current(ForeignEntry.ELEMENT);
  const isSibling = parent === element || (isDefinitionPart(parent) && isDefinitionPart(element));
  if (
    isSibling && current(ForeignEntry.NAMESPACE) === Name.HTML &&
    isIn(element, Category.CLOSES_SIBLING)
  ) {
    closeInScope(parent);
  }
  if (!hasTrait(element, Trait.VOID)) push(element, Name.HTML, true);
}

function isDefinitionPart(element: i32): boolean {
  return element === Name.DD || element === Name.DT;
}

/** Tells whether the end tag belongs to an element outside `svg` and `math`. */
function endWithin(element: i32): boolean {
  if (element === Name.P || element === Name.BR) {
    closeForeignElements();
    if (get(At.FOREIGN_DEPTH) === 0) return true;
  }
  const foreign = get(element + NameRecord.INNERMOST_FOREIGN);
  if (foreign > current(ForeignEntry.NEAREST_HTML)) {
    closeFrom(foreign);
    return false;
  }

  // The rules for HTML. An integration point stops any end tag but those of tables and templates.
  const isUnstoppable = hasTrait(element, Trait.TABLE_PART) || element === Name.TABLE ||
    element === Name.TEMPLATE;
  const html = get(element + NameRecord.INNERMOST_HTML);
  if (html > 0) {
    if (isUnstoppable || html > current(ForeignEntry.SCOPE_BOUNDARY)) closeFrom(html);
    return false;
  }
  const closesAll = (isUnstoppable || current(ForeignEntry.SCOPE_BOUNDARY) === 0) &&
    get(element + NameRecord.OPEN_OUTSIDE) > 0 && !hasTrait(element, Trait.VOID) &&
    element !== Name.HTML && element !== Name.HEAD && element !== Name.BODY &&
    element !== Name.FORM;
  if (closesAll) closeFrom(1);
  return closesAll;
}

function innermostField(namespace: i32): i32 {
  return namespace === Name.HTML ? NameRecord.INNERMOST_HTML : NameRecord.INNERMOST_FOREIGN;
}

function push(element: i32, namespace: i32, holdsHtml: boolean): void {
  const depth = get(At.FOREIGN_DEPTH) + 1;
  let nearestHtml = depth > 1 ? current(ForeignEntry.NEAREST_HTML) : 0;
  let scopeBoundary = depth > 1 ? current(ForeignEntry.SCOPE_BOUNDARY) : 0;
  if (namespace === Name.HTML) nearestHtml = depth;
  else if (holdsHtml || isAnnotation(element, namespace)) scopeBoundary = depth;
  const entry = extend(At.FOREIGN_STACK, ForeignEntry.SIZE);
  const innermost = element + innermostField(namespace);
  set(entry + ForeignEntry.ELEMENT, element);
  set(entry + ForeignEntry.NAMESPACE, namespace);
  set(entry + ForeignEntry.HOLDS_HTML, holdsHtml ? 1 : 0);
  set(entry + ForeignEntry.SAME_NAME, get(innermost));
  set(entry + ForeignEntry.NEAREST_HTML, nearestHtml);
  set(entry + ForeignEntry.SCOPE_BOUNDARY, scopeBoundary);
  set(innermost, depth);
  set(At.FOREIGN_DEPTH, depth);
}

function closeInScope(element: i32): void {
  const depth = get(element + NameRecord.INNERMOST_HTML);
  if (depth > current(ForeignEntry.SCOPE_BOUNDARY)) closeFrom(depth);
}

function closeForeignElements(): void {
  while (isForeign()) closeFrom(get(At.FOREIGN_DEPTH));
}

/** Closes the element at `depth`, and all within it. */
function closeFrom(depth: i32): void {
  for (let open = get(At.FOREIGN_DEPTH); open >= depth; open--) {
    set(
      current(ForeignEntry.ELEMENT) + innermostField(current(ForeignEntry.NAMESPACE)),
      current(ForeignEntry.SAME_NAME),
    );
    setEnd(At.FOREIGN_STACK, startOf(At.FOREIGN_STACK) + (open - 1) * ForeignEntry.SIZE);
  }
  set(At.FOREIGN_DEPTH, depth - 1);
}

function isAnnotation(element: i32, namespace: i32): boolean {
  return namespace === Name.MATH && element === Name.ANNOTATION_XML;
}

/** The "tree construction dispatcher", for a start tag. */
function takesAsHtml(element: i32): boolean {
  const holdsHtml = current(ForeignEntry.HOLDS_HTML) !== 0;
  if (isAnnotation(current(ForeignEntry.ELEMENT), current(ForeignEntry.NAMESPACE))) {
    return holdsHtml || element === Name.SVG;
  }
  const staysMath = element === Name.MGLYPH || element === Name.MALIGNMARK;
  return holdsHtml && !(staysMath && current(ForeignEntry.NAMESPACE) === Name.MATH);
}

function breaksOut(tag: i32, element: i32): boolean {
  if (element !== Name.FONT) return isIn(element, Category.BREAKS_OUT);
  return hasAttribute(tag, Name.COLOR) || hasAttribute(tag, Name.FACE) ||
    hasAttribute(tag, Name.SIZE);
}

function isIntegrationPoint(tag: i32, element: i32, namespace: i32): boolean {
  if (isAnnotation(element, namespace)) {
    const encoding = keywordOf(tag, Name.ENCODING);
    return encoding === Name.TEXT_HTML || encoding === Name.APPLICATION_XHTML_XML;
  }
  const isSvg = namespace === Name.SVG;
  return isIn(element, isSvg ? Category.SVG_INTEGRATION_POINT : Category.MATH_INTEGRATION_POINT);
}
