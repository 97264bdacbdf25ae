/** A user's program, which tools/checks/check_package.ts compiles and runs against the installed package. */

import * as bitloom from "@bitloom/bitloom";
import * as bits from "@bitloom/bitloom/bits";
import * as booleans from "@bitloom/bitloom/booleans";
import * as crawl from "@bitloom/bitloom/crawl";
import * as html from "@bitloom/bitloom/html";
import * as io from "@bitloom/bitloom/io";
import * as generators from "@bitloom/bitloom/random";
import * as search from "@bitloom/bitloom/search";
import { BitVector, EliasFano } from "@bitloom/bitloom/bits";
import { AbstractBooleanList } from "@bitloom/bitloom/booleans";
import { Elements, HtmlParser } from "@bitloom/bitloom/html";
import { FileLines, type Lines, readLines, readWarc, WarcFile } from "@bitloom/bitloom/io";
import { Xoshiro256Plus } from "@bitloom/bitloom/random";

function expect(actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`Got ${actual}, and not ${expected}`);
}

// A class with private members fits only its own declaration, so a second copy would not compile.
const fromAreas: typeof bitloom = {
  ...bits,
  ...booleans,
  ...crawl,
  ...html,
  ...io,
  ...generators,
  ...search,
  loadKernels: bitloom.loadKernels,
};
expect(String(Object.keys(fromAreas).sort()), String(Object.keys(bitloom).sort()));
for (const [name, value] of Object.entries(fromAreas)) {
  expect(value, bitloom[name as keyof typeof bitloom]);
  // A bundler renames what clashes with a name in another file.
  if (typeof value === "function") expect(value.name, name);
}
expect(new BitVector() instanceof AbstractBooleanList, true);

expect(new Blob([BitVector.of(1, 0, true).toBytes()]).size, 16);
expect((await new Response(EliasFano.from([]).toBytes()).blob()).size, 32);

const indexFile = await new Response(search.writeIndex([{ url: "/", text: "a" }])).blob();
expect(await (await search.SearchIndex.open(indexFile)).count("a"), 1);
const archiveFile = await new Response(
  io.writeWarc([{ type: "resource", url: "urn:a", block: "a" }]),
).blob();
for await (const { length } of new WarcFile(archiveFile)) expect(length, archiveFile.size);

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
const parsed: html.HtmlDocument = html.parseHtml("<table><td>a<td>b</table>");
const table: html.HtmlElement | null = parsed.querySelector("table");
expect(table && html.readTable(table)[0][1], "b");
expect(["<b>a"].map(html.toMarkdown)[0], "**a**");
expect(
  html.extractContent(parsed, { format: "text", pageUrl: new URL("https://a.example") }).author,
  null,
);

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

const reply = (body: string): Promise<Response> => Promise.resolve(new Response(body));
for await (const { a } of new FileLines(() => reply('{"a": 1}')).json<{ a: number }>()) {
  expect(a + 1, 2);
}
for await (const line of readLines(await reply("a")).text("utf-8", { fatal: false })) {
  expect(line, "a");
}

/** What a user wrote against the interface must still compile. */
export const ownLines: Lines = {
  [Symbol.asyncIterator]: () => lines[Symbol.asyncIterator](),
  batches: () => lines.batches(),
  scan: (visit) => lines.scan(visit),
  text: (encoding) => lines.text(encoding),
};

const stored = "WARC/1.1\r\nWARC-Type: resource\r\nContent-Length: 4\r\n\r\n<p>a\r\n\r\n";
for await (const page of readWarc(await reply(stored)).pages()) {
  expect(bitloom.extractText(page.html, page), "a");
}
expect(new Blob([await (await new WarcFile(new Blob([stored])).at(0)).payload()]).size, 4);

const read = crawl.readPages(new Blob([stored]));
for await (
  const row of crawl.extractRows(read, { fields: ["url", "text", "price"], select: { price: "p" } })
) {
  const values: [string, string | null, (string | null)[] | null] = [row.url, row.text, row.price];
  expect(values.join(), ",a,a");
  // @ts-expect-error A row has only the fields that were asked for.
  expect(row.links, undefined);
}
// A page that surely has HTML gives no null.
for await (const { title, links } of crawl.extractRows([{ url: "", html: pages[0] }])) {
  expect(title.length + links.length, 1);
}
// @ts-expect-error There is no such field.
export const misspelt = (): unknown => crawl.extractRows(read, { fields: ["titel"] });
expect((await new Response(crawl.writeRows(read, { fields: ["text"] })).blob()).size, 13);
expect(crawl.detectLanguage("The moon pulls the water of the seas."), "en");
const seen = new crawl.NearDuplicates({ threshold: 0.9 });
expect(seen.add("Tides") ?? seen.addSketch(seen.sketch("tides")), 0);

console.log("consumer ok");
