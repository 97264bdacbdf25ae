/** The kinds of entry in the table of fields. */

import type { Utf8Value } from "../json/_utf8_value.ts";
import type { Page } from "../page.ts";
import type { PageParts, Part } from "./_page_parts.ts";

/**
 * What the table says of any field.
 *
 * @internal
 */
export interface Entry<Value> {
  /** `"page"` is of the whole page, `"content"` of its main content, and `"origin"` of where it came from. */
  readonly group: "page" | "content" | "origin";
  /** A few words for a list of the fields. */
  readonly about: string;
  /** Whether a value in a line of JSON is this field. Any other goes to `extra`. */
  readonly accepts: (value: unknown) => value is NonNullable<Value>;
}

/**
 * A field that is made from the HTML.
 *
 * @internal
 */
export interface HtmlEntry<Value> extends Entry<Value> {
  /** What `fromHtml` reads. It decides what is parsed, and the limits of a page. */
  readonly needs: readonly Part[];
  readonly fromHtml: (parts: PageParts, page: Page) => Value | Utf8Value;
  /** For a page without HTML, what its other fields show of this one. Without it, the field is `null`. */
  readonly fromKnown?: (page: Page, parts: PageParts) => Value | null;
}

/**
 * A field that the input gives.
 *
 * @internal
 */
export interface PageEntry<Value> extends Entry<Value> {
  readonly fromPage: (page: Page) => Value;
}

export function isString(value: unknown): value is string {
  return typeof value === "string";
}

export function isNumber(value: unknown): value is number {
  return typeof value === "number";
}

export function isStringOrNumber(value: unknown): value is string | number {
  return isString(value) || isNumber(value);
}

export function isBoolean(value: unknown): value is boolean {
  return typeof value === "boolean";
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isStrings(value: unknown): value is string[] {
  return Array.isArray(value) && value.every(isString);
}

/** Whether it is a list of objects that each have a string under `key`. */
export function isListWith(value: unknown, key: string): boolean {
  return Array.isArray(value) && value.every((item) => isObject(item) && isString(item[key]));
}
