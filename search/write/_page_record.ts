import { ByteList } from "../../internal/byte_list.ts";
import { builtinModule } from "../../internal/builtin_module.ts";
import { addSizedText, addVarint } from "../format/_bytes.ts";

/** A piece of a page's text. A snippet needs only one. */
export interface Passage {
  readonly text: string;
  /** The position after that of its last word. */
  readonly endPosition: number;
}

/** The stored form of a page's URL, title and text. */
export async function toPageRecord(
  url: string,
  title: string,
  passages: Passage[],
): Promise<Uint8Array> {
  const head = new ByteList();
  const record = new ByteList();
  const packed: Uint8Array[] = [];
  addSizedText(head, url);
  addSizedText(head, title);
  for (const { text, endPosition } of passages) {
    packed.push(await deflate(new TextEncoder().encode(text)));
    addVarint(head, endPosition);
    addVarint(head, packed.at(-1)!.length);
  }
  addVarint(record, head.size);
  for (const bytes of [head.take(), ...packed]) record.add(bytes);
  return record.take().slice();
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
