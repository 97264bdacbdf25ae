import { assert, assertEquals } from "@std/assert";
import { Input } from "../../io/source/_input.ts";
import { Damage } from "../../io/unpack/_damage.ts";
import { unpack } from "../../io/unpack/_unpack.ts";
import { FileLines, readLines } from "../../mod.ts";
import { naiveLines, TERMINATOR_SETS } from "../io/oracles.ts";
import { collect, concat, streamOf, stringsOf, utf8 } from "../support/bytes.ts";
import { zlib } from "../support/platform.ts";
import { mutate, pick, someChunks, someSize } from "./dice.ts";

/** Against a regular expression: as bytes, as text, under a limit, and in shards. */
export async function lines(random) {
  const pieces = [
    "\r",
    "\n",
    "\r\n",
    "a",
    "é",
    "\t",
    "\x0e\x0b",
    "😀",
    "x".repeat(someSize(random, 300)),
    "y".repeat(someSize(random, 9000)),
  ];
  const text = Array.from({ length: someSize(random, 400) }, () => pick(random, pieces)).join("");
  const terminators = pick(random, TERMINATOR_SETS);
  const expected = naiveLines(text, terminators);
  const bytes = utf8(text);
  const read = (options) =>
    readLines(streamOf(someChunks(random, bytes)), { terminators, ...options });
  assertEquals(await stringsOf(read()), expected);
  assertEquals(await collect(read().text()), expected);

  const lengths = expected.map((line) => utf8(line).length);
  const seen = [];
  const maxLineLength = Math.max(0, pick(random, [0, ...lengths]) - random.nextInt(2));
  const tooLong = lengths.findIndex((length) => length > maxLineLength);
  const error = await read({ maxLineLength }).scan((_, start, end) => seen.push(end - start)).catch(
    (error) => error,
  );
  assertEquals([seen, error instanceof RangeError], [
    tooLong < 0 ? lengths : lengths.slice(0, tooLong),
    tooLong >= 0,
  ]);

  const whole = new FileLines(new Blob([bytes]), { terminators });
  const count = 1 + random.nextInt(5);
  const shards = await Promise.all(
    Array.from({ length: count }, (_, i) => stringsOf(whole.shard(i, count))),
  );
  assertEquals(shards.flat(), expected);
}

/** Bytes with runs, skewed literals and matches at any distance. */
function compressible(random) {
  const bytes = new Uint8Array(someSize(random, random.nextInt(20) === 0 ? 700_000 : 5000));
  const literalShare = random.nextDouble();
  for (let at = 0; at < bytes.length;) {
    const end = Math.min(bytes.length, at + 1 + someSize(random, 600));
    const distance = at === 0 || random.nextDouble() < literalShare
      ? 0
      : 1 + someSize(random, Math.min(at, 33_000));
    for (; at < end; at++) {
      bytes[at] = distance === 0 ? 256 * random.nextDouble() ** 6 : bytes[at - distance];
    }
  }
  return bytes;
}

/** Our inflater against zlib, at every level and with every kind of block: the same bytes, or both fail. */
export async function inflater(random) {
  const member = () =>
    zlib.gzipSync(compressible(random), {
      level: random.nextInt(10),
      strategy: random.nextInt(5),
      memLevel: 1 + random.nextInt(9),
    });
  let packed = concat(...Array.from({ length: 1 + random.nextInt(2) }, member));
  if (random.nextBoolean()) packed = mutate(random, packed);
  let expected = null;
  try {
    const { buffer, engine } = zlib.gunzipSync(packed, { info: true });
    // zlib takes no input for a whole gzip, and ignores what follows a zero after a member.
    if (packed.length === 0 || engine.bytesWritten < packed.length) return;
    expected = new Uint8Array(buffer);
  } catch {
    // Ours must fail too.
  }
  const chunks = (async function* () {
    yield* someChunks(random, packed);
  })();
  const outputs = [];
  try {
    for await (const output of unpack("gzip", new Input(chunks))) {
      outputs.push(output.slice());
    }
  } catch (error) {
    return assert(expected === null && error instanceof Damage, error.stack);
  }
  assertEquals(concat(...outputs), expected);
}
