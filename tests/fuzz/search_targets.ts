import { assert, assertEquals } from "@std/assert";
import { SearchIndex } from "../../mod.ts";
import { BatchBuilder } from "../../search/write/_batch.ts";
import { BlockWriter } from "../../search/write/_block_writer.ts";
import { IndexWriter } from "../../search/write/_index_writer.ts";
import { blobOf, indexOf, searchPlainly, somePages, someQuery } from "../search/model.ts";
import { concat, cut } from "../support/bytes.ts";
import { mutate, pick, someSize } from "./dice.ts";

const CODES = ["truncated", "corrupt", "unsupported"];

/** A file with tiny batches, segments and parts. `blocks` writes its data. */
async function dividedFile(random, pages, blocks = new BlockWriter()) {
  const limits = {
    postingsInASegment: 1 + someSize(random, 2000),
    wordsInAPart: 20 + random.nextInt(30),
  };
  const hasText = random.nextBoolean();
  const builder = new BatchBuilder(hasText);
  const writer = new IndexWriter(hasText, limits, blocks);
  const pieces = [writer.header()];
  for (const batch of cut(pages, () => 1 + random.nextInt(50))) {
    for (const { url, title, text } of batch) builder.add(url, title, text);
    pieces.push(...writer.add(await builder.take()));
  }
  return new Blob([...pieces, ...writer.finish()]);
}

/** Against the naive model, however the pages are divided. */
export async function search(random) {
  const isLong = random.nextInt(30) === 0;
  const pages = isLong
    ? somePages(random, 5, 20_000)
    : somePages(random, 1 + someSize(random, 300));
  const files = await Promise.all(
    cut(pages, () => 1 + random.nextInt(pages.length)).map((some) =>
      random.nextBoolean() ? dividedFile(random, some) : blobOf(some)
    ),
  );
  const index = await SearchIndex.open(...files);
  for (let round = 0; round < 6; round++) {
    const query = someQuery(random);
    const expected = searchPlainly(pages, query);
    const offset = random.nextInt(3);
    const limit = 1 + someSize(random, 100);
    const hits = await index.search(query.text, { offset, limit });
    assertEquals(
      hits.map(({ page, score }) => ({ page, score })),
      expected.slice(offset, offset + limit),
      query.text,
    );
    assertEquals(await index.count(query.text), expected.length, query.text);
    for (const { page, url, title, snippet, highlights } of hits) {
      assertEquals([url, title], [pages[page].url, pages[page].title]);
      if (snippet === null) continue;
      assert(snippet.length <= 200 && pages[page].text.includes(snippet), query.text);
      assert(
        [0, ...highlights.flat(), snippet.length].every((at, i, all) =>
          i === 0 || all[i - 1] <= at
        ),
        query.text,
      );
      const inText = searchPlainly([{ fields: [[], pages[page].fields[1]] }], {
        groups: [query.groups.flat()],
        excluded: [],
      });
      assertEquals(highlights.length > 0, inText.length > 0, `${query.text} on ${page}`);
    }
  }
}

/** A damaged file gives the right hits or an error with a code. One with forged checksums may give any hits. */
export async function damagedIndex(random) {
  const pages = somePages(random, 1 + someSize(random, 200));
  const isForged = random.nextBoolean();
  const blocks = new BlockWriter();
  const write = blocks.write.bind(blocks);
  if (isForged) {
    blocks.write = (bytes) =>
      write(
        bytes.map((byte) =>
          random.nextInt(150) === 0 ? pick(random, [0, 0x7f, 0xff, byte ^ 1, byte + 4]) : byte
        ),
      );
  }
  const sound = new Uint8Array(await (await dividedFile(random, pages, blocks)).arrayBuffer());
  const tail = 1 + someSize(random, sound.length);
  const bytes = isForged
    ? sound
    : concat(sound.subarray(0, -tail), mutate(random, sound.subarray(-tail)));
  try {
    const index = await SearchIndex.open(new Blob([bytes]));
    for (let round = 0; round < 3; round++) {
      const query = someQuery(random);
      const hits = await index.search(query.text);
      if (!isForged) {
        assertEquals(
          hits.map(({ url }) => url),
          searchPlainly(pages, query).slice(0, 10).map(({ page }) => `/${page}`),
        );
      }
    }
  } catch (error) {
    assert(CODES.includes(error.code), error.stack);
  }
}

const PIECES = [
  '"',
  "“",
  "”",
  "-",
  "*",
  " ",
  " ",
  "OR",
  " OR ",
  "a",
  "page",
  "é",
  "\u0301",
  "東",
  "\ud800",
  "\0",
  "(",
  "\\",
  "½",
  "\ufe0f",
];
let small;

/** Any text is a query, and its count is the number of its hits. */
export async function queries(random) {
  const index = await (small ??= indexOf([{ url: "/", title: "a 東", text: "a page or é" }, {
    url: "/2",
    text: PIECES.join(""),
  }]));
  const query = Array.from({ length: someSize(random, 30) }, () => pick(random, PIECES)).join("");
  assertEquals((await index.search(query)).length, await index.count(query), query);
}
