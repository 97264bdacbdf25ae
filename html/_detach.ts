/**
 * A copy of `text` that points into no other string. Engines make a slice by pointing into its source,
 * so one link that is kept would keep its whole page in memory. `join` is the copy that none of them
 * turns back into a pointer.
 */
export function detach(text: string): string {
  return text.length < 2 ? text : [text[0], text.slice(1)].join("");
}
