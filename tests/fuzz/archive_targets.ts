import { assert, assertEquals } from "@std/assert";
import { readWarc, WarcFile } from "../../mod.ts";
import { offsetsOf, record, someRecords, summaryOf, toFrame } from "../io/warc/archives.ts";
import { zip } from "../io/warc/zip.ts";
import { collect, concat, streamOf, untilError, utf8 } from "../support/bytes.ts";
import { hasZstd, zlib } from "../support/platform.ts";
import { mutate, pick, someChunks, someSize } from "./dice.ts";

const CODES = ["truncated", "corrupt", "unsupported", "too-large"];

function somePacker(random) {
  const gzip = (bytes) => zlib.gzipSync(bytes, { level: random.nextInt(10) });
  return pick(random, [null, gzip, gzip, ...hasZstd ? [(bytes) => toFrame(bytes)] : []]);
}

const someList = (random, most) =>
  someRecords(1 + someSize(random, 30), 2 + someSize(random, most), random.nextInt(1e9));

/** Against the records that were written. With checksums, exactly the damaged ones are lost. */
export async function damagedWarc(random) {
  const pack = somePacker(random);
  const records = someList(random, 20_000);
  // A cut member whose end falls on the trailer of another of the same size passes for one with a flipped bit.
  const isAmbiguous = new Set(records.map(({ length }) => length)).size < records.length;
  const intact = records.map((bytes) => pack?.(bytes) ?? bytes);
  const parts = intact.map((part) => random.nextInt(4) === 0 ? mutate(random, part) : part);
  const bytes = concat(...parts);
  const offsets = offsetsOf(parts);
  const results = [];
  for (const chunks of [[bytes], someChunks(random, bytes)]) {
    const reports = [];
    const [found, error] = await untilError(
      readWarc(streamOf(chunks), { onDamage: (it) => reports.push(it) }),
    );
    assert([...reports, error].every((it) => it === null || CODES.includes(it.code)), error?.stack);
    results.push(found.map(summaryOf));
    if (pack === null) continue;
    const written = (await collect(new WarcFile(new Blob(records)))).map((it) =>
      summaryOf(it).slice(2)
    );
    for (const it of found) assertEquals(summaryOf(it).slice(2), written[Number(it.url.slice(2))]);
    const lost = offsets.filter((offset, i) =>
      i < parts.length && parts[i] === intact[i] && !found.some((it) => it.offset === offset)
    );
    const isTakenForFlip = isAmbiguous &&
      reports.some(({ message }) => message.includes("wrong checksum"));
    if (!isTakenForFlip) assertEquals(lost, [], error?.message);
    if (found.length < parts.filter(({ length }) => length > 0).length) {
      assert(reports.length > 0 || error !== null);
    }
  }
  if (pack !== null) assertEquals(...results);
}

/** Against the whole file. Shards give the same, or one of them says that it is unsure. */
export async function warcShards(random) {
  const pack = somePacker(random);
  const records = someList(random, 60_000).map((bytes) => {
    if (random.nextInt(6) > 0) return bytes;
    const inner = someList(random, 20_000);
    const innerPack = somePacker(random);
    const text = utf8(pick(random, ["", "", "<pre>"]));
    return record("resource", concat(text, ...inner.map((it) => innerPack?.(it) ?? it), text));
  });
  const isDamaged = random.nextInt(4) === 0;
  const sound = concat(...records.map((it) => pack?.(it) ?? it));
  const reports = [];
  const onDamage = isDamaged ? (error) => reports.push(error.message) : undefined;
  const file = new WarcFile(new Blob([isDamaged ? mutate(random, sound) : sound]), { onDamage });
  const [whole, refusal] = await untilError(file);
  const wholeReports = reports.splice(0);
  const count = 2 + someSize(random, 30);
  const joined = [];
  for (let i = 0; i < count; i++) {
    const [found, error] = await untilError(file.shard(i, count));
    if (error !== null) {
      return assert(
        refusal !== null || ((pack === null || isDamaged) && /cannot be sure/.test(error.message)),
        error.stack,
      );
    }
    joined.push(...found);
  }
  assertEquals([joined.map(summaryOf), reports], [whole.map(summaryOf), wholeReports]);
}

/** A damaged WACZ gives an error with a code, or records that were written. */
export async function wacz(random) {
  const lists = [someList(random, 500), someList(random, 500)];
  const files = {
    "archive/a.warc": concat(...lists[0]),
    "archive/b.warc.gz": concat(...lists[1].map((it) => zlib.gzipSync(it))),
  };
  const sound = await zip(files, { deflates: random.nextBoolean(), isWide: random.nextBoolean() });
  const tail = someSize(random, sound.length) + 1;
  const bytes = concat(sound.subarray(0, -tail), mutate(random, sound.subarray(-tail)));
  const [found, error] = await untilError(new WarcFile(new Blob([bytes])));
  if (error !== null) return assert(CODES.includes(error.code), error.stack);
  // A file without bytes is an empty archive.
  const written = bytes.length === 0 ? [] : await collect(new WarcFile(new Blob(lists.flat())));
  assertEquals(found.map((it) => it.block()), written.map((it) => it.block()));
}
