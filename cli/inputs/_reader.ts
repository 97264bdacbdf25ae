import { Buffer } from "node:buffer";
import { readBytes, WarcFile } from "../../io/mod.ts";
import { readError } from "../_errors.ts";
import { quote } from "../output/_text.ts";
import type { Outbox } from "../pool/_outbox.ts";
import { findKind, type Kind } from "./_find_kind.ts";
import { readJsonLines } from "./_json_lines.ts";
import type { Input } from "./_list_inputs.ts";
import { openSource, type Source } from "./_open_source.ts";
import type { Page } from "./_page.ts";
import type { OnProgress, ReadArchive } from "./_read_archive.ts";

export interface RecordSummary {
  offset: number | null;
  type: string;
  url: string | null;
  status: number | null;
  contentType: string | null;
}

/** The library has the same limit for a line and for a record. */
const LARGEST_PAGE_MIB = 256;

/** Reads one input of any kind. It reports its progress and its bad records to an outbox. */
export class Reader {
  readonly name: string;
  readonly #input: Input;
  readonly #outbox: Outbox;
  readonly #readArchive: ReadArchive;
  #source: Source | undefined;
  #bytesRead = 0;
  #hasBadLines = false;
  #hasPages = false;

  constructor(input: Input, outbox: Outbox, readArchive: ReadArchive) {
    this.name = input.name;
    this.#input = input;
    this.#outbox = outbox;
    this.#readArchive = readArchive;
  }

  /** A value that changes when the open input does, if there is one. */
  get state(): string | undefined {
    return this.#source!.state?.();
  }

  get hasOnlyBadLines(): boolean {
    return this.#hasBadLines && !this.#hasPages;
  }

  async open(): Promise<void> {
    const { size } = this.#source = await openSource(this.#input);
    if (this.#input.size === undefined && size !== undefined) {
      this.#outbox.counts.sizesFound++;
      this.#outbox.counts.bytesFound += size;
    }
  }

  close(): void {
    this.#source?.close?.();
    const size = this.#source?.size ?? this.#input.size ?? 0;
    this.#outbox.counts.bytesSpared += Math.max(0, size - this.#bytesRead);
  }

  /** Converts each page. A page that cannot be converted is a warning, and does not affect the others. */
  async *mapPages<T>(convert: (page: Page) => T): AsyncGenerator<T> {
    for await (const page of this.#pages(await this.#findKind())) {
      let result: T | undefined;
      let problem = page.damage && `a damaged page was read in part (${causeOf(page.damage)})`;
      try {
        result = convert(page);
      } catch (error) {
        problem = `a page was skipped (${(error as Error).message})`;
      }
      if (problem) {
        this.#outbox.counts.damagedPages++;
        this.#outbox.warn(`${this.name}, ${page.place()}: ${problem}`);
      }
      if (result === undefined) await this.#outbox.keepUp();
      else yield result;
    }
  }

  async *records(): AsyncGenerator<RecordSummary> {
    const kind = await this.#findKind();
    if (kind === "warc") {
      const archive = new WarcFile(this.#source!.bytes, { onProgress: this.#onProgress });
      for await (const { offset, type, url, http } of archive) {
        const status = http?.status ?? null;
        const contentType = status === null ? null : http!.headers.get("Content-Type");
        yield { offset, type, url, status, contentType };
      }
      return;
    }
    const { status = null, contentType = null } = kind === "html" ? this.#source! : {};
    for await (const { url } of this.#pages(kind)) {
      yield { offset: null, type: "resource", url, status, contentType };
    }
  }

  /** The message of an error, with the input's name. The library knows no name for a stream. */
  explain({ message }: Error): string {
    const name = quote(this.name);
    const named = message.replace(/^([^:"]*)the stream/, (_, before) => before + name);
    return named.startsWith("Cannot") ? named : readError(this.name, message).message;
  }

  #findKind(): Promise<Kind> {
    const { bytes, contentType } = this.#source!;
    return findKind(bytes, { ...this.#input, contentType });
  }

  readonly #onProgress: OnProgress = ({ bytesRead }) => {
    this.#outbox.counts.bytesRead += bytesRead - this.#bytesRead;
    this.#bytesRead = bytesRead;
  };

  async *#pages(kind: Kind): AsyncGenerator<Page> {
    if (kind === "empty") return;
    const pages = kind === "warc"
      ? this.#pagesOfArchive()
      : kind === "html"
      ? [await this.#wholePage()]
      : this.#pagesOfLines(kind === "json lines in UTF-16");
    for await (const page of pages) {
      this.#hasPages = true;
      this.#outbox.counts.pages++;
      this.#outbox.counts.pageBytes += page.size;
      yield page;
    }
  }

  async *#pagesOfArchive(): AsyncGenerator<Page> {
    const pages = this.#readArchive(this.#source!, this.#onProgress);
    for await (const { url, html, contentType, offset, damage } of pages) {
      const place = (): string => offset === null ? url : `offset ${offset}, ${url}`;
      yield { url, html, parseOptions: { contentType }, size: html.length, place, damage };
    }
  }

  async *#pagesOfLines(isUtf16: boolean): AsyncGenerator<Page> {
    const options = { onProgress: this.#onProgress };
    for await (const line of readJsonLines(this.#source!.bytes, isUtf16, options)) {
      if ("html" in line) {
        yield line;
      } else {
        this.#hasBadLines = true;
        this.#outbox.counts.badLines++;
        this.#outbox.warn(`${this.name}, ${line.place}: skipped a bad record (${line.cause})`);
        await this.#outbox.keepUp();
      }
    }
  }

  async #wholePage(): Promise<Page> {
    const { bytes, url, contentType, size: storedSize } = this.#source!, chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of readBytes(bytes)) {
      if ((size += chunk.length) > LARGEST_PAGE_MIB * 2 ** 20) {
        throw readError(this.name, `the page is longer than ${LARGEST_PAGE_MIB} MiB`);
      }
      chunks.push(chunk);
    }
    this.#onProgress({ bytesRead: storedSize ?? size });
    const html = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    return { url, html, parseOptions: { contentType }, size, place: () => "the whole file" };
  }
}

/** The library's message starts with the place, which the warning has already given. */
function causeOf(message: string): string {
  return message.replace(/^Cannot read the record at .*? of (?:".*?"|the stream): /s, "");
}
