import { Buffer } from "node:buffer";
import { Parser } from "htmlparser2";
import { HtmlParser, LinkExtractor } from "@bitloom/bitloom";
import { pages } from "../inputs.ts";
import { type Job, within } from "../job.ts";

/** The attribute that holds a link, by element: what `LinkExtractor` looks for. */
export const LINK_ATTRIBUTES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    a: "href",
    area: "href",
    link: "href",
    iframe: "src",
    frame: "src",
    embed: "src",
  }),
);

interface Rewriter {
  on(
    selector: string,
    handlers: { element(element: { getAttribute(name: string): string }): void },
  ): Rewriter;
  transform(html: string): string;
}

export function* htmlJobs(): Generator<Job> {
  const all = pages();
  const megabytes = {
    amount: all.reduce((sum, html) => sum + Buffer.byteLength(html), 0) / 1e6,
    unit: "MB",
    floor: { "indexOf hop": () => hop(all) },
  } as const;
  const { HTMLRewriter } = globalThis as { HTMLRewriter?: new () => Rewriter };
  yield {
    ...megabytes,
    name: "links",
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
    name: "all events and attributes",
    ours: () => ourEvents(all),
    peers: { htmlparser2: () => theirEvents(all) },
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
}

function ourLinks(pages: string[]): number {
  const found = new LinkExtractor();
  const parser = new HtmlParser(found);
  return pages.reduce((sum, html) => (parser.parse(html), sum + found.urls.size), 0);
}

function theirLinks(pages: string[]): number {
  let urls = new Set<string>();
  const parser = new Parser({
    onopentag(name, attributes) {
      const attribute = LINK_ATTRIBUTES.get(name);
      if (attribute !== undefined && attribute in attributes) urls.add(attributes[attribute]);
    },
  });
  return pages.reduce(
    (sum, html) => (urls = new Set(), parser.parseComplete(html), sum + urls.size),
    0,
  );
}

function rewriterLinks(pages: string[], HTMLRewriter: new () => Rewriter): number {
  let urls = new Set<string>();
  const rewriter = new HTMLRewriter();
  for (const [name, attribute] of LINK_ATTRIBUTES) {
    rewriter.on(`${name}[${attribute}]`, {
      element: (element) => void urls.add(element.getAttribute(attribute)),
    });
  }
  return pages.reduce(
    (sum, html) => (urls = new Set(), rewriter.transform(html), sum + urls.size),
    0,
  );
}

/** The total length of all names, values, text and comments. */
function ourEvents(pages: string[]): number {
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

function theirEvents(pages: string[]): number {
  let total = 0;
  const parser = new Parser({
    onopentagname: (name) => total += name.length,
    onattribute: (name, value) => total += name.length + value.length,
    onclosetag: (_name, implied) => total += implied ? 0 : 1,
    ontext: (text) => total += text.length,
    oncomment: (text) => total += text.length,
  });
  for (const html of pages) parser.parseComplete(html);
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
