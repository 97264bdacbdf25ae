import { setImmediate } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { ByteList } from "../../internal/byte_list.ts";
import { type Findings, type Loss, MOST_WARNINGS, type Report } from "./_report.ts";

/** The output of some tasks, in their order. */
export interface Batch {
  bytes: Uint8Array<ArrayBuffer>;
  reports: Report[];
}

/** Hands a batch to the main thread. It resolves to the memory of `bytes`, once that is free again. */
export type Send = (batch: Batch) => Promise<ArrayBuffer>;

/** At this size, a write or a message costs little beside the work that filled it. */
const FULL = 1024 * 1024;
/** Members end by size and not by time, so packed output is the same in every run. */
const MEMBER_SIZE = 1024 * 1024;
/** Results and progress wait no longer than this, also when the input stalls. */
const LONGEST_WAIT_MS = 100;
/** A busy thread looks at its messages this often. Without that, a worker on Deno stood idle for a quarter of a run. */
const LONGEST_TURN_MS = 4;

/** Takes the results of a thread. One batch is under way while the next one fills. */
export class Sink {
  /** The report of the running task. */
  report!: Report;
  #reports: Report[] = [];
  #bytes = new ByteList();
  /** With gzip, the text that waits for its member. */
  readonly #unpacked: ByteList | undefined;
  #warned: Report["losses"] = {};
  #spare = new ArrayBuffer(0);
  #send!: Send;
  #sending: Promise<void> | undefined;
  #sentAt = 0;
  #pausedAt = 0;

  constructor(gzip: boolean) {
    if (gzip) this.#unpacked = new ByteList();
  }

  /** Runs `work`, which begins and ends tasks, and sends all that it writes. */
  async during(work: () => Promise<void>, send: Send): Promise<void> {
    this.#send = send;
    const timer = setInterval(() => this.#sending ?? this.#dispatch(), LONGEST_WAIT_MS);
    await work().finally(() => clearInterval(timer));
    await this.#flush();
    await this.#sending;
  }

  begin(task: number): void {
    this.#warned = {};
    this.#startReport(task, {});
  }

  end(): void {
    this.#pack();
    this.report.isLast = true;
  }

  write(piece: string | Uint8Array): void {
    const queue = this.#unpacked ?? this.#bytes;
    const { size } = queue;
    if (typeof piece === "string") queue.addText(piece);
    else queue.add(piece);
    if (queue === this.#bytes) this.report.size += queue.size - size;
    else if (queue.size >= MEMBER_SIZE) this.#pack();
  }

  warn(loss: Loss, text: string, line?: number): void {
    this.count(loss);
    // The first one past the limit shows that there are more.
    const count = this.#warned[loss] = (this.#warned[loss] ?? 0) + 1;
    if (count <= MOST_WARNINGS + 1) this.report.warnings.push({ loss, text, line });
  }

  find(findings: Findings): void {
    Object.assign(this.report.findings, findings);
  }

  /** Counts what needs no warning of its own. */
  count(loss: Loss): void {
    const { losses } = this.report;
    losses[loss] = (losses[loss] ?? 0) + 1;
  }

  /** A wrong checksum has shown that the last `count` pages may be wrong. */
  refute(count: number): void {
    if (count > 0) (this.report.refuted ??= []).push({ count, end: this.report.pages });
  }

  /** Sends a batch if one is due. Waiting for the result is what bounds a thread's memory. */
  keepUp(): Promise<void> | undefined {
    const now = performance.now();
    const isDue = this.#bytes.size >= FULL || this.report.values.length > 0 ||
      now - this.#sentAt > LONGEST_WAIT_MS;
    if (isDue) return this.#flush();
    if (now - this.#pausedAt < LONGEST_TURN_MS) return undefined;
    this.#pausedAt = now;
    return setImmediate();
  }

  #startReport(task: number, findings: Findings): void {
    const zeros = { size: 0, pages: 0, pageBytes: 0, bytesRead: 0, bytesSpared: 0 };
    this.#reports.push(
      this.report = { task, ...zeros, values: [], losses: {}, warnings: [], findings },
    );
  }

  #pack(): void {
    if (!this.#unpacked?.size) return;
    const member = gzipSync(this.#unpacked.take());
    this.#bytes.add(member);
    this.report.size += member.length;
  }

  async #flush(): Promise<void> {
    while (this.#sending !== undefined) await this.#sending;
    this.#dispatch();
  }

  #dispatch(): void {
    const batch = { bytes: this.#bytes.content, reports: this.#reports.splice(0) };
    this.#bytes = new ByteList({ memory: new Uint8Array(this.#spare) });
    if (!this.report.isLast) this.#startReport(this.report.task, { ...this.report.findings });
    this.#sentAt = performance.now();
    this.#sending = this.#send(batch).then((memory) => {
      this.#spare = memory;
      this.#sending = undefined;
    });
  }
}
