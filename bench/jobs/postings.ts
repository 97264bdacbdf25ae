import { EliasFano, Xoshiro256PlusPlus } from "@bitloom/bitloom";
import type { Job } from "../job.ts";

const DOCUMENTS = 20_000_000;
const CALLS = 10;

/** Each side starts from its own form of the same two lists, and gives a plain array. */
export async function* postingJobs(): AsyncGenerator<Job> {
  const roaring = "WebAssembly" in globalThis ? await import("roaring-wasm") : undefined;
  await roaring?.roaringLibraryInitialize();
  const random = new Xoshiro256PlusPlus(3);
  const sizes = { "2,000 and 2 million": [2000, 2e6], "two lists of a million": [1e6, 1e6] };
  for (const [name, lengths] of Object.entries(sizes)) {
    const arrays = lengths.map((length) => randomList(random, length));
    const lists = arrays.map((values) => EliasFano.from(values));
    const bitmaps = arrays.flatMap((values) =>
      roaring ? [new roaring.RoaringBitmap32(values)] : []
    );
    for (const bitmap of bitmaps) bitmap.optimize();
    const byRoaring = (): number[] => {
      const both = roaring!.RoaringBitmap32.and(bitmaps[0], bitmaps[1]);
      const values = both.toArray();
      both.dispose();
      return values;
    };
    const bitsOf = (bytes: number[]): string =>
      bytes.map((size, i) => (8 * size / lengths[i]).toFixed(1)).join(" and ");
    yield {
      name: `EliasFano.intersection of ${name}`,
      amount: CALLS,
      unit: "call",
      ours: () => summarize(() => EliasFano.intersection(...lists)),
      peers: {
        "a merge of two plain arrays": () => summarize(() => merge(arrays[0], arrays[1])),
        ...roaring && { "roaring-wasm": () => summarize(byRoaring) },
      },
      note: `${
        bitsOf(lists.map((list) => list.byteLength))
      } bits a value in memory; roaring-wasm stores ${
        bitsOf(bitmaps.map((bitmap) => bitmap.getSerializationSizeInBytes(true)))
      }`,
    };
  }
}

function randomList(random: Xoshiro256PlusPlus, length: number): number[] {
  const list: number[] = [];
  for (let id = 0; list.length < length; id++) {
    if (random.nextDouble() * (DOCUMENTS - id) < length - list.length) list.push(id);
  }
  return list;
}

function merge(a: number[], b: number[]): number[] {
  const both: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] < b[j]) i++;
    else if (a[i] > b[j]) j++;
    else both.push(a[i++]), j++;
  }
  return both;
}

function summarize(intersect: () => number[]): number[] {
  for (let i = 1; i < CALLS; i++) intersect();
  const values = intersect();
  return [values.length, values[0], values[values.length >> 1], values[values.length - 1]];
}
