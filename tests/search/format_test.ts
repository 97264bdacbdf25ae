/** Reads index files by the manual's description of the format, with none of the library's code. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { SearchIndex, Xoshiro256PlusPlus } from "../../mod.ts";
import { BatchBuilder } from "../../search/write/_batch.ts";
import { IndexWriter } from "../../search/write/_index_writer.ts";
import { concat, cut, fromUtf8, toHex } from "../support/bytes.ts";
import { fs } from "../support/platform.ts";
import { blobOf, somePages } from "./model.ts";

const SIGNATURE = "89424c49580d0a1a";
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = value >>> 1 ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

function crc32(bytes, start = 0) {
  let crc = ~start;
  for (const byte of bytes) crc = crc >>> 8 ^ CRC_TABLE[(crc ^ byte) & 0xff];
  return ~crc >>> 0;
}

class Reader {
  constructor(public bytes, public at = 0) {}
  take = (size) => this.bytes.subarray(this.at, this.at += size);
  fixed = (size) => this.take(size).reduceRight((value, byte) => 256 * value + byte, 0);
  number() {
    const byte = this.bytes[this.at++];
    return byte < 0x80 ? byte : byte - 0x80 + 0x80 * this.number();
  }
  numbers = (count) => Array.from({ length: count }, () => this.number());
  units = () => String.fromCharCode(...this.numbers(this.number()));
  text = () => fromUtf8(this.take(this.number()));
}

function readFile(bytes) {
  assertEquals(toHex(bytes.subarray(0, 12)), `${SIGNATURE}02000000`);
  const trailer = new Reader(bytes.subarray(-16));
  const footerAt = bytes.length - 16 - trailer.fixed(4);
  const footer = new Reader(bytes.subarray(footerAt, -16));
  assertEquals([trailer.fixed(4), toHex(trailer.take(8))], [crc32(footer.bytes), SIGNATURE]);
  const [hasText, size, count] = footer.numbers(3);
  const parts = Array.from({ length: count }, () => footer.numbers(10));
  const stored = cut(bytes.subarray(12, footerAt), () => 2052);
  const blocks = [];
  let seed = 0;
  for (const span of cut(stored, () => 512)) {
    for (const block of span) seed = crc32(block.subarray(0, -4), seed);
    assertEquals(footer.fixed(4), seed);
    for (const block of span) {
      const checksum = crc32(block.subarray(0, -4), seed ^ blocks.length);
      assertEquals(new Reader(block.subarray(-4)).fixed(4), checksum);
      blocks.push(block.subarray(0, -4));
    }
  }
  const data = concat(...blocks);
  assertEquals([data.length, footer.at], [size, footer.bytes.length]);
  return { hasText, parts: parts.map((part) => readPart(data, part)) };
}

function readPart(data, [count, ...numbers]) {
  const [start, listsAt, leavesAt, tableAt, keysAt, end] = numbers.slice(3);
  const table = new Reader(data, tableAt);
  const pages = Array.from({ length: count }, () => {
    const record = new Reader(data, start + table.fixed(5));
    const head = new Reader(record.take(record.number()));
    const url = head.text();
    const title = head.text();
    const passages = Array.from(
      { length: head.number() },
      () => [head.number(), record.take(head.number())],
    );
    const sectionStarts = [];
    while (head.at < head.bytes.length) {
      sectionStarts.push((sectionStarts.at(-1) ?? 0) + head.number());
    }
    return {
      url,
      title,
      lengths: [1, 2, 3].map(table.fixed),
      passages,
      sectionStarts,
      fields: [[], [], []],
    };
  });
  const sums = [0, 1, 2].map((field) =>
    pages.reduce((sum, { lengths }) => sum + lengths[field], 0)
  );
  assertEquals(sums, numbers.slice(0, 3));
  const allLists = new Reader(data, listsAt);
  const keys = new Reader(data, keysAt);
  const leaves = new Reader(data, leavesAt);
  const groupCounts = [];
  for (let word = ""; keys.at < end;) {
    const key = keys.units();
    const leaf = new Reader(leaves.take(keys.number()));
    const lists = new Reader(allLists.take(keys.number()));
    while (leaf.at < leaf.bytes.length) {
      const before = word;
      const entryAt = leaf.at;
      const shared = leaf.number();
      word = before.slice(0, shared) + leaf.units();
      assert(before < word && entryAt < 2048);
      if (entryAt > 0) assert(word[shared] !== before[shared]);
      else {assert(
          shared === 0 && word.startsWith(key) && key > before && key.slice(0, -1) <= before,
        );}
      const pageCount = leaf.number();
      const list = new Reader(lists.take(leaf.number()));
      const sizes = readList(list, data, pages, word);
      assertEquals(sizes.reduce((a, b) => a + b), pageCount);
      groupCounts.push(sizes.length);
    }
    assert(leaf.at >= 2048 || keys.at === end);
  }
  assertEquals([allLists.at, leaves.at, table.at], [leavesAt, tableAt, keysAt]);
  return { pages, groupCounts };
}

/** Puts the word at its positions in the pages. Gives the number of postings in each group. */
function readList(list, data, pages, word) {
  const sizes = [];
  for (let page = -1; list.at < list.bytes.length;) {
    const head = list.number();
    const positions = head % 2 ? list : new Reader(data, list.number());
    const postings = Array.from({ length: head >> 1 }, () => {
      const code = list.number();
      const { fields } = pages[page += (code >> 2) + 1];
      if (code % 4 < 3) return { fields, counts: [0, 0, 1], size: code % 4 + 1 };
      const flagged = list.number();
      const counts = [
        flagged & 1 ? list.number() : 0,
        flagged & 2 ? list.number() : 0,
        flagged >> 2,
      ];
      return { fields, counts, size: list.number() + counts[0] + counts[1] + counts[2] };
    });
    for (const { fields, counts, size } of postings) {
      const start = positions.at;
      fields.forEach((field, i) => {
        let position = -1;
        for (const gap of positions.numbers(counts[i])) field[position += gap + 1] = word;
      });
      assertEquals(positions.at - start, size);
    }
    assert(postings.length > 0);
    sizes.push(postings.length);
  }
  return sizes;
}

async function writeWithin(pages, limits) {
  const builder = new BatchBuilder(false);
  const writer = new IndexWriter(false, { wordsInAPart: 1e6, postingsInASegment: 1e6, ...limits });
  for (const page of pages) builder.add(page);
  return concat(writer.header(), ...writer.add(await builder.take()), ...writer.finish());
}

async function readPassage(packed) {
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
  const reader = new Reader(new Uint8Array(await new Response(unpacked).arrayBuffer()));
  const sections = Array.from({ length: reader.number() }, () => ({
    offset: reader.number() - 1,
    title: reader.text(),
    anchor: reader.text(),
  }));
  return { sections, text: fromUtf8(reader.bytes.subarray(reader.at)) };
}

describe("the stored index", () => {
  it("holds every page and every word's positions as the manual says", async () => {
    const random = new Xoshiro256PlusPlus(29);
    const pages = [...somePages(random, 200, 300), ...somePages(random, 12, 15_000)];
    for (let page = 0; page < 130; page++) {
      // These fill many leaves, and a second span.
      const words = Array.from({ length: 300 }, () => random.nextInt(2 ** 30).toString(36));
      pages.push({
        url: `/ü${page}`,
        title: "",
        text: words.join(" "),
        positions: [[], [], words],
      });
    }
    pages.push({ url: "x".repeat(300_000), title: "", text: "", positions: [[], [], []] });
    const bytes = new Uint8Array(await (await blobOf(pages)).arrayBuffer());
    const { hasText, parts: [part, ...more] } = readFile(bytes);
    assertEquals([hasText, more, part.pages.length, bytes.length > 2 ** 20], [1, [], 343, true]);
    for (
      const [i, { url, title, lengths, passages, sectionStarts, fields }] of part.pages.entries()
    ) {
      const { positions, sections = [] } = pages[i];
      assertEquals([url, title], [pages[i].url, pages[i].title]);
      assertEquals(fields.map(String), positions.map(String));
      assertEquals(lengths, positions.map((words) => words.filter(Boolean).length));
      assertEquals(passages.at(-1)?.[0] ?? 0, positions[2].length);
      let text = "";
      const found = [];
      for (const passage of await Promise.all(passages.map(([, packed]) => readPassage(packed)))) {
        const [first] = passage.sections;
        if (found.length > 0) assertEquals(first, { ...found.at(-1), offset: -1 });
        for (const { offset, ...name } of passage.sections) {
          if (offset >= 0) found.push({ offset: text.length + offset, ...name });
        }
        text += passage.text;
      }
      assertEquals([text, found], [
        pages[i].text,
        sections.map(({ offset, ...name }) => (
          // A section starts after a character that its offset would split.
          { offset: offset + Number(text.codePointAt(offset - 1) > 0xffff), ...name }
        )).filter(({ offset }) => offset < text.length),
      ]);
      assertEquals(sectionStarts.length, passages.length > 1 ? found.length : 0);
    }
  });

  it("is that of the manual's worked example", { ignore: !fs }, async () => {
    const example = fs.readFileSync("docs/index_format.md", "utf8").split("## A worked example")[1];
    const listed = example.match(/(?<=^\| `)[\dA-F ]+(?=`)/gm).join("").replaceAll(" ", "")
      .toLowerCase();
    const pages = [{ url: "/a", title: "Tea", text: "tea, team" }, {
      url: "/b",
      keywords: "tea",
      text: "",
    }];
    assertEquals(
      toHex(new Uint8Array(await (await blobOf(pages, { snippets: false })).arrayBuffer())),
      listed,
    );
  });

  it("starts a segment or a part after the page that passes a limit", async () => {
    const pages = Array.from({ length: 12 }, (_, i) => ({ url: "", text: `all own${i}` }));
    const { hasText, parts } = readFile(await writeWithin(pages, { postingsInASegment: 6 }));
    assertEquals([hasText, parts.map(({ groupCounts }) => groupCounts)], [0, [[
      3,
      ...pages.map(() => 1),
    ]]]);
    const divided = readFile(await writeWithin(pages, { wordsInAPart: 5 })).parts;
    assertEquals(divided.map((part) => part.pages.length), [5, 5, 2]);
    const filled = readFile(await writeWithin(pages.slice(0, 10), { wordsInAPart: 5 })).parts;
    assertEquals(filled.map((part) => part.pages.length), [5, 5]);
    assertEquals(
      divided.flatMap((part) => part.pages.map(({ fields }) => fields[2].join(" "))),
      pages.map(({ text }) => text),
    );
  });

  it("opens with a footer that is longer than the first read", async () => {
    const pages = Array.from({ length: 4500 }, (_, i) => ({ url: `/${i}`, text: `w${i}` }));
    const bytes = await writeWithin(pages, { wordsInAPart: 0 });
    assert(new Reader(bytes.subarray(-16)).fixed(4) > 0x10000);
    const index = await SearchIndex.open(new Blob([bytes]));
    assertEquals((await index.search("w4321", { exact: true })).map(({ url }) => url), ["/4321"]);
  });

  it("is refused if a footer with the right checksum names places outside the data", async () => {
    const bytes = await writeWithin([{ url: "", text: "a" }], {});
    const footerAt = bytes.length - 16 - bytes.at(-16);
    // Each number of this small footer is one byte. The sums of the lengths may be anything.
    for (const place of [1, 3, 7, 8, 9, 10, 11, 12]) {
      const forged = bytes.with(footerAt + place, bytes[footerAt + place] + 40);
      new DataView(forged.buffer).setUint32(
        bytes.length - 12,
        crc32(forged.subarray(footerAt, -16)),
        true,
      );
      const { code } = await assertRejects(
        () => SearchIndex.open(new Blob([forged])),
        Error,
        "index",
      );
      assertEquals(code, "corrupt");
    }
  });
});
