import { isBytes } from "../../internal/bytes.ts";
import { findByteOrderMark } from "../../internal/encodings.ts";
import { utf8BatchPass } from "../../io/lines/_forms.ts";
import { toSettings } from "../../io/lines/_settings.ts";
import { shardSource } from "../../io/lines/_shard.ts";
import { isObject } from "../fields/_entry.ts";
import type { JsonLine } from "../input.ts";
import { RecordReader } from "../json/_json_record.ts";
import { parseExactly } from "../json/_parse_exactly.ts";
import type { Page } from "../page.ts";
import { longestStoredPage, PAGE_LIMITS, withinLimits } from "../pages/_limits.ts";
import { problemAt } from "../pages/_problems.ts";
import { type PageFacts, toPage } from "../pages/_to_page.ts";
import { findPage } from "./_line_keys.ts";
import type { Reading } from "./_reading.ts";

/** Gives the item of a line, or the reason why it has none, or `null` for a blank line. */
type ReadLine<Item> = (
  bytes: Uint8Array,
  records: RecordReader,
  line: number,
) => Item | string | null;

export function readJsonPages(reading: Reading, selected: readonly string[]): AsyncGenerator<Page> {
  return readItems(reading, (bytes, records, line) => {
    const facts = findPageIn(bytes, records, selected);
    if (facts === null || typeof facts === "string") return facts;
    const page = toPage({ ...facts, ...reading.origin, line, size: bytes.length });
    return reading.reuseMemory ? page : withOwnText(page);
  });
}

export function readJsonLines(reading: Reading): AsyncGenerator<JsonLine> {
  return readItems(reading, (line, records) => {
    const mark = findByteOrderMark(line);
    const bytes = mark?.encoding === "utf-8" ? line.subarray(mark.length) : line;
    const parsed = parseLine(bytes, records, JSON.parse);
    if (parsed === null || typeof parsed === "string") return parsed;
    return isObject(parsed.value) ? { bytes, value: parsed.value } : "not an object";
  });
}

/** The lines are read as bytes, so one that is not UTF-8 does not affect the others. */
async function* readItems<Item>(reading: Reading, readLine: ReadLine<Item>): AsyncGenerator<Item> {
  const { source, shard, origin, counts, signal, report, onProgress, onRefuted } = reading;
  // A line gives at most one page, so the refuted lines bound the refuted pages.
  const settings = { ...toSettings({ onProgress, signal }), cutsLongLines: true, onRefuted };
  const pass = utf8BatchPass(shard ? shardSource(source, shard, settings) : source, settings);
  const records = new RecordReader();
  try {
    for (let batch; (batch = await pass.next()) !== undefined;) {
      for (let i = 0, line = batch.firstLine; i < batch.bounds.length; i += 2, line++) {
        const bytes = batch.bytes.subarray(batch.bounds[i], batch.bounds[i + 1]);
        counts.lines = line;
        if (bytes.length > settings.maxLineLength) {
          const reason = `it is longer than ${settings.maxLineLength >> 20} MiB`;
          report(problemAt({ ...origin, line }, "overlong line", reason, "too-large"));
          continue;
        }
        const item = readLine(bytes, records, line);
        if (typeof item === "string") report(problemAt({ ...origin, line }, "bad record", item));
        else if (item !== null) yield item;
      }
    }
  } finally {
    records.close();
    await pass.close();
  }
}

function findPageIn(
  bytes: Uint8Array,
  records: RecordReader,
  selected: readonly string[],
): PageFacts | string | null {
  const record = records.read(bytes);
  if (record !== null) return findPage(record, selected);
  if (bytes.length > longestStoredPage()) {
    return `over ${longestStoredPage() >> 20} MiB, and "html" is not among its first keys`;
  }
  const parsed = parseLine(bytes, records, parseExactly);
  return parsed === null || typeof parsed === "string" ? parsed : findPage(parsed.value, selected);
}

function parseLine(
  bytes: Uint8Array,
  records: RecordReader,
  parse: (json: string) => unknown,
): { value: unknown } | string | null {
  try {
    // Files that were joined keep their byte-order marks, and `trim` removes those too.
    const json = records.decode(bytes).trim();
    return json === "" ? null : { value: parse(json) };
  } catch (error) {
    return error instanceof SyntaxError ? "not JSON" : "not UTF-8";
  }
}

/** A string needs no `contentType` to be read rightly. It is cut first, so that both forms give one row. */
function withOwnText(whole: Page): Page {
  const page = withinLimits(whole, PAGE_LIMITS);
  return isBytes(page.html) ? { ...page, html: new TextDecoder().decode(page.html) } : page;
}
