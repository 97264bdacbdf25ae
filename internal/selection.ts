/** A field of the user's own. The names of an `--out` folder hold a hash of this shape. */
export interface Selection {
  name: string;
  selector: string;
  attribute?: string;
}

/** An `@` in a string, in brackets or after a backslash belongs to the selector. */
const WITH_ATTRIBUTE = /^(.*?)(?:(?<!\\)@([^\s"'\])@]+))?\s*$/s;

/** `text` is a selector, which may end with `@ATTRIBUTE`. */
export function toSelection(name: string, text: string): Selection {
  const [, selector, attribute] = WITH_ATTRIBUTE.exec(text)!;
  return { name, selector, attribute };
}
