import { FileLines, type LineOptions, type LineSource } from "../../io/mod.ts";
import { readRecord } from "./_json_record.ts";
import type { Page } from "./_page.ts";

/** A line that is no record. */
export interface BadLine {
  place: string;
  cause: string;
}

const IN_UTF8 = { encoding: "utf-8" };
const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/**
 * The pages of JSON Lines. They are read as bytes, so a record that is not UTF-8 does not affect the
 * others.
 */
export async function* readJsonLines(
  source: LineSource,
  isUtf16: boolean,
  options: LineOptions,
): AsyncGenerator<Page | BadLine> {
  const lines = new FileLines(source, options);
  let count = 0;
  for await (const line of isUtf16 ? lines.text() : lines) {
    const number = ++count, record = parseLine(line);
    if (record === null) continue;
    const place = (): string => `line ${number}`;
    yield typeof record === "string"
      ? { place: place(), cause: record }
      : { url: record.url, html: record.html, parseOptions: IN_UTF8, size: line.length, place };
  }
}

/** Gives the record, or the reason why the line is not a record, or `null` for a blank line. */
function parseLine(line: Uint8Array | string): Pick<Page, "url" | "html"> | string | null {
  let record: { url?: unknown; html?: unknown } | null;
  try {
    record = typeof line === "string" ? null : readRecord(line);
    if (record === null) {
      // Files that were joined keep their byte-order marks, and `trim` removes those too.
      const json = (typeof line === "string" ? line : strictUtf8.decode(line)).trim();
      if (json === "") return null;
      record = JSON.parse(json);
    }
  } catch (error) {
    return error instanceof SyntaxError ? "not JSON" : "not UTF-8";
  }
  const { url, html } = record ?? {};
  const isRecord = typeof url === "string" &&
    (typeof html === "string" || html instanceof Uint8Array);
  return isRecord ? { url, html } : 'no "url" and "html" strings';
}
