import { assert, assertEquals } from "@std/assert";
import { BitVector, EliasFano, SplitMix64, Xoroshiro128Plus, Xoshiro256Plus } from "../../mod.ts";
import { fromUtf8, toHex, utf8 } from "../support/bytes.ts";
import { randomBits } from "../support/lists.ts";
import { mutate, pick, someSize } from "./dice.ts";

/** What `read` gives, or `null` if it refuses in one of the `kinds` of error that it may. */
function readOrRefuse(read, ...kinds) {
  try {
    return read();
  } catch (error) {
    assert(
      kinds.some((kind) => error instanceof kind) &&
        (error instanceof SyntaxError || error.message.startsWith("Cannot ")),
      error.stack,
    );
    return null;
  }
}

/** Damaged bytes are refused, or give a value that is sound. A vector is checked against BigInt. */
export function fromBytes(random) {
  const bytes = mutate(random, BitVector.from(randomBits(random, someSize(random, 600))).toBytes());
  const length = bytes.length < 8 ? -1 : Number(BigInt(`0x${toHex(bytes.subarray(0, 8))}`));
  const digits = (toHex(bytes.subarray(8)).match(/.{16}/g) ?? []).flatMap((word) =>
    [...BigInt(`0x${word}`).toString(2).padStart(64, "0")].reverse()
  );
  const expected = length >= 0 && bytes.length === 8 + 8 * Math.ceil(length / 64)
    ? digits.slice(0, length).join("")
    : null;
  assertEquals(readOrRefuse(() => BitVector.fromBytes(bytes).toString(), RangeError), expected);

  const largest = 1 + someSize(random, 2 ** 53 - 2);
  const values = Array.from({ length: someSize(random, 200) }, () => random.nextInt(largest)).sort((
    a,
    b,
  ) => a - b);
  const saved = EliasFano.from(values).toBytes();
  assertEquals([...EliasFano.fromBytes(saved)], values);
  const list = readOrRefuse(() => EliasFano.fromBytes(mutate(random, saved)), RangeError);
  [...list ?? []].forEach((value, i, all) => {
    assert(Number.isSafeInteger(value) && value >= (all[i - 1] ?? 0) && all.length === list.length);
    assertEquals([list.get(i), list.successor(value), list.predecessor(value)], [
      value,
      value,
      value,
    ]);
  });
}

/** Damaged JSON is refused, or gives a generator that is in the state which the JSON names. */
export function fromJSON(random) {
  const Generator = pick(random, [SplitMix64, Xoroshiro128Plus, Xoshiro256Plus]);
  const original = new Generator(random.nextLong());
  for (let draws = random.nextInt(3); draws > 0; draws--) original.nextGaussian();
  const json = original.toJSON();
  const oddities = [
    null,
    0,
    1,
    "",
    [],
    {},
    [null],
    json.state.map(() => "0".repeat(16)),
    json.state.map(() => -1),
    undefined,
  ];
  if (random.nextBoolean()) json[pick(random, Object.keys(json))] = pick(random, oddities);
  const text = random.nextBoolean()
    ? JSON.stringify(json)
    : fromUtf8(mutate(random, utf8(JSON.stringify(json))));
  const restored = readOrRefuse(() => Generator.fromJSON(text), TypeError, RangeError, SyntaxError);
  if (restored === null) return;
  const { state, gaussian } = JSON.parse(text);
  assertEquals([restored.getState(), restored.toJSON().gaussian], [
    state.map((word) => BigInt(`0x${word}`)),
    gaussian,
  ]);
  assert(Number.isFinite(restored.nextGaussian()));
}
