import { builtinModule } from "../../internal/builtin_module.ts";
import { ByteList } from "../../internal/byte_list.ts";
import { ByteReader, decodeText, malformed } from "../format/_bytes.ts";
import { LONGEST_PAGE } from "../format/_layout.ts";
import type { Format } from "../format/_versions.ts";
import type { Section } from "../write_index.ts";
import type { BlockReader, Range } from "./_block_reader.ts";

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

/** A record up to this size is read whole. A larger one is likely to have several passages. */
const SMALL_RECORD = 0xc00; // 3 KiB
/** That is all of most heads. */
const HEAD_READ = 0x200;
const LONGEST_PASSAGE = /* @__PURE__ */ (() => 4 * LONGEST_PAGE)();

export function isLarge([from, to]: Range): boolean {
  return to - from > SMALL_RECORD;
}

/** About the bytes that it takes in memory. */
export function sizeInMemory({ url, title, passages, sectionStarts }: StoredPage): number {
  return 256 + 2 * (url.length + title.length) + 128 * passages.length + 8 * sectionStarts.length;
}

/** `records` come from `Part.recordsOf`. */
export async function readStoredPages(
  { blocks, format }: { blocks: BlockReader; format: Format },
  records: Range[],
): Promise<StoredPage[]> {
  const starts = await blocks.read(
    records.map((record) => isLarge(record) ? [record[0], record[0] + HEAD_READ] : record),
  );
  const ranges = records.map(([from, to], i): Range => {
    const reader = new ByteReader(starts[i]);
    const size = reader.varint();
    if (from + reader.at + size > to) throw malformed();
    return [from + reader.at, from + reader.at + size];
  });
  const heads = await blocks.read(ranges);
  return heads.map((head, i) => readHead(new ByteReader(head), ranges[i][1], format));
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
    const reader = new ByteReader(await inflate(packed).catch(() => Promise.reject(malformed())));
    for (let left = hasSections ? reader.varint() : 0; left > 0; left--) {
      const offset = reader.varint() - 1;
      const section = { offset: text.length + offset, title: reader.text(), anchor: reader.text() };
      if (offset >= 0 || text === "") sections.push(section);
    }
    text += decodeText(reader.bytes.subarray(reader.at));
  }
  return { text, sections };
}

/** zlib's own call is several times faster than a stream for each passage. */
async function inflate(packed: Uint8Array): Promise<Uint8Array> {
  const zlib = builtinModule<{ inflateRawSync?(bytes: Uint8Array, options: object): Uint8Array }>(
    "node:zlib",
  );
  if (zlib?.inflateRawSync !== undefined) {
    return zlib.inflateRawSync(packed, { maxOutputLength: LONGEST_PASSAGE });
  }
  const bytes = new ByteList();
  const reader = new Response(packed.slice()).body!
    .pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  for (let step; !(step = await reader.read()).done; bytes.add(step.value)) {
    if (bytes.size > LONGEST_PASSAGE) throw malformed();
  }
  return bytes.content;
}
