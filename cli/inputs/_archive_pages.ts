import { reasonOfRead } from "../../io/source/_errors.ts";
import { ItemIterator } from "../../io/source/_item_iterator.ts";
import type { Source } from "../../io/source/_source.ts";
import { passOf, recordsPass } from "../../io/warc/_forms.ts";
import { mayHoldPage, toPage } from "../../io/warc/_page.ts";
import { StoredRecord } from "../../io/warc/_record.ts";
import type { WarcSettings } from "../../io/warc/_settings.ts";
import { type Page, textPage } from "./_page.ts";
import { describeCut, PAGE_LIMITS } from "./_page_limits.ts";

/**
 * The pages of an archive. One with a conversion before any response is a WET file, and its conversions are
 * pages. In any other, they would double the pages that they were made from.
 */
export function readArchivePages(
  source: Source,
  settings: WarcSettings,
  onRevisit: () => void,
  isWet?: boolean,
): AsyncIterable<Page> {
  function wants(type: string): boolean {
    if (type === "revisit") onRevisit();
    if (showsKind(type)) isWet ??= type === "conversion";
    return mayHoldPage(type) || (type === "conversion" && isWet!);
  }
  return new ItemIterator(passOf(source, { ...settings, wants }, pageOf));
}

export async function startsWithConversion(source: Source): Promise<boolean> {
  const settings = {
    maxRecordLength: 0,
    onDamage(): void {},
    wants: showsKind,
  };
  for await (const { type } of new ItemIterator(recordsPass(source, settings))) {
    return type.toLowerCase() === "conversion";
  }
  return false;
}

function showsKind(type: string): boolean {
  return type === "conversion" || mayHoldPage(type);
}

async function pageOf(record: StoredRecord): Promise<Page | null> {
  const { id, date, offset } = record;
  const url = record.url ?? "";
  const place = offset === null ? url : `offset ${offset}, ${url}`;
  const origin = { id, date, offset, truncated: record.truncated !== null };
  if (record.type.toLowerCase() === "conversion") {
    if (!/^text\/plain/i.test(record.headers.get("Content-Type") ?? "text/plain")) return null;
    const { bytes, damage } = await StoredRecord.unpack(record);
    const text = new TextDecoder().decode(bytes.subarray(0, PAGE_LIMITS.size));
    const reason = damage
      ? reasonOfRead(damage)
      : bytes.length > PAGE_LIMITS.size
      ? describeCut(PAGE_LIMITS.size)
      : undefined;
    origin.truncated ||= reason !== undefined;
    return textPage({ url, given: { ...origin, text }, size: bytes.length, place, damage: reason });
  }
  const page = await toPage(record);
  if (page === null) return null;
  const { html, contentType } = page;
  const damage = page.damage ? reasonOfRead(page.damage) : undefined;
  origin.truncated ||= damage !== undefined;
  return {
    url,
    html,
    parseOptions: { contentType },
    given: origin,
    size: html.length,
    place,
    damage,
    robotsHeaders: record.http?.headers.getAll("X-Robots-Tag"),
  };
}
