/** A user's program, which tools/check_package.ts compiles and runs against the installed package. */

import * as bitloom from "@bitloom/bitloom";
import { BitVector, EliasFano } from "@bitloom/bitloom/bits";
import { AbstractBooleanList } from "@bitloom/bitloom/booleans";
import { Elements, HtmlParser } from "@bitloom/bitloom/html";
import { FileLines } from "@bitloom/bitloom/io";
import { Xoshiro256Plus } from "@bitloom/bitloom/random";

function expect(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`Got ${actual}, and not ${expected}`);
}

expect(bitloom.BitVector, BitVector);
expect(new Blob([BitVector.of(1, 0, true).toBytes()]).size, 16);
expect((await new Response(EliasFano.from([]).toBytes()).blob()).size, 32);

class Even extends AbstractBooleanList {
  protected size(): number {
    return 3;
  }
  protected read(index: number): boolean {
    return index % 2 === 0;
  }
}
expect(String(new Even()), "[true, false, true]");

const random = new Xoshiro256Plus(0);
expect(
  Xoshiro256Plus.fromJSON(random.toJSON()).jump().copy().split() instanceof Xoshiro256Plus,
  true,
);
expect(random.nextLong(), -2689668353979953253n);
expect(random.shuffle(["a"])[0].length + random.shuffle(new Uint8Array(2)).byteLength, 3);

const packed = new Blob(["<a href=x>\n"]).stream().pipeThrough(new CompressionStream("deflate"));
const lines = new FileLines(await new Response(packed).blob(), {
  decompress: () => new DecompressionStream("deflate"),
});
const found: unknown[] = [];
const parser = new HtmlParser({
  startElement: (element, attributes) =>
    element === Elements.a && found.push(...new Map(attributes)),
});
for await (const line of lines) await parser.parseStream(new Response(line));
expect(String(found), "href,x");

const pages = ["<title>T</title><a href=x>a"];
const texts: string[] = pages.map(bitloom.extractText);
const about: bitloom.Metadata[] = pages.map(bitloom.extractMetadata);
expect(
  [texts, bitloom.extractLinks.call(null, pages[0], undefined), about[0].title].join(),
  "a,x,T",
);

console.log("consumer ok");
