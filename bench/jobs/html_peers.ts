/** The HTML jobs on other libraries. */

import type { Buffer } from "node:buffer";
import { compile } from "html-to-text";
import { Parser } from "htmlparser2";
import { Elements } from "@bitloom/bitloom";

export type Page = string | Buffer;

const HIDDEN = new Set(["script", "style", "template", "title", "iframe", "noembed", "noframes"]);
const BLOCKS = new Set(Object.values(Elements).filter((element) => element.breaksFlow).map(String));

/** The attribute that holds a link, by element: what `LinkExtractor` looks for. */
const LINK_ATTRIBUTES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    a: "href",
    area: "href",
    link: "href",
    iframe: "src",
    frame: "src",
    embed: "src",
  }),
);

export interface Rewriter {
  on(
    selector: string,
    handlers: { element(element: { getAttribute(name: string): string }): void },
  ): Rewriter;
  transform(html: string): string;
}

/** It is told to do as little as it can beside the text. */
export const htmlToText: (html: string) => string = compile({
  wordwrap: false,
  limits: { maxInputLength: Infinity },
  selectors: [{ selector: "a", options: { ignoreHref: true } }, {
    selector: "img",
    format: "skip",
  }],
});

export function sumOver(pages: Page[], count: (page: Page) => number): number {
  return pages.reduce((sum, page) => sum + count(page), 0);
}

export function theirLinks(pages: Page[]): number {
  let urls = new Set<string>();
  const parser = new Parser({
    onopentag(name, attributes) {
      const attribute = LINK_ATTRIBUTES.get(name);
      if (attribute !== undefined && attribute in attributes) urls.add(attributes[attribute]);
    },
  });
  return sumOver(
    pages,
    (html) => (urls = new Set(), parser.parseComplete(html.toString()), urls.size),
  );
}

export function rewriterLinks(pages: string[], HTMLRewriter: new () => Rewriter): number {
  let urls = new Set<string>();
  const rewriter = new HTMLRewriter();
  for (const [name, attribute] of LINK_ATTRIBUTES) {
    rewriter.on(`${name}[${attribute}]`, {
      element: (element) => void urls.add(element.getAttribute(attribute)),
    });
  }
  return sumOver(
    pages,
    (html) => (urls = new Set(), rewriter.transform(html.toString()), urls.size),
  );
}

export function theirEvents(pages: string[]): number {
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

export function readPage(
  html: string,
): { urls: Set<string>; base?: string; title: string; text: string } {
  const urls = new Set<string>();
  let base: string | undefined;
  let title = "";
  let text = "";
  let hidden = 0;
  let inTitle = false;
  new Parser({
    onopentag(name, attributes) {
      const attribute = LINK_ATTRIBUTES.get(name);
      if (attribute !== undefined && attribute in attributes) urls.add(attributes[attribute]);
      else if (name === "base") base ??= attributes.href;
      if (HIDDEN.has(name)) hidden++;
      else if (BLOCKS.has(name)) text += "\n";
      inTitle = name === "title" && title === "";
    },
    onclosetag(name) {
      if (HIDDEN.has(name)) hidden--;
      else if (BLOCKS.has(name)) text += "\n";
      inTitle = false;
    },
    ontext(piece) {
      if (inTitle) title += piece;
      else if (hidden === 0) text += piece;
    },
  }).end(html);
  const collapse = (spaced: string): string => spaced.replace(/\s{2,}/g, " ").trim();
  return { urls, base, title: collapse(title), text: collapse(text) };
}
