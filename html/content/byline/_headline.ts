/** The headline of a page, without the name of its site. */

import { readableText } from "../../document/_readable_text.ts";
import { parseUrl } from "../../url/_parse_url.ts";
import { isPlainUrl } from "../../url/_plain_address.ts";
import type { Block } from "./_blocks.ts";
import { type Evidence, lettersOf } from "./_evidence.ts";
import { Role, rolesOf } from "../abi/_roles.ts";

const SEPARATOR = / [-–—|»«·•>/~]{1,2} |\s?[|｜]\s?| :: | : |(?<=[^\p{ASCII}])_/u;
const LONGEST_HEADING = 250;

export function findHeadline(evidence: Evidence, sites: Set<string>): string | null {
  const { head, data, headline } = evidence;
  const declared = [...data.texts("headline").slice(0, 1), ...head.titles];

  const shown = headline && headingText(evidence, headline);
  const isSite = (text: string): boolean => sites.has(lettersOf(text));
  const stripped = declared.map((title) => withoutSite(title, isSite, shown)).find((title) =>
    !isSite(title)
  );
  if (shown && !isSite(shown)) {
    const isDeclared = declared.some((title) => lettersOf(title).includes(lettersOf(shown)));
    if (isDeclared || headline.roles & Role.H1 || stripped === undefined) return shown;
  }
  return stripped ?? shown ?? declared[0] ?? null;
}

/** A heading may have several lines. A sign that links to the heading itself is no part of it. */
function headingText(evidence: Evidence, block: Block): string | undefined {
  const { page } = evidence;
  let element = block.roles & Role.HEADING ? block.element : 0;
  while (element > 0 && (rolesOf(page, element) & Role.HEADING) === 0) {
    element = page.parent(element);
  }
  const whole = element > 0 ? readableText(page, element) : "";
  const text = whole !== "" && whole.length < LONGEST_HEADING ? whole : evidence.textOf(block);
  return text.replace(/ ?(?:[¶§🔗\u200b]| #)$/u, "") || undefined;
}

/** The names that the site may have, in the form of `lettersOf`. */
export function siteNames({ head, data }: Evidence, pageUrl: string | undefined): Set<string> {
  const authority = authorityOf([pageUrl ?? "", ...head.all("og:url")]);
  const host = authority.replace(/^(?:.*@)?(?:www\.)?|:\d+$/g, "");
  const names = [
    ...head.all("og:site_name"),
    ...head.all("application-name"),
    ...data.things.slice(0, 2).flatMap((thing) => data.names(thing, "publisher")),
    host,
    host.split(".").slice(-2).join(),
    ...host.split(".").slice(0, -1),
  ];
  return new Set(names.map(lettersOf).filter(Boolean));
}

/** That of the first valid URL. */
function authorityOf(urls: string[]): string {
  if (isPlainUrl(urls[0])) return urls[0].split("/", 3)[2];
  return urls.map((url) => parseUrl(url)).find(Boolean)?.authority ?? "";
}

/** Without a known name of the site, the longest part of a title is the headline. */
function withoutSite(
  title: string,
  isSite: (text: string) => boolean,
  shown: string | undefined,
): string {
  const parts = title.split(SEPARATOR).filter(Boolean);
  if (parts.length < 2 || title === shown) return title;
  const own = parts.filter((part, index) =>
    !isSite(part) || (index > 0 && index < parts.length - 1)
  );
  if (own.length === 0) return title;
  const longest = own.reduce((best, part) => part.length > best.length ? part : best);
  return own[0].length * 2 >= longest.length ? own[0] : longest;
}
