import type { Source } from "../../io/source/_source.ts";
import type { ArchiveShard } from "../../io/warc/_shard.ts";
import type { Page } from "../page.ts";
import type { Report } from "../pages/_problems.ts";

/** What the reader of a format gets. */
export interface Reading {
  readonly source: Source;
  readonly shard: ArchiveShard | undefined;
  /** What all its pages have in common. */
  readonly origin: Pick<Page, "file" | "root" | "isPrivate">;
  /** The address of the input itself. */
  readonly url: string;
  readonly reuseMemory: boolean;
  readonly signal: AbortSignal | undefined;
  readonly report: Report;
  /** The reader keeps `lines` and `revisits` up to date. `pages` counts those that have been taken. */
  readonly counts: { pages: number; lines: number; revisits: number };
  onProgress(progress: { bytesRead: number }): void;
  onRefuted(pages: number): void;
}
