/**
 * What `bitloom extract` prints, by the usual libraries. It is run as a whole process. Its arguments are `text` or
 * `markdown`, and then the archives.
 */

import { once } from "node:events";
import { createReadStream } from "node:fs";
import process from "node:process";
import { Parser } from "htmlparser2";
import { WARCParser } from "warcio";

const words = (list: string): Set<string> => new Set(list.split(" "));

const UNSEEN = words("script style template title iframe noembed noframes textarea datalist");
const BLOCKS = words(
  "address article aside blockquote br dd details div dl dt fieldset figure footer form h1 h2 h3 h4 h5 h6 " +
    "header hr li main nav ol option pre section table tr ul",
);
const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*hidden/i;
const FOLLOWED = new Map([["a", "href"], ["area", "href"], ["frame", "src"], ["iframe", "src"]]);

function breakAt(name: string): string {
  if (name === "p") return "\n\n";
  return BLOCKS.has(name) ? "\n" : "";
}

function extract(url: string, html: string): object {
  const addresses = new Set<string>();
  let base: string | undefined;
  let title = "";
  let text = "";
  let inTitle = false;
  let hiddenDepth = 0;
  new Parser({
    onopentag(name, attributes) {
      const attribute = FOLLOWED.get(name);
      if (attribute !== undefined && attribute in attributes) addresses.add(attributes[attribute]);
      else if (name === "base") base ??= attributes.href;
      inTitle = name === "title" && title === "";
      const hides = UNSEEN.has(name) || "hidden" in attributes ||
        ("style" in attributes && HIDING_STYLE.test(attributes.style));
      if (hiddenDepth > 0 || hides) hiddenDepth++;
      else text += breakAt(name);
    },
    onclosetag(name) {
      inTitle = false;
      if (hiddenDepth > 0) hiddenDepth--;
      else text += breakAt(name);
    },
    ontext(piece) {
      if (inTitle) title += piece;
      else if (hiddenDepth === 0) text += piece;
    },
  }).end(html);
  const collapse = (spaced: string): string =>
    spaced.replace(/[ \t\r\n]{2,}/g, (gap) => gap.includes("\n") ? "\n" : " ").trim();
  return {
    url,
    title: collapse(title),
    text: collapse(text),
    links: resolve(addresses, base, url),
  };
}

function resolve(addresses: Set<string>, base: string = "", page: string): string[] {
  const links = new Set<string>();
  const baseUrl = URL.parse(base, page)?.href ?? page;
  for (const address of addresses) {
    const link = URL.parse(address, baseUrl)?.href;
    if (link?.startsWith("http")) links.add(link.split("#", 1)[0]);
  }
  return [...links];
}

async function loadMarkdownReader(): Promise<typeof extract> {
  const { readArticle } = await import("./jobs/content_peers.ts");
  const turndown = new (await import("turndown")).default();
  return (url, html) => ({ url, markdown: turndown.turndown(readArticle(html)?.content ?? "") });
}

const [kind, ...paths] = process.argv.slice(2);
const read = kind === "markdown" ? await loadMarkdownReader() : extract;
const decoder = new TextDecoder();
for (const path of paths) {
  for await (const record of new WARCParser(createReadStream(path))) {
    if (record.warcType !== "response" || record.httpHeaders?.statusCode !== 200) continue;
    if (!record.httpHeaders.headers.get("content-type")?.startsWith("text/html")) continue;
    const page = read(record.warcTargetURI!, decoder.decode(await record.readFully(true)));
    if (!process.stdout.write(`${JSON.stringify(page)}\n`)) await once(process.stdout, "drain");
  }
}
