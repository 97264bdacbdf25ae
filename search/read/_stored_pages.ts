import { ByteList } from "../../internal/byte_list.ts";
import { Input } from "../../io/source/_input.ts";
import { readRawDeflate } from "../../io/unpack/_deflate_formats.ts";
import { inflate } from "../../io/unpack/_inflate.ts";
import { ByteReader, decodeText, malformed } from "../format/_bytes.ts";
import { LONGEST_PAGE } from "../format/_layout.ts";
import type { Format } from "../format/_versions.ts";
import type { Section } from "../write_index.ts";
import type { Range } from "./_block_reader.ts";
import type { Part } from "./_part.ts";

export interface StoredPage {
  readonly url: string;
  readonly title: string;
  /** The pieces of its text. `endPosition` is that after their last word. */
  readonly passages: { endPosition: number; range: Range }[];
  /** The position of each section's first word. A page of one passage has none. */
  readonly sectionStarts: number[];
}

/** Some passages in a row. A section that has begun before them has the offset -1. */
export interface StoredText {
  readonly text: string;
  readonly sections: Section[];
}

/** The first read of a record takes this much. That is all of most records. */
const FIRST_READ = 0x2000; // 8 KiB

export async function readStoredPages(part: Part, pages: readonly number[]): Promise<StoredPage[]> {
  const { blocks, format } = part.file;
  const records = await part.recordsOf(pages);
  const starts = await blocks.read(
    records.map(([from, to]) => [from, Math.min(to, from + FIRST_READ)]),
  );
  const stored: StoredPage[] = [];
  for (const [i, [from, to]] of records.entries()) {
    const reader = new ByteReader(starts[i]);
    const size = reader.varint();
    const end = from + reader.at + size;
    if (end > to) throw malformed();
    const isRead = reader.at + size <= starts[i].length;
    const head = isRead ? reader.take(size) : (await blocks.read([[end - size, end]]))[0];
    stored.push(readHead(new ByteReader(head), end, format));
  }
  return stored;
}

/** `address` is that of the first passage. */
function readHead(head: ByteReader, address: number, { hasSections }: Format): StoredPage {
  const page: StoredPage = {
    url: head.text(),
    title: head.text(),
    passages: [],
    sectionStarts: [],
  };
  const count = hasSections ? head.varint() : Infinity;
  while (page.passages.length < count && !head.isOver) {
    page.passages.push({ endPosition: head.varint(), range: [address, address += head.varint()] });
  }
  for (let position = 0; !head.isOver;) page.sectionStarts.push(position += head.varint());
  return page;
}

export async function unpackPassages(
  passages: Uint8Array[],
  { hasSections }: Format,
): Promise<StoredText> {
  let text = "";
  const sections: Section[] = [];
  for (const packed of passages) {
    const reader = new ByteReader(await unpack(packed));
    for (let left = hasSections ? reader.varint() : 0; left > 0; left--) {
      const offset = reader.varint() - 1;
      const section = { offset: text.length + offset, title: reader.text(), anchor: reader.text() };
      if (offset >= 0 || text === "") sections.push(section);
    }
    text += decodeText(reader.bytes.subarray(reader.at));
  }
  return { text, sections };
}

async function unpack(packed: Uint8Array): Promise<Uint8Array> {
  const bytes = new ByteList();
  for await (const chunk of inflate(readRawDeflate, Input.of(packed))) {
    if (bytes.size > 4 * LONGEST_PAGE) throw malformed();
    bytes.add(chunk);
  }
  return bytes.take();
}
