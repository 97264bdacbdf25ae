import { createRequire } from "node:module";
import type { DefuddleResponse } from "defuddle";
import { parseHTML } from "linkedom";
import { type Content, extractText } from "../html/mod.ts";

/** Its types describe an ES module, but the file is CommonJS. */
const Defuddle: new (document: unknown, options: { url: string }) => { parse(): DefuddleResponse } =
  createRequire(import.meta.url)("defuddle");

/** Defuddle gives HTML. `parse` makes no requests. */
export function defuddle(html: string, url: string): Content {
  const { document } = parseHTML(html) as unknown as { document: unknown };
  const { content, title, author, published } = new Defuddle(document, { url }).parse();
  return { text: extractText(content), headline: title, author, published: published.slice(0, 10) };
}
