import { builtinModule } from "../../internal/builtin_module.ts";
import { ByteList } from "../../internal/byte_list.ts";
import { addSizedText, addVarint, putVarint, varintSize } from "../format/_bytes.ts";
import type { Section } from "../write_index.ts";

/** A piece of a page's text. A snippet needs only one. */
export interface Passage {
  text: string;
  /** The position after that of its last word. */
  endPosition: number;
  /** Their offsets count from its start. One that has begun in an earlier passage has -1. */
  readonly sections: Section[];
}

export interface PageToStore {
  readonly url: string;
  readonly title: string;
  readonly passages: Passage[];
  /** The position of each section's first word. */
  readonly sectionStarts: number[];
}

const USUAL_HEAD_SIZE = 1024;

export async function toPageRecord(
  { url, title, passages, sectionStarts }: PageToStore,
): Promise<Uint8Array> {
  const head = new ByteList({ expected: USUAL_HEAD_SIZE });
  const packed: Uint8Array[] = [];
  addSizedText(head, url);
  addSizedText(head, title);
  addVarint(head, passages.length);
  for (const passage of passages) {
    packed.push(await deflate(toBytes(passage)));
    addVarint(head, passage.endPosition);
    addVarint(head, packed.at(-1)!.length);
  }
  // They help to choose among several passages.
  if (passages.length > 1) {
    sectionStarts.forEach((position, i) => addVarint(head, position - (sectionStarts[i - 1] ?? 0)));
  }
  const size = packed.reduce((sum, { length }) => sum + length, varintSize(head.size) + head.size);
  const record = new Uint8Array(size);
  let at = putVarint(record, 0, head.size);
  for (const bytes of [head.content, ...packed]) {
    record.set(bytes, at);
    at += bytes.length;
  }
  return record;
}

let unpacked: ByteList | undefined;

/** The next call overwrites the result. */
function toBytes({ text, sections }: Passage): Uint8Array<ArrayBuffer> {
  const bytes = unpacked ??= new ByteList();
  addVarint(bytes, sections.length);
  for (const { offset, title, anchor } of sections) {
    addVarint(bytes, offset + 1);
    addSizedText(bytes, title);
    addSizedText(bytes, anchor);
  }
  bytes.addText(text);
  return bytes.take();
}

/** zlib's own call is several times faster than a stream for each passage. */
async function deflate(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  const zlib = builtinModule<{ deflateRawSync?(bytes: Uint8Array, options: object): Uint8Array }>(
    "node:zlib",
  );
  if (zlib?.deflateRawSync !== undefined) return zlib.deflateRawSync(bytes, { level: 3 });
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
