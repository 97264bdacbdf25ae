import { WarcFile } from "../../io/mod.ts";
import type { Source } from "./_open_source.ts";

/** A page as plain data, so that it can come from another thread. */
export interface ArchivePage {
  url: string;
  /** The bytes may be reused for the next page. */
  html: Uint8Array;
  contentType: string | null;
  offset: number | null;
  /** Why `html` is only a part of the page. */
  damage?: string;
}

export type OnProgress = (progress: { bytesRead: number }) => void;
export type ReadArchive = (source: Source, onProgress: OnProgress) => AsyncIterable<ArchivePage>;

export async function* readArchive(
  { bytes }: Pick<Source, "bytes">,
  onProgress: OnProgress,
): AsyncGenerator<ArchivePage> {
  const archive = new WarcFile(bytes, { onProgress });
  for await (const { url, html, contentType, record, damage } of archive.pages()) {
    yield { url, html, contentType, offset: record.offset, damage: damage?.message };
  }
}
