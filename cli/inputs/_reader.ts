import { Buffer } from "node:buffer";
import { ItemIterator } from "../../io/source/_item_iterator.ts";
import type { Shard } from "../../io/source/_shard.ts";
import { iterateBytes } from "../../io/unpack/_unpack_reading.ts";
import { BlockMemory } from "../../io/warc/_block_memory.ts";
import { recordsPass } from "../../io/warc/_forms.ts";
import type { WarcSettings } from "../../io/warc/_settings.ts";
import type { Sink } from "../output/_sink.ts";
import { readArchivePages, startsWithConversion } from "./_archive_pages.ts";
import { findKind, isMisnamed, isPlainUtf8, type Kind } from "./_find_kind.ts";
import { readJsonLines } from "./_json_lines.ts";
import type { OpenInput } from "./_open_source.ts";
import type { Page } from "./_page.ts";
import { LONGEST_STORED_PAGE, PAGE_LIMITS, type PageLimits, withinLimits } from "./_page_limits.ts";
import type { Task } from "./_task.ts";

export interface RecordSummary {
  offset: number | null;
  type: string;
  url: string | null;
  status: number | null;
  contentType: string | null;
}

/** What the start of the latest file has shown. A thread often gets several of its tasks in a row. */
let latest: { path: string; kind: Kind; splits: boolean; isWet?: boolean } | undefined;

const blocks = new BlockMemory();

/** Reads the part of an input that belongs to a task. It reports its progress and its losses to the sink. */
export class Reader {
  readonly name: string;
  /** The folder from which the paths of its pages count. */
  readonly root: string;
  bytesRead = 0;
  readonly #task: Task;
  readonly #opened: OpenInput;
  readonly #sink: Sink;
  readonly #contentType: string | null;
  #shard: Shard | undefined;
  #isWet: boolean | undefined;
  #pagesUsed = 0;

  constructor(task: Task, opened: OpenInput, sink: Sink) {
    this.name = task.input.name;
    this.root = task.input.root ?? ".";
    this.#task = task;
    this.#opened = opened;
    this.#sink = sink;
    this.#contentType = opened.reply?.headers.get("content-type") ?? null;
  }

  /** A page that `use` cannot handle is a warning, and does not affect the others. `use` gives `false` to leave it out. */
  async eachPage(
    use: (page: Page) => false | void | Promise<void>,
    limits: PageLimits = PAGE_LIMITS,
  ): Promise<void> {
    const sink = this.#sink;
    for await (const whole of this.#pages(await this.#findKind())) {
      const page = withinLimits(whole, limits);
      const { place, damage, size } = page;
      const line = typeof place === "number" ? place : undefined;
      const where = line ? "" : `${place}: `;
      try {
        if (await use(page) !== false) {
          sink.report.pages++;
          this.#pagesUsed++;
        }
        if (damage) {
          sink.warn("damaged page", `${where}a damaged page was read in part (${damage})`, line);
        }
      } catch (error) {
        sink.warn(
          "unreadable page",
          `${where}a page was skipped (${(error as Error).message})`,
          line,
        );
      }
      sink.report.pageBytes += size;
      await sink.keepUp();
    }
  }

  async *records(): AsyncGenerator<RecordSummary> {
    const kind = await this.#findKind();
    const isHtml = kind === "html" || kind === "blank page";
    if (kind === "warc") {
      const records = new ItemIterator(recordsPass(this.#opened.whole, this.#archiveSettings()));
      for await (const { offset, type, url, http } of records) {
        const status = http?.status ?? null;
        const contentType = status === null ? null : http!.headers.get("Content-Type");
        yield { offset, type, url, status, contentType };
      }
      return;
    }
    const status = isHtml && this.#opened.reply?.status || null;
    const contentType = isHtml ? this.#contentType : null;
    for await (const { url } of this.#pages(kind)) {
      this.#sink.report.pages++;
      yield { offset: null, type: "resource", url, status, contentType };
    }
  }

  /** The first task has all of an input that cannot be split. For the others, it is empty. */
  async #findKind(): Promise<Kind> {
    const { input, index, count } = this.#task;
    const { start, isAsListed } = this.#opened;
    if (count === 1 || latest?.path !== input.path) {
      const kind = await findKind(start, { ...input, contentType: this.#contentType });
      const splits = count > 1 &&
        (kind === "warc" || (kind === "json lines" && await isPlainUtf8(start)));
      latest = {
        path: input.path,
        kind,
        splits,
        isWet: splits && kind === "warc" ? await startsWithConversion(start) : undefined,
      };
    }
    const { kind, splits } = latest;
    this.#isWet = latest.isWet;
    // The ranges are those of the listed size. If the file has changed since, the first task reads it all.
    if (splits && (index > 0 || isAsListed)) {
      this.#shard = { index: BigInt(index), count: BigInt(count), totalBytes: input.size };
    } else if (index > 0) return "empty";
    Object.assign(this.#sink.report.findings, {
      kind,
      isMisnamed: isMisnamed(input.name, kind),
      readsRest: this.#shard === undefined,
    });
    return kind;
  }

  readonly #onProgress = ({ bytesRead }: { bytesRead: number }): void => {
    this.#sink.report.bytesRead += bytesRead - this.bytesRead;
    this.bytesRead = bytesRead;
  };

  #archiveSettings(): WarcSettings {
    const sink = this.#sink;
    let provenPages = 0;
    return {
      proofWatcher: {
        onUnproven: () => provenPages = this.#pagesUsed,
        onRefuted: () => sink.refute(this.#pagesUsed - provenPages),
      },
      wants: () => true,
      blocks,
      maxRecordLength: LONGEST_STORED_PAGE,
      onProgress: this.#onProgress,
      onDamage: ({ message }) => sink.warn("damaged stretch", message),
      shard: this.#shard &&
        { ...this.#shard, onReadsRest: () => sink.report.findings.readsRest = true },
    };
  }

  #pages(kind: Kind): AsyncIterable<Page> | Page[] {
    const { whole } = this.#opened;
    if (kind === "warc") {
      const onRevisit = (): void => this.#sink.count("revisit record");
      return readArchivePages(whole, this.#archiveSettings(), onRevisit, this.#isWet);
    }
    if (kind === "json lines") {
      return readJsonLines(whole, this.#shard, this.#sink, this.#onProgress);
    }
    return kind === "empty" ? [] : this.#wholePage();
  }

  async *#wholePage(): AsyncGenerator<Page> {
    const { whole, url, totalBytes } = this.#opened;
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of iterateBytes(whole, true)) {
      chunks.push(chunk);
      if ((size += chunk.length) > PAGE_LIMITS.size) break;
    }
    this.#onProgress({ bytesRead: totalBytes ?? size });
    const html = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    yield {
      url,
      html,
      parseOptions: { contentType: this.#contentType },
      given: {},
      size,
      place: "the whole file",
      // `Headers` joins several values, so a crawler's name is taken for one directive only.
      robotsHeaders: this.#opened.reply?.headers.get("x-robots-tag")?.split(","),
    };
  }
}
