import { assert, assertEquals } from "@std/assert";
import { readWarc } from "../../mod.ts";
import { chunked, http, offsetsOf, record } from "../io/warc/archives.ts";
import { concat, cut, fromUtf8, streamOf, toHex, untilError, utf8 } from "../support/bytes.ts";
import { hasBrotli, hasZstd, zlib } from "../support/platform.ts";
import { mutate, pick, someChunks, someSize } from "./dice.ts";

const PIECES = [
  "<p>text",
  "é",
  "\r\n",
  "\r\n\r\n",
  "\n",
  "0\r\n",
  "a\r\n",
  "WARC/1.1\r\n",
  "HTTP/1.1 200 OK\r\n",
  "Content-Length: 5\r\n",
];

const CODINGS = [
  ["gzip", (bytes) => zlib.gzipSync(bytes)],
  ["deflate", (bytes) => zlib.deflateSync(bytes)],
  ["deflate", (bytes) => zlib.deflateRawSync(bytes)],
  ...hasBrotli ? [["br", (bytes) => zlib.brotliCompressSync(bytes, { params: { 1: 2 } })]] : [],
  ...hasZstd ? [["zstd", (bytes) => zlib.zstdCompressSync(bytes)]] : [],
];

/** A record, and what must be read from it. `payload` is `null` if its HTTP message has been damaged. */
function someRecord(random, isLarge) {
  const text = Array.from({ length: someSize(random, 60) }, () => pick(random, PIECES)).join("");
  const noise = isLarge ? toHex(random.nextBytes(new Uint8Array(someSize(random, 60_000)))) : "";
  const payload = utf8(`<html>${text}${noise}`);
  const headers = ["Content-Type: text/html"];
  let body = payload;
  // A header may claim a coding that the body does not have.
  if (random.nextBoolean()) {
    const [name, pack] = pick(random, CODINGS);
    headers.push(`Content-Encoding: ${name}`);
    if (random.nextInt(4) > 0) body = new Uint8Array(pack(body));
  }
  if (random.nextBoolean()) {
    headers.push("Transfer-Encoding: chunked");
    if (random.nextInt(4) > 0) body = chunked(...someChunks(random, body));
  }
  const isDamaged = random.nextInt(4) === 0;
  const block = isDamaged
    ? mutate(random, http(random.nextBoolean() ? mutate(random, body) : body, headers))
    : http(body, headers);
  const ending = pick(random, ["\r\n\r\n", "\r\n\r\n", "\r\n", "\n\n", ""]);
  return {
    block,
    payload: isDamaged ? null : payload,
    bytes: record("response", block, {}, { ending }),
  };
}

async function read(chunks) {
  const [records, error] = await untilError(
    readWarc(streamOf(chunks), { maxRecordLength: 1_000_000 }),
  );
  assert(error === null || error.message.startsWith("Cannot read the stream: "), error?.stack);
  return [records, error?.message ?? null];
}

/** Against the records that were written. Chunk sizes change nothing, and damage to gzip gives no wrong record. */
export async function warc(random) {
  const isLarge = random.nextInt(400) === 0;
  const isGzip = isLarge || random.nextBoolean();
  const written = Array.from(
    { length: isLarge ? 150 : 1 + random.nextInt(4) },
    () => someRecord(random, isLarge),
  );
  const parts = written.map(({ bytes }) =>
    isGzip ? zlib.gzipSync(bytes, { level: random.nextInt(10) }) : bytes
  );
  const intact = concat(...parts);
  const offsets = offsetsOf(parts);
  const isDamaged = random.nextBoolean();
  const bytes = isDamaged ? mutate(random, intact) : intact;

  const [records, error] = await read([bytes]);
  const [again, sameError] = await read(isLarge ? cut(bytes, 50_000) : someChunks(random, bytes));
  const summary = (records) =>
    records.map((record) => [record.offset, [...record.headers], record.block()]);
  assertEquals([summary(again), sameError], [summary(records), error]);
  if (!isDamaged) {
    assertEquals([records.map((record) => record.offset), error], [offsets.slice(0, -1), null]);
  }

  const firstChange = intact.findIndex((byte, i) => byte !== bytes[i]);
  const untouched = firstChange < 0
    ? written.length
    : offsets.findLastIndex((offset) => offset <= firstChange);
  // In a plain file, a record without its line ends is known to be whole only by the next one.
  assert(records.length >= untouched - (isGzip ? 0 : 1), error);
  for (const [i, record] of records.entries()) {
    const payload = await record.payload().catch((error) =>
      assert(error.message.startsWith("Cannot read the record"), error.stack)
    );
    if (!isGzip && i >= untouched) continue;
    // Damage can make a block that quotes "WARC/" look like a member with many records. The error then comes later.
    if (i >= untouched && error !== null && fromUtf8(written[untouched].block).includes("WARC/")) {
      continue;
    }
    assertEquals(record.block(), written[i].block);
    if (written[i].payload !== null) assertEquals(payload, written[i].payload);
  }
  const [pages, pagesError] = await untilError(
    readWarc(streamOf([bytes]), { maxRecordLength: 1_000_000 }).pages(),
  );
  assertEquals([pages.length <= records.length, pagesError?.message ?? null], [true, error]);
}
