import type { ParseOptions } from "../../html/mod.ts";
import { parseUrl } from "../../html/url/_parse_url.ts";
import { isPlainUrl } from "../../html/url/_plain_address.ts";

/** Where a page came from, and any fields that its input gives ready-made. */
export type Given = Readonly<Record<string, unknown>>;

export interface Page {
  url: string;
  /** Bytes may be reused for the next page. */
  readonly html: string | Uint8Array;
  parseOptions: ParseOptions;
  given: Given;
  /** The size of the page, or of its line of JSON. */
  size: number;
  /** Where the page is in its input, for a warning. A number is a line. */
  place: string | number;
  /** Why `html` is only a part of the page. */
  damage?: string;
  /** The values of `X-Robots-Tag`. */
  robotsHeaders?: string[];
}

/** The address that links are resolved against. A page without a real one still has its absolute links. */
export function baseOf({ url }: Page): string {
  return isUrl(url) ? url : "file:///";
}

/** The library's own parser decides, because `URL.canParse` differs between runtimes. */
export function isUrl(text: string): boolean {
  return isPlainUrl(text) || parseUrl(text) !== null;
}

/** With escapes and paragraphs, a longer text could grow past the limits of a page. */
const LONG_TEXT = 800_000;

/** A page that comes as text, from a WET file or from `extract`. Its HTML is made only if it is needed. */
export function textPage(page: Omit<Page, "html" | "parseOptions">): Page {
  const { title, text, content, markdown, links } = page.given;
  const escape = (value: unknown): string =>
    typeof value === "string" ? value.replace(/[&<"]/g, (it) => `&#${it.charCodeAt(0)};`) : "";
  return {
    ...page,
    parseOptions: {},
    get html(): string {
      const anchors = Array.isArray(links)
        ? links.map((url) => `<a href="${escape(url)}"></a>`)
        : [];
      const body = text ?? content ?? markdown;
      const rest = typeof body === "string" && body.length > LONG_TEXT
        ? `<plaintext>${body}`
        : `<p>${escape(body).replace(/\n+/g, "\n<p>")}`;
      return `<title>${escape(title)}</title>${anchors.join("")}${rest}`;
    },
  };
}
