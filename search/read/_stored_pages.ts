import { ByteList } from "../../internal/byte_list.ts";
import { Input } from "../../io/source/_input.ts";
import { readRawDeflate } from "../../io/unpack/_deflate_formats.ts";
import { inflate } from "../../io/unpack/_inflate.ts";
import { ByteReader, decodeText, malformed } from "../format/_bytes.ts";
import { LONGEST_PAGE } from "../format/_layout.ts";
import type { Range } from "./_block_reader.ts";
import type { Part } from "./_part.ts";

export interface StoredPage {
  readonly url: string;
  readonly title: string;
  /** The pieces of its text. `endPosition` is that after their last word. */
  readonly passages: { endPosition: number; range: Range }[];
}

/** The first read of a record takes this much. That is all of most records. */
const FIRST_READ = 0x2000; // 8 KiB

export async function readStoredPages(part: Part, pages: readonly number[]): Promise<StoredPage[]> {
  const { blocks } = part.file;
  const records = await part.recordsOf(pages);
  const starts = await blocks.read(
    records.map(([from, to]) => [from, Math.min(to, from + FIRST_READ)]),
  );
  const stored: StoredPage[] = [];
  for (const [i, [from, to]] of records.entries()) {
    let reader = new ByteReader(starts[i]);
    const size = reader.varint();
    const headEnd = reader.at + size;
    const passages: StoredPage["passages"] = [];
    if (from + headEnd > to) throw malformed();
    if (headEnd > reader.bytes.length) {
      reader = new ByteReader((await blocks.read([[from, from + headEnd]]))[0], reader.at);
    }
    const url = reader.text();
    const title = reader.text();
    for (let address = from + headEnd; reader.at < headEnd;) {
      passages.push({ endPosition: reader.varint(), range: [address, address += reader.varint()] });
    }
    stored.push({ url, title, passages });
  }
  return stored;
}

export async function unpackPassage(packed: Uint8Array): Promise<string> {
  const text = new ByteList();
  for await (const chunk of inflate(readRawDeflate, Input.of(packed))) {
    if (text.size > 3 * LONGEST_PAGE) throw malformed();
    text.add(chunk);
  }
  return decodeText(text.take());
}
