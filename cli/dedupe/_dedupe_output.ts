import type { NearDuplicates } from "../../crawl/near_duplicates.ts";
import { ByteList } from "../../internal/byte_list.ts";
import type { Named } from "../output/_out_names.ts";
import { print } from "../output/_print.ts";
import type { Totals } from "../output/_report.ts";
import type { JobOutput } from "../run/_run_job.ts";
import { type Frame, readFrames } from "./_frames.ts";
import { KeptUrls } from "./_kept_urls.ts";
import type { RemovedFile } from "./_removed_file.ts";

const LINE_FEED = Uint8Array.of(0x0a);

/** Takes the rows in input order, and prints those that repeat no earlier one. */
export class DedupeOutput implements JobOutput {
  readonly counts = { rows: 0, removed: 0, withoutField: 0 };
  readonly #seen: NearDuplicates;
  readonly #removed: RemovedFile | undefined;
  readonly #totals: Totals;
  readonly #urls = new KeptUrls();
  readonly #kept = new ByteList();

  constructor(seen: NearDuplicates, removed: RemovedFile | undefined, totals: Totals) {
    this.#seen = seen;
    this.#removed = removed;
    this.#totals = totals;
  }

  isOutput(path: string): boolean {
    return this.#removed?.isAt(path) ?? false;
  }

  prepare(): void {
    this.#removed?.start();
  }

  async write(_input: Named, bytes: Uint8Array): Promise<void> {
    try {
      for (const frame of readFrames(bytes)) this.#take(frame);
    } finally {
      if (this.#kept.size > 0) await print(this.#kept.take());
    }
  }

  finish(): Promise<void> {
    // A run that could read nothing leaves an earlier file as it is.
    if (this.counts.rows > 0 || this.#totals.failures === 0) this.#removed?.finish();
    return Promise.resolve();
  }

  cleanUp(): void {
    this.#removed?.cleanUp();
  }

  #take({ sketch, url, line }: Frame): void {
    const { counts } = this;
    const repeated = this.#seen.addSketch(sketch ?? null);
    if (repeated === null) {
      if (sketch === undefined) counts.withoutField++;
      if (sketch && this.#removed) this.#urls.add(counts.rows, url);
      this.#kept.add(line);
      this.#kept.add(LINE_FEED);
    } else {
      counts.removed++;
      this.#removed?.add(line, this.#urls.get(repeated));
    }
    counts.rows++;
  }
}
