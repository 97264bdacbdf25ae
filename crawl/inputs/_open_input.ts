import { quote } from "../../internal/printable.ts";
import { unsupported } from "../../internal/read_errors.ts";
import type { FileVersion } from "../../io/source/_file_version.ts";
import { mayHideCut } from "../../io/source/_reply_facts.ts";
import type { ArchiveShard } from "../../io/warc/_shard.ts";
import { readArchive, startsWithConversion, summarizeArchive } from "../formats/_archive.ts";
import { readHar } from "../formats/_har.ts";
import { readHtmlFile } from "../formats/_html_file.ts";
import { readJsonLines, readJsonPages } from "../formats/_json_lines.ts";
import { readMhtml } from "../formats/_mhtml.ts";
import type { Reading } from "../formats/_reading.ts";
import type { InputKind, JsonLine, ListedInput, OpenInput, RecordSummary } from "../input.ts";
import type { Page } from "../page.ts";
import { PAGE_LIMITS, withinLimits } from "../pages/_limits.ts";
import { asProblem, inputProblem } from "../pages/_problems.ts";
import { findKind, isMisnamed, isPlainUtf8 } from "./_find_kind.ts";
import {
  isListed,
  keyOf,
  nameOf,
  type OpenedSource,
  openSource,
  type SingleSource,
} from "./_open_source.ts";
import type { ReadSettings } from "./_settings.ts";

/** What the start of an input shows. */
interface Start {
  readonly kind: InputKind;
  readonly splits: boolean;
  readonly isWet?: boolean;
}

const NOT_ROWS = "it holds pages, and not JSON Lines. Extract their rows first";

/** A thread often gets several shards of one file in a row. */
let latest: { key: string; start: Start } | undefined;

export async function openSingle(source: SingleSource, settings: ReadSettings): Promise<OpenInput> {
  const file = nameOf(source);
  settings.signal?.throwIfAborted();
  try {
    const listed = isListed(source) ? source : undefined;
    return new SingleInput(await openSource(source, settings), file, listed, settings);
  } catch (error) {
    settings.signal?.throwIfAborted();
    // A stream that was used before is a fault of the program.
    if (error instanceof TypeError) throw error;
    throw inputProblem(error, quote(file ?? "the stream"), file);
  }
}

class SingleInput implements OpenInput {
  readonly #opened: OpenedSource;
  readonly #file: string | null;
  readonly #listed: ListedInput | undefined;
  readonly #settings: ReadSettings;
  readonly #counts = { pages: 0, lines: 0, revisits: 0 };
  #start: Promise<Start> | undefined;
  #bytesRead = 0;
  #isUsed = false;
  /** What a callback of the user has thrown. It is no problem of the input. */
  readonly #thrown = new Set<unknown>();

  constructor(
    opened: OpenedSource,
    file: string | null,
    listed: ListedInput | undefined,
    settings: ReadSettings,
  ) {
    this.#opened = opened;
    this.#file = file;
    this.#listed = listed;
    this.#settings = settings;
  }

  get url(): string {
    return this.#opened.url;
  }

  get totalBytes(): number | undefined {
    return this.#opened.totalBytes;
  }

  get headers(): Headers | undefined {
    return this.#opened.reply?.headers;
  }

  get mayBeCut(): boolean {
    return this.#opened.reply !== undefined && mayHideCut(this.#opened.reply);
  }

  get lines(): number {
    return this.#counts.lines;
  }

  get revisits(): number {
    return this.#counts.revisits;
  }

  async identify(): Promise<{ kind: InputKind; isMisnamed: boolean }> {
    const { kind } = await this.#look().catch((error) => this.#fail(error));
    return { kind, isMisnamed: isMisnamed(this.#file ?? "", kind) };
  }

  async *pages(): AsyncGenerator<Page> {
    try {
      const start = await this.#look();
      for await (const page of this.#pagesOf(start, this.#beginReading(start))) {
        this.#settings.signal?.throwIfAborted();
        this.#counts.pages++;
        yield withinLimits(page, PAGE_LIMITS);
      }
      // The other formats count their bytes themselves.
      const isCounted = ["warc", "json lines", "empty"].includes(start.kind);
      this.#showProgress(isCounted ? this.#bytesRead : this.totalBytes ?? 0);
    } catch (error) {
      this.#fail(error);
    }
  }

  async *records(): AsyncGenerator<RecordSummary> {
    try {
      const start = await this.#look();
      if (start.kind === "warc") return yield* summarizeArchive(this.#beginReading(start));
      const isReply = start.kind === "html" || start.kind === "blank page";
      const status = isReply && this.#opened.reply?.status || null;
      for await (const { url, contentType } of this.pages()) {
        yield {
          offset: null,
          type: "resource",
          url,
          status,
          contentType: isReply ? contentType : null,
        };
      }
    } catch (error) {
      this.#fail(error);
    }
  }

  async *jsonLines(): AsyncGenerator<JsonLine> {
    try {
      const start = await this.#look();
      if (start.kind === "json lines") yield* readJsonLines(this.#beginReading(start));
      else if (start.kind !== "empty") {
        const error = unsupported(this.#opened.whole.name, NOT_ROWS);
        const kind = this.#listed?.isUnasked ? "skipped file" : "unreadable input";
        throw asProblem(error, kind, this.#file);
      }
    } catch (error) {
      this.#fail(error);
    }
  }

  close(): Promise<void> {
    return this.#opened.close();
  }

  #look(): Promise<Start> {
    return this.#start ??= this.#findStart().then((start) => {
      const { shard } = this.#settings;
      if (shard === undefined || start.splits) return start;
      if (shard.index > 0) return { kind: "empty", splits: false };
      shard.onReadsRest?.();
      return start;
    });
  }

  async #findStart(): Promise<Start> {
    const { start: source, sizeToSplit, reply } = this.#opened;
    const { shard, signal } = this.#settings;
    const maySplit = shard !== undefined && sizeToSplit !== undefined;
    const version = this.#listed?.version as FileVersion | undefined;
    const key = maySplit && version ? `${keyOf(version)} ${this.#listed!.path}` : undefined;
    if (key !== undefined && latest?.key === key) return latest.start;
    const kind = await findKind(source, {
      name: this.#file ?? "",
      contentType: reply?.headers.get("content-type"),
      isUrl: reply !== undefined,
      isUnasked: this.#listed?.isUnasked,
    }, signal);
    const isArchive = maySplit && kind === "warc";
    const start = {
      kind,
      splits: isArchive || (maySplit && kind === "json lines" && await isPlainUtf8(source)),
      isWet: isArchive ? await startsWithConversion(source) : undefined,
    };
    if (key !== undefined) latest = { key, start };
    return start;
  }

  #beginReading({ splits }: Start): Reading {
    const { whole, url } = this.#opened;
    const { reuseMemory, signal, report, onRefuted } = this.#settings;
    if (this.#isUsed) throw new TypeError(`Cannot read ${whole.name} twice: open it again`);
    this.#isUsed = true;
    return {
      source: whole,
      shard: splits ? this.#toShard() : undefined,
      origin: {
        file: this.#file,
        root: this.#listed?.root ?? null,
        isPrivate: this.#listed?.isPrivate ?? false,
      },
      url,
      reuseMemory,
      signal,
      counts: this.#counts,
      report: (problem) => this.#callUser(report, problem),
      onProgress: ({ bytesRead }) => this.#showProgress(bytesRead),
      onRefuted: (count) => this.#callUser(onRefuted, count),
    };
  }

  #toShard(): ArchiveShard {
    const { index, count, onReadsRest } = this.#settings.shard!;
    const totalBytes = this.#opened.sizeToSplit;
    return { index: BigInt(index), count: BigInt(count), totalBytes, onReadsRest };
  }

  #pagesOf({ kind, isWet }: Start, reading: Reading): AsyncIterable<Page> | Page[] {
    switch (kind) {
      case "warc":
        return readArchive(reading, isWet);
      case "json lines":
        return readJsonPages(reading, this.#settings.selected);
      case "html":
      case "blank page":
        return readHtmlFile(reading, this.#opened.reply);
      case "mhtml":
        return readMhtml(reading);
      case "har":
        return readHar(reading);
      case "empty":
        return [];
    }
  }

  #showProgress(bytesRead: number): void {
    this.#bytesRead = bytesRead;
    const progress = { bytesRead, totalBytes: this.totalBytes, pages: this.#counts.pages };
    this.#callUser(this.#settings.onProgress, progress);
  }

  #callUser<Value>(callback: ((value: Value) => void) | undefined, value: Value): void {
    try {
      callback?.(value);
    } catch (error) {
      this.#thrown.add(error);
      throw error;
    }
  }

  #fail(error: unknown): never {
    this.#settings.signal?.throwIfAborted();
    if (this.#thrown.has(error) || (error instanceof TypeError && !("code" in error))) throw error;
    throw inputProblem(error, this.#opened.whole.name, this.#file);
  }
}
