import { builtinModule } from "../../internal/builtin_module.ts";
import type { ByteList } from "../../internal/byte_list.ts";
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

/** `scratch` is empty before and after. */
export async function toPageRecord(
  { url, title, passages, sectionStarts }: PageToStore,
  scratch: ByteList,
): Promise<Uint8Array> {
  const packed: Uint8Array[] = [];
  for (const passage of passages) packed.push(await deflate(toBytes(passage, scratch)));
  addSizedText(scratch, url);
  addSizedText(scratch, title);
  addVarint(scratch, passages.length);
  passages.forEach(({ endPosition }, i) => {
    addVarint(scratch, endPosition);
    addVarint(scratch, packed[i].length);
  });
  // They help to choose among several passages.
  if (passages.length > 1) {
    sectionStarts.forEach((position, i) =>
      addVarint(scratch, position - (sectionStarts[i - 1] ?? 0))
    );
  }
  const head = scratch.take();
  const size = packed.reduce(
    (sum, { length }) => sum + length,
    varintSize(head.length) + head.length,
  );
  const record = new Uint8Array(size);
  let at = putVarint(record, 0, head.length);
  for (const bytes of [head, ...packed]) {
    record.set(bytes, at);
    at += bytes.length;
  }
  return record;
}

function toBytes({ text, sections }: Passage, bytes: ByteList): Uint8Array<ArrayBuffer> {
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
