import type {
  JsonLine,
  OpenInput,
  OpenOptions,
  Page,
  Problem,
  RecordSummary,
} from "../../crawl/mod.ts";
import type { Sink } from "../output/_sink.ts";

/** Reads the part of an input that belongs to a task. It reports its progress and its losses to the sink. */
export class Reader {
  readonly name: string;
  bytesRead = 0;
  readonly #sink: Sink;
  #input!: OpenInput;
  /** The page that is in use, and what has become of it. */
  #use: { page: Page; damage: string | null; isLeftOut: boolean } | undefined;

  constructor(name: string, sink: Sink) {
    this.name = name;
    this.#sink = sink;
  }

  /** The callbacks for `openInput`. */
  get callbacks(): OpenOptions {
    return {
      onProblem: this.onProblem,
      onRefuted: (count) => this.#sink.refute(count),
      onProgress: ({ bytesRead }) => {
        this.#sink.report.bytesRead += bytesRead - this.bytesRead;
        this.bytesRead = bytesRead;
      },
    };
  }

  start(input: OpenInput): void {
    this.#input = input;
  }

  /** A page is counted when the next one is asked for, unless a problem has left it out. */
  async *pages(): AsyncGenerator<Page> {
    const sink = this.#sink;
    for await (const page of this.#input.pages()) {
      const use = this.#use = { page, damage: page.damage, isLeftOut: false };
      yield page;
      if (!use.isLeftOut) {
        sink.report.pages++;
        if (use.damage) {
          this.#warnOfPage("damaged page", `a damaged page was read in part (${use.damage})`);
        }
      }
      sink.report.pageBytes += page.size;
      await sink.keepUp();
    }
  }

  async *records(): AsyncGenerator<RecordSummary> {
    const { kind } = await this.#input.identify();
    for await (const record of this.#input.records()) {
      if (kind !== "warc") this.#sink.report.pages++;
      yield record;
      await this.#sink.keepUp();
    }
  }

  async *jsonLines(): AsyncGenerator<JsonLine> {
    for await (const line of this.#input.jsonLines()) {
      this.#sink.report.pages++;
      yield line;
      await this.#sink.keepUp();
    }
  }

  /** Takes the problems of the input, and those of the page in use. */
  readonly onProblem = ({ kind, reason, message, line }: Problem): void => {
    const sink = this.#sink;
    switch (kind) {
      case "damaged stretch":
        return sink.warn(kind, message);
      case "bad record":
        return sink.warn(kind, `skipped a bad record (${reason})`, line);
      case "overlong line":
        return sink.warn(kind, "skipped a line that is longer than 256 MiB", line);
      case "damaged page":
        this.#use!.damage = reason;
        return;
      case "unreadable page":
        return this.leaveOut(reason);
      case "opted-out page":
      case "noindex page":
      case "hidden or backup file":
        this.#use!.isLeftOut = true;
        return sink.count(kind);
      case "unreadable input":
      case "skipped file":
        throw new Error(message);
    }
  };

  /** The page in use cannot be handled. That is a warning, and does not affect the others. */
  leaveOut(reason: string): void {
    this.#use!.isLeftOut = true;
    this.#warnOfPage("unreadable page", `a page was skipped (${reason})`);
  }

  /** Reports what the input has counted. */
  finish(): void {
    const { lines, revisits } = this.#input;
    if (lines > 0) this.#sink.report.findings.lines = lines;
    if (revisits > 0) this.#sink.report.losses["revisit record"] = revisits;
  }

  #warnOfPage(loss: "damaged page" | "unreadable page", text: string): void {
    const { line, offset, url } = this.#use!.page;
    if (line !== null) return this.#sink.warn(loss, text, line);
    if (url === this.#input.url) return this.#sink.warn(loss, `the whole file: ${text}`);
    this.#sink.warn(loss, `${offset === null ? url : `offset ${offset}, ${url}`}: ${text}`);
  }
}
