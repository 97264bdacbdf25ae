import { PageParts, type Part } from "./fields/_page_parts.ts";
import { findOptOut, robotsOfRow } from "./fields/_robots.ts";
import { Selector } from "./fields/_selector.ts";
import { type Column, toRowSettings } from "./fields/_settings.ts";
import { type Field, TABLE } from "./fields/_table.ts";
import { createLineWriter, toJsonValue } from "./json/_json_line.ts";
import { detectWithHint } from "./language/_detect.ts";
import type { Page, PageInput } from "./page.ts";
import { readWithin } from "./pages/_guard.ts";
import { DOCUMENT_LIMITS, PAGE_LIMITS, type PageLimits } from "./pages/_limits.ts";
import { problemAt, type Report } from "./pages/_problems.ts";
import { checkPage } from "./pages/_to_page.ts";
import type { DefaultField, Row, RowOptions } from "./row.ts";

/**
 * Turns one page at a time into a row, without a promise. `extractRows` and `writeRows` are loops over it.
 *
 * @example
 * ```js
 * import { RowExtractor } from "@bitloom/bitloom/crawl";
 *
 * const rows = new RowExtractor({ fields: ["title"], select: { price: ".price" } });
 * const row = rows.extract({ url: "https://shop.example/", html: "<title>Tea</title><p class=price>3.50" });
 * console.log(row); // => { title: 'Tea', price: [ '3.50' ] }
 * ```
 */
export class RowExtractor<F extends Field | S = DefaultField, S extends string = never> {
  readonly #columns: Column[];
  readonly #names: string[];
  readonly #limits: PageLimits;
  readonly #parts: PageParts;
  readonly #obeysRobots: boolean;
  readonly #report: Report;
  readonly #writeLine: ReturnType<typeof createLineWriter>;

  /**
   * Checks the options.
   *
   * @throws {RangeError} If a field is unknown.
   * @throws {SyntaxError} If a selector is not valid.
   */
  constructor(options: RowOptions<F, S> = {}) {
    const { columns, parts, obeysRobots, report } = toRowSettings(options);
    const needs = new Set(columns.flatMap(needsOf));
    if (obeysRobots) needs.add("robots");
    this.#columns = columns;
    this.#names = columns.map((column) => typeof column === "string" ? column : column.name);
    this.#limits = needs.has("document") ? DOCUMENT_LIMITS : PAGE_LIMITS;
    this.#parts = new PageParts(needs, parts);
    this.#parts.detectLanguage = detectWithHint;
    this.#obeysRobots = obeysRobots;
    this.#report = report;
    this.#writeLine = createLineWriter(this.#names);
  }

  /** The row of a page. It is `null` if the page has opted out, or if `onProblem` has taken an `"unreadable page"`. */
  extract<P extends PageInput>(page: P): Row<F, S, P> | null {
    const values = this.#read(page, (found) => found.map(toJsonValue));
    if (values === null) return null;
    return Object.fromEntries(this.#names.map((name, i) => [name, values[i]])) as Row<F, S, P>;
  }

  /**
   * Writes the row of a page as a line of JSON, in pieces. That is faster than `JSON.stringify`, and escapes all
   * characters that could control a terminal. It gives `false`, and writes nothing, where `extract` gives `null`.
   *
   * @param write It must copy a piece of UTF-8, because the memory is reused after the call.
   */
  writeLine(page: PageInput, write: (piece: string | Uint8Array) => void): boolean {
    const writeTo = this.#read(page, this.#writeLine);
    writeTo?.(write);
    return writeTo !== null;
  }

  #read<Result>(given: PageInput, finish: (values: unknown[]) => Result): Result | null {
    const whole = checkPage(given);
    let optOut: string | undefined;
    const result = readWithin(this.#limits, whole, this.#report, (page) => {
      this.#parts.start(page);
      optOut = this.#obeysRobots ? this.#findOptOut(page) : undefined;
      return optOut === undefined ? finish(this.#valuesOf(page)) : null;
    });
    if (optOut !== undefined) {
      this.#report(problemAt(whole, "opted-out page", `it says ${optOut}`, "unsupported"));
    }
    return result;
  }

  #findOptOut(page: Page): string | undefined {
    if (page.html === null) return findOptOut(robotsOfRow(page) ?? []);
    return findOptOut(this.#parts.robots);
  }

  #valuesOf(page: Page): unknown[] {
    const parts = this.#parts;
    if (page.html === null) return this.#columns.map((column) => knownValueOf(column, page, parts));
    let selector: Selector | undefined;
    return this.#columns.map((column) => {
      if (typeof column !== "string") {
        return (selector ??= new Selector(parts.document)).select(column);
      }
      const entry = TABLE[column];
      return "fromPage" in entry ? entry.fromPage(page) : entry.fromHtml(parts, page);
    });
  }
}

function needsOf(column: Column): readonly Part[] {
  if (typeof column !== "string") return ["document"];
  const entry = TABLE[column];
  return "needs" in entry ? entry.needs : [];
}

/** For a page without HTML. What it does not show is `null`. */
function knownValueOf(column: Column, page: Page, parts: PageParts): unknown {
  if (typeof column !== "string") {
    return [page.extra?.[column.name], page.known[column.name]].find(Array.isArray) ?? null;
  }
  if (Object.hasOwn(page.known, column)) return page.known[column];
  const entry = TABLE[column];
  return "fromPage" in entry ? entry.fromPage(page) : entry.fromKnown?.(page, parts) ?? null;
}
