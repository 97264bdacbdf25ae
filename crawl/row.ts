import type { ContentOptions } from "../html/mod.ts";
import type { HtmlEntry, PageEntry } from "./fields/_entry.ts";
import type { Field, FieldTable } from "./fields/_table.ts";
import type { Page, PageInput } from "./page.ts";
import type { ProblemOptions } from "./problem.ts";

/** The fields of a row, unless others are asked for. */
export type DefaultField = "url" | "title" | "text" | "links";

/** The options that choose the main content, and its form. */
export type ContentChoice = Pick<ContentOptions, "include" | "exclude" | "links" | "images">;

/** Which fields a row has. `F` has their names, and `S` those of `select`. */
export interface RowOptions<F extends string = Field, S extends string = string>
  extends ContentChoice, ProblemOptions {
  /** The fields, in order. It may also name those of `select`. The default is `url`, `title`, `text` and `links`. */
  fields?: readonly F[];
  /**
   * Fields of your own, by name. Each is an array with the `innerText` of each match of a CSS selector.
   * `"a@href"` gives an attribute instead. Such a name wins over a built-in field.
   */
  select?: Readonly<Record<S, string>>;
  /** The greatest length of a chunk. The default is 2,000. */
  maxLength?: number;
  /**
   * With `true`, a page has no row if it says `noindex`, `none` or `noai` to all crawlers, or if it reserves text
   * and data mining. `onProblem` gets an `"opted-out page"` for it.
   */
  obeyRobots?: boolean;
}

/**
 * It is `null` if a page of the type `P` may come without HTML.
 *
 * @internal
 */
export type Unknown<P extends PageInput> = null extends P["html"] ? null : never;

/** The value of a field for a page of the type `P`. */
export type FieldValue<F extends Field, P extends PageInput = Page> = FieldTable[F] extends
  HtmlEntry<infer Value> ? Value | Unknown<P>
  : FieldTable[F] extends PageEntry<infer Value> ? Value
  : never;

/** The fields `F` and the selections `S` of a page. It equals the command's line after `JSON.parse`. */
export type Row<
  F extends string = DefaultField,
  S extends string = never,
  P extends PageInput = Page,
> = {
  [Name in F | S]: Name extends S ? (string | null)[] | Unknown<P> : FieldValue<Name & Field, P>;
};
