/** The pages of WARC, WET and WACZ files. */

import { reasonOfRead } from "../../internal/read_errors.ts";
import { ItemIterator } from "../../io/source/_item_iterator.ts";
import type { Source } from "../../io/source/_source.ts";
import { BlockMemory } from "../../io/warc/_block_memory.ts";
import { passOf, recordsPass } from "../../io/warc/_forms.ts";
import { mayHoldPage, toPage as toWarcPage } from "../../io/warc/_page.ts";
import { StoredRecord } from "../../io/warc/_record.ts";
import type { WarcSettings } from "../../io/warc/_settings.ts";
import type { RecordSummary } from "../input.ts";
import type { Page } from "../page.ts";
import { describeCut, longestStoredPage, PAGE_LIMITS } from "../pages/_limits.ts";
import { asProblem } from "../pages/_problems.ts";
import { fromHeaders, type PageFacts, toPage } from "../pages/_to_page.ts";
import type { Reading } from "./_reading.ts";

let blocks: BlockMemory | undefined;

/**
 * An archive with a conversion before any response is a WET file, and its conversions are pages. In any other,
 * they would double the pages that they were made from.
 */
export function readArchive(reading: Reading, isWet?: boolean): AsyncIterable<Page> {
  function wants(type: string): boolean {
    if (type === "revisit") reading.counts.revisits++;
    if (showsKind(type)) isWet ??= type === "conversion";
    return mayHoldPage(type) || (type === "conversion" && isWet!);
  }
  async function pageOf(record: StoredRecord): Promise<Page | null> {
    const facts = await (record.type.toLowerCase() === "conversion" ? textOf : htmlOf)(record);
    if (facts === null) return null;
    const { id, date, offset } = record;
    const truncated = record.truncated !== null || facts.damage !== undefined;
    // Spreading these into one object took 3% of `extract` on Node 20.
    return Object.assign(toPage(facts), reading.origin, { id, date, offset, truncated });
  }
  return new ItemIterator(passOf(reading.source, { ...settingsOf(reading), wants }, pageOf));
}

export async function* summarizeArchive(reading: Reading): AsyncGenerator<RecordSummary> {
  const records = new ItemIterator(recordsPass(reading.source, settingsOf(reading)));
  for await (const { offset, type, url, http } of records) {
    const status = http?.status ?? null;
    const contentType = status === null ? null : http!.headers.get("Content-Type");
    yield { offset, type, url, status, contentType };
  }
}

/** A later shard cannot see for itself whether its file is a WET file. */
export async function startsWithConversion(source: Source): Promise<boolean> {
  const settings = { maxRecordLength: 0, onDamage(): void {}, wants: showsKind };
  for await (const { type } of new ItemIterator(recordsPass(source, settings))) {
    return type.toLowerCase() === "conversion";
  }
  return false;
}

function settingsOf(reading: Reading): WarcSettings {
  const { counts, shard, signal, onProgress } = reading;
  let provenPages = 0;
  return {
    proofWatcher: {
      onUnproven: () => provenPages = counts.pages,
      onRefuted: () => reading.onRefuted(counts.pages - provenPages),
    },
    wants: () => true,
    blocks: reading.reuseMemory ? blocks ??= new BlockMemory() : undefined,
    maxRecordLength: longestStoredPage(),
    onDamage: (error) => reading.report(asProblem(error, "damaged stretch", reading.origin.file)),
    onProgress,
    shard,
    signal,
  };
}

function showsKind(type: string): boolean {
  return type === "conversion" || mayHoldPage(type);
}

async function htmlOf(record: StoredRecord): Promise<PageFacts | null> {
  const page = await toWarcPage(record);
  if (page === null) return null;
  const { url, html, contentType } = page;
  const damage = page.damage ? reasonOfRead(page.damage) : undefined;
  const { headers, robotsTags } = record.http ? fromHeaders(record.http.headers) : {};
  return { url, html, contentType, damage, headers, robotsTags };
}

async function textOf(record: StoredRecord): Promise<PageFacts | null> {
  if (!/^text\/plain/i.test(record.headers.get("Content-Type") ?? "text/plain")) return null;
  const { bytes, damage } = await StoredRecord.unpack(record);
  const text = new TextDecoder().decode(bytes.subarray(0, PAGE_LIMITS.size));
  const cut = bytes.length > PAGE_LIMITS.size ? describeCut(PAGE_LIMITS.size) : undefined;
  return {
    url: record.url ?? "",
    html: null,
    known: { text },
    size: bytes.length,
    damage: damage ? reasonOfRead(damage) : cut,
  };
}
