import type { ParseOptions } from "../../html/mod.ts";

export interface Page {
  url: string;
  /** Bytes may be reused for the next page. */
  html: string | Uint8Array;
  parseOptions: ParseOptions;
  /** The size of the page, or of its line of JSON. */
  size: number;
  /** Where the page is in its input, for a warning. */
  place(): string;
  /** Why `html` is only a part of the page. */
  damage?: string;
}

/** The address that links are resolved against. A page without a real one still has its absolute links. */
export function baseOf({ url }: Page): string {
  return URL.canParse(url) ? url : "file:///";
}
