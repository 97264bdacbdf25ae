import { utf8BatchPass } from "../../io/lines/_forms.ts";
import { toSettings } from "../../io/lines/_settings.ts";
import { shardSource } from "../../io/lines/_shard.ts";
import type { Shard } from "../../io/source/_shard.ts";
import type { Source } from "../../io/source/_source.ts";
import type { Sink } from "../output/_sink.ts";
import { readRecord } from "./_json_record.ts";
import { isOwnOutput } from "./_own_output.ts";
import { type Page, textPage } from "./_page.ts";
import { LONGEST_STORED_PAGE } from "./_page_limits.ts";

const IN_UTF8 = { encoding: "utf-8" };
const NOTHING_GIVEN = {};
const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** The pages of JSON Lines. They are read as bytes, so a line that is not UTF-8 does not affect the others. */
export async function* readJsonLines(
  source: Source,
  shard: Shard | undefined,
  sink: Sink,
  onProgress: (progress: { bytesRead: number }) => void,
): AsyncGenerator<Page> {
  // A line gives at most one page.
  const onRefuted = (lines: number): void => sink.refute(lines);
  const settings = { ...toSettings({ onProgress }), cutsLongLines: true, onRefuted };
  const pass = utf8BatchPass(shard ? shardSource(source, shard, settings) : source, settings);
  try {
    for (let batch; (batch = await pass.next()) !== undefined;) {
      for (let i = 0, place = batch.firstLine; i < batch.bounds.length; i += 2, place++) {
        const line = batch.bytes.subarray(batch.bounds[i], batch.bounds[i + 1]);
        sink.report.findings.lines = place;
        if (line.length > settings.maxLineLength) {
          sink.warn("overlong line", "skipped a line that is longer than 256 MiB", place);
          continue;
        }
        const page = parseLine(line, place);
        if (typeof page === "string") {
          sink.warn("bad record", `skipped a bad record (${page})`, place);
        } else if (page !== null) yield page;
      }
      await sink.keepUp();
    }
  } finally {
    await pass.close();
  }
}

/** Gives the page, or the reason why the line has none, or `null` for a blank line. */
function parseLine(line: Uint8Array, place: number): Page | string | null {
  let record = readRecord(line);
  if (record === null && line.length > LONGEST_STORED_PAGE) {
    return `over ${LONGEST_STORED_PAGE >> 20} MiB, and "html" is not among its first keys`;
  }
  try {
    if (record === null) {
      // Files that were joined keep their byte-order marks, and `trim` removes those too.
      const json = strictUtf8.decode(line).trim();
      if (json === "") return null;
      record = JSON.parse(json);
    }
  } catch (error) {
    return error instanceof SyntaxError ? "not JSON" : "not UTF-8";
  }
  const given = record ?? {};
  const { url, html } = given;
  const size = line.length;
  if (typeof url === "string" && (typeof html === "string" || html instanceof Uint8Array)) {
    return { url, html, parseOptions: IN_UTF8, given: NOTHING_GIVEN, size, place };
  }
  if (typeof given !== "object" || !isOwnOutput(given)) return 'no "url" and "html" strings';
  return textPage({ url: url as string | undefined ?? "", given, size, place });
}
