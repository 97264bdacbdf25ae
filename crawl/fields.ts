import { type Field, TABLE } from "./fields/_table.ts";

/** What a list of the fields shows of one. */
export interface FieldInfo {
  /** Its key in a row. */
  readonly name: Field;
  /** `"page"` is of the whole page, `"content"` of its main content, and `"origin"` of where it came from. */
  readonly group: "page" | "content" | "origin";
  /** A few words in English. */
  readonly about: string;
}

/**
 * All fields that a row can have. A later version may add more.
 *
 * @example
 * ```js
 * import { listFields } from "@bitloom/bitloom/crawl";
 *
 * console.log(listFields()[0].name); // => url
 * ```
 */
export function listFields(): FieldInfo[] {
  return (Object.keys(TABLE) as Field[]).map((name) => {
    const { group, about } = TABLE[name];
    return { name, group, about };
  });
}
