import { Buffer } from "node:buffer";
import { pathToFileURL } from "node:url";
import * as bitloom from "@bitloom/bitloom";
import {
  type Callback,
  extractText,
  type ParseOptions,
  type TextExtractorOptions,
} from "@bitloom/bitloom";
import { RELEASE } from "../../tools/sources/release.ts";
import { pages, RELEASE_BUNDLE } from "../inputs.ts";
import { type Job, within } from "../job.ts";
import { warmUpHtml } from "../warm_up.ts";
import {
  htmlToText,
  type Page,
  readPage,
  type Rewriter,
  rewriterLinks,
  sumOver,
  theirEvents,
  theirLinks,
} from "./html_peers.ts";

type Html = typeof bitloom;

const RELEASED = `bitloom ${RELEASE}`;
const UTF_8: ParseOptions = { encoding: "utf-8" };

export async function* htmlJobs(): AsyncGenerator<Job> {
  const all = pages();
  const released: Html = await import(pathToFileURL(RELEASE_BUNDLE).href);
  await warmUpHtml(released);
  const megabytes = {
    amount: all.reduce((sum, html) => sum + Buffer.byteLength(html), 0) / 1e6,
    unit: "MB",
    floor: { "indexOf hop": () => hop(all) },
  } as const;
  const { HTMLRewriter } = globalThis as { HTMLRewriter?: new () => Rewriter };
  // Both sides are told that the pages are UTF-8, as by a header.
  const files = all.map((html) => Buffer.from(html));
  yield {
    ...megabytes,
    name: "links, from bytes",
    ours: () => ourLinks(files),
    peers: {
      htmlparser2: () => theirLinks(files),
      [RELEASED]: () => ourLinks(files, UTF_8, released),
    },
  };
  yield {
    ...megabytes,
    name: "links, from bytes of unknown encoding",
    ours: () => ourLinks(files, {}),
    peers: { "htmlparser2, told the encoding": () => theirLinks(files) },
  };
  yield {
    ...megabytes,
    name: "links and text, from bytes",
    ours: () => ourLinksAndText(files),
    peers: {
      htmlparser2: () => theirLinksAndText(files),
      [RELEASED]: () => ourLinksAndText(files, {}, released),
    },
    agrees: within(0.02),
  };
  yield {
    ...megabytes,
    name: "links and text beside a callback for comments",
    ours: () => ourLinksAndText(files, {}, bitloom, { comment(): void {} }),
    peers: { "bitloom without the callback": () => ourLinksAndText(files) },
  };
  const visible = { skipHidden: true, paragraphs: true };
  yield {
    ...megabytes,
    name: "links and visible text in paragraphs, from bytes",
    ours: () => ourLinksAndText(files, visible),
    peers: {
      "htmlparser2, plain text": () => theirLinksAndText(files),
      [RELEASED]: () => ourLinksAndText(files, visible, released),
    },
    // The peer keeps hidden text.
    agrees: within(0.1),
  };
  yield {
    ...megabytes,
    name: "visible text in paragraphs, from strings",
    ours: () => sumOver(all, (html) => countLetterE(extractText(html, visible))),
    peers: {
      "html-to-text": () => sumOver(all, (html) => countLetterE(htmlToText(html.toString()))),
    },
    agrees: within(0.1),
  };
  yield {
    ...megabytes,
    name: "links, from strings",
    ours: () => ourLinks(all),
    peers: {
      htmlparser2: () => theirLinks(all),
      ...HTMLRewriter && { HTMLRewriter: () => rewriterLinks(all, HTMLRewriter) },
    },
    // HTMLRewriter takes scripting to be on, and so misses the links in noscript.
    agrees: within(0.02),
    note: `${ourLinks(all)} links, and ${theirLinks(all)} by htmlparser2`,
  };
  yield {
    ...megabytes,
    name: "all events and attributes, from strings",
    ours: () => ourEvents(all),
    peers: { htmlparser2: () => theirEvents(all), [RELEASED]: () => ourEvents(all, released) },
    // htmlparser2 leaves CRLF as it is.
    agrees: within(0.01),
  };

  const small = all.map((html) =>
    html.slice(html.length >> 1).replace(/^[^<]*/, "").slice(0, 1000)
  );
  yield {
    name: "links of a 1 KB page",
    amount: small.length,
    unit: "call",
    ours: () => ourLinks(small),
    peers: { htmlparser2: () => theirLinks(small) },
  };
  const smallFiles = small.map((html) => Buffer.from(html));
  yield {
    name: "links and text of a 1 KB page, from bytes",
    amount: small.length,
    unit: "call",
    ours: () => ourLinksAndText(smallFiles),
    peers: { htmlparser2: () => theirLinksAndText(smallFiles) },
    agrees: within(0.05),
  };
}

function ourLinks(
  pages: Page[],
  options: ParseOptions = UTF_8,
  { HtmlParser, LinkExtractor }: Html = bitloom,
): number {
  const found = new LinkExtractor();
  const parser = new HtmlParser(found);
  return sumOver(pages, (html) => (parser.parse(html, options), found.urls.size));
}

function ourLinksAndText(
  pages: Page[],
  options?: TextExtractorOptions,
  { compose, HtmlParser, LinkExtractor, TextExtractor }: Html = bitloom,
  ...others: Callback[]
): number {
  const found = new LinkExtractor();
  const shown = new TextExtractor(options);
  const parser = new HtmlParser(compose(found, shown, ...others));
  return sumOver(pages, (html) => {
    parser.parse(html, UTF_8);
    return sizeOfResults(found.urls, shown.title, shown.text);
  });
}

function theirLinksAndText(pages: Page[]): number {
  return sumOver(pages, (html) => {
    const { urls, title, text } = readPage(html.toString());
    return sizeOfResults(urls, title, text);
  });
}

/** html-to-text adds bullets and indents, so the lengths of the texts would not agree. */
function countLetterE(text: string): number {
  let count = 0;
  for (let at = text.indexOf("e"); at >= 0; at = text.indexOf("e", at + 1)) count++;
  return count;
}

/** Reading a character makes the engine join a string that is still in pieces. */
export function sizeOfResults(urls: Set<string>, title: string, text: string): number {
  let size = title.length + text.length + (text.charCodeAt(text.length >> 1) & 1);
  for (const url of urls) size += url.length;
  return size;
}

/** The total length of all names, values, text and comments. */
function ourEvents(pages: string[], { HtmlParser }: Html = bitloom): number {
  let total = 0;
  const parser = new HtmlParser({
    startElement(element, attributes) {
      total += element.name.length;
      for (const [name, value] of attributes) total += name.length + value.length;
    },
    endElement: () => total++,
    characters: (_source, _offset, length) => total += length,
    cdata: (_element, _source, _offset, length) => total += length,
    comment: (_source, _offset, length) => total += length,
  });
  for (const html of pages) parser.parse(html);
  return total;
}

function hop(pages: string[]): number {
  let tags = 0;
  for (const html of pages) {
    for (
      let at = html.indexOf("<");
      at >= 0 && (at = html.indexOf(">", at)) >= 0;
      at = html.indexOf("<", at)
    ) tags++;
  }
  return tags;
}
