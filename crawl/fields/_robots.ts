/** What a page asks of crawlers, in its `meta` tags and in its headers. */

import { MOST_DIRECTIVES, robotsDirectives } from "../../html/extract/_robots.ts";
import type { Metadata } from "../../html/mod.ts";
import type { Page } from "../page.ts";
import { isObject, isStrings } from "./_entry.ts";

type Tags = Pick<Metadata, "robots" | "meta">;

/** Any other word before a colon names a crawler. The name holds up to the next one. */
const CRAWLER_IN_HEADER = /(?:^|,)\s*(?!max-|unavailable_after)([a-z][^\s,:]*)\s*:/i;
/** The names of the `meta` tags that address one crawler. */
const CRAWLER_IN_META =
  /^(?:[\w-]*(?:bot|spider|crawler)(?:-\w+)?|slurp|yandex|teoma|ia_archiver|google-extended|chatgpt-user|anthropic-ai|claude-(?:web|user)|cohere-ai|meta-externalagent)$/;
/** The TDM Reservation Protocol of the W3C uses this name for a header and for a `meta` tag. */
const TDM = "tdm-reservation";
/** `none` has become `noindex` by then. */
const OPT_OUTS = ["noindex", "noai", TDM];
const LONGEST_HEADER = 4096;

/** Whether `findRobots` reads the `meta` tags of this name. */
export function addressesCrawlers(name: string): boolean {
  return name === TDM || CRAWLER_IN_META.test(name);
}

export function findRobots({ robots, meta }: Tags, page: Page): string[] {
  const found = [...robots, ...page.robotsTags.flatMap(directivesOfHeader)];
  for (const [name, contents] of Object.entries(meta)) {
    if (found.length > MOST_DIRECTIVES) break;
    if (!CRAWLER_IN_META.test(name) || !isStrings(contents)) continue;
    found.push(
      ...contents.slice(0, MOST_DIRECTIVES).flatMap((it) => directivesFor(name, it)).slice(
        0,
        MOST_DIRECTIVES,
      ),
    );
  }
  const distinct = [...new Set(found)].slice(0, MOST_DIRECTIVES);
  const reservations = [page.headers?.[TDM]?.split(",") ?? [], meta[TDM] ?? []].flat();
  return reservations.some((it) => String(it).trim() === "1") ? [...distinct, TDM] : distinct;
}

/** The directive by which a page refuses to be in any dataset. One for a single crawler does not count. */
export function findOptOut(directives: string[]): string | undefined {
  return directives.find((directive) => OPT_OUTS.includes(directive));
}

/** An earlier row shows its directives only if it has `robots` or `metadata`, or if its headers have some. */
export function robotsOfRow(page: Page): string[] | null {
  const { robots, metadata } = page.known;
  if (isStrings(robots)) return robots;
  if (isObject(metadata) && isStrings(metadata.robots)) {
    const meta = isObject(metadata.meta) ? metadata.meta as Tags["meta"] : {};
    return findRobots({ robots: metadata.robots, meta }, page);
  }
  const inHeaders = findRobots({ robots: [], meta: {} }, page);
  return inHeaders.length > 0 ? inHeaders : null;
}

function directivesOfHeader(header: string): string[] {
  const [toAll, ...rest] = header.slice(0, LONGEST_HEADER).split(CRAWLER_IN_HEADER);
  const found = robotsDirectives(toAll);
  for (let i = 0; i < rest.length; i += 2) {
    found.push(...directivesFor(rest[i].toLowerCase(), rest[i + 1]));
  }
  return found;
}

function directivesFor(crawler: string, content: string): string[] {
  return robotsDirectives(content).map((directive) => `${crawler}: ${directive}`);
}
