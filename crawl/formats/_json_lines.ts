import { isBytes } from "../../internal/bytes.ts";
import { utf8BatchPass } from "../../io/lines/_forms.ts";
import { toSettings } from "../../io/lines/_settings.ts";
import { shardSource } from "../../io/lines/_shard.ts";
import { RecordReader } from "../json/_json_record.ts";
import { parseExactly } from "../json/_parse_exactly.ts";
import type { Page } from "../page.ts";
import { longestStoredPage, PAGE_LIMITS, withinLimits } from "../pages/_limits.ts";
import { problemAt } from "../pages/_problems.ts";
import { type PageFacts, toPage } from "../pages/_to_page.ts";
import { findPage } from "./_line_keys.ts";
import type { Reading } from "./_reading.ts";

/** The lines are read as bytes, so one that is not UTF-8 does not affect the others. */
export async function* readJsonLines(
  reading: Reading,
  selected: readonly string[],
): AsyncGenerator<Page> {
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
        const facts = parseLine(bytes, records, selected);
        if (typeof facts === "string") report(problemAt({ ...origin, line }, "bad record", facts));
        else if (facts !== null) {
          const page = toPage({ ...facts, ...origin, line, size: bytes.length });
          yield reading.reuseMemory ? page : withOwnText(page);
        }
      }
    }
  } finally {
    records.close();
    await pass.close();
  }
}

/** Gives the page, or the reason why the line has none, or `null` for a blank line. */
function parseLine(
  bytes: Uint8Array,
  records: RecordReader,
  selected: readonly string[],
): PageFacts | string | null {
  const record = records.read(bytes);
  if (record !== null) return findPage(record, selected);
  if (bytes.length > longestStoredPage()) {
    return `over ${longestStoredPage() >> 20} MiB, and "html" is not among its first keys`;
  }
  let value: unknown;
  try {
    // Files that were joined keep their byte-order marks, and `trim` removes those too.
    const json = records.decode(bytes).trim();
    if (json === "") return null;
    value = parseExactly(json);
  } catch (error) {
    return error instanceof SyntaxError ? "not JSON" : "not UTF-8";
  }
  return findPage(value, selected);
}

/** A string needs no `contentType` to be read rightly. It is cut first, so that both forms give one row. */
function withOwnText(whole: Page): Page {
  const page = withinLimits(whole, PAGE_LIMITS);
  return isBytes(page.html) ? { ...page, html: new TextDecoder().decode(page.html) } : page;
}
