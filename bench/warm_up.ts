import { TypedFastBitSet } from "typedfastbitset";
import * as bitloom from "@bitloom/bitloom";
import { pages } from "./inputs.ts";

/**
 * Uses views, every generator and many callbacks, as a real program has by the time its hot loop runs.
 * An engine that has seen only one class at each call makes faster code than users would get.
 */
export async function warmUp(): Promise<void> {
  const { Xoshiro256Plus, Xoshiro256PlusPlus, Xoshiro256StarStar, Xoroshiro128Plus, SplitMix64 } =
    bitloom;
  const generators = [
    Xoshiro256Plus,
    Xoshiro256PlusPlus,
    Xoshiro256StarStar,
    Xoroshiro128Plus,
    SplitMix64,
  ].map((Generator) => new Generator(1));
  const vector = new bitloom.BitVector(5000);
  const other = new bitloom.BitVector(5000).fill(true);
  const list = new bitloom.BooleanArrayList(vector);
  for (let i = 0; i < 3000; i++) {
    for (const random of generators) random.nextDouble(), random.nextInt(), random.nextInt(i + 1);
    for (const each of [vector, vector.subVector(7), list, list.subList(7)]) {
      each.set(i, !each.get(i));
    }
    for (const each of [vector, vector.subVector(i)]) each.xor(other).count(), each.nextOne(i);
  }
  for (const each of [vector, other.subVector(3)]) {
    each.forEachOne(() => {});
    each.forEachOne(Math.abs);
    new Set(each.ones());
  }

  // The peer has met other visitors too.
  const set = new TypedFastBitSet(other.ones());
  for (const visit of [() => {}, Math.abs]) set.forEach(visit);

  await warmUpHtml(bitloom);
  for (const html of pages().slice(0, 8)) {
    const lines = new bitloom.FileLines(new Blob([html]));
    await lines.scan(() => {});
    await lines.scan((chunk, start) => chunk[start]);
    for await (const _ of lines.text());
    for await (const _ of lines);
  }
}

/** The last release, which is a peer, gets this too. */
export async function warmUpHtml(library: typeof bitloom): Promise<void> {
  const { compose, debugCallback, HtmlParser, LinkExtractor, TextExtractor } = library;

  const callbacks = [
    new TextExtractor(),
    new LinkExtractor({ anchorText: true, resources: true }),
    compose(new LinkExtractor(), new TextExtractor()),
    debugCallback({}, () => {}),
    { startElement: () => {}, characters: () => {} },
  ];
  for (const html of pages().slice(0, 8)) {
    for (const callback of callbacks) {
      await new HtmlParser(callback).parseStream(new Response(html));
    }
  }
}
