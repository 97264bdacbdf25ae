import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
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
    for (const page of batch) builder.add(page);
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
  const whole = await indexOf(pages);
  for (let round = 0; round < 6; round++) {
    const query = someQuery(random);
    const range = { offset: random.nextInt(3), limit: 1 + someSize(random, 100) };
    const hits = await index.search(query.text, { ...range, exact: true });
    checkScores(hits, searchPlainly(pages, query), range, query.text);
    assertEquals(
      await index.count(query.text, { exact: true }),
      searchPlainly(pages, query).length,
      query.text,
    );

    const typed = random.nextBoolean() ? query.text : query.text.replace(/[a-z](?=[a-z]{2})/, "");
    const forgiven = await index.search(typed, range);
    const summaryOf = ({ page, score, missing }) => ({ page, score, missing });
    assertEquals(forgiven.map(summaryOf), (await whole.search(typed, range)).map(summaryOf), typed);
    assertEquals([await index.count(typed), await index.suggest(typed)], [
      await whole.count(typed),
      await whole.suggest(typed),
    ]);
    for (const hit of [...hits, ...forgiven]) checkSnippet(hit, pages[hit.page], query.text);
    for (const { page, snippet, highlights } of hits.filter(({ snippet }) => snippet !== null)) {
      const inText = searchPlainly([{ fields: [[], [], pages[page].fields[2]] }], {
        groups: [query.groups.flat()],
        excluded: [],
      });
      assertEquals(
        highlights.length > 0,
        inText.length > 0,
        `${query.text} on ${page}: ${snippet}`,
      );
    }
  }
}

/** The model adds its numbers in another order, so pages with nearly equal scores may swap. */
function checkScores(hits, expected, { offset, limit }, query) {
  const scores = new Map(expected.map(({ page, score }) => [page, score]));
  assertEquals(
    new Set(hits.map(({ page }) => page)).size,
    expected.slice(offset, offset + limit).length,
    query,
  );
  for (const [i, { page, score }] of hits.entries()) {
    assertAlmostEquals(score, scores.get(page), 1e-4, query);
    assertAlmostEquals(score, expected[offset + i].score, 1e-4, query);
  }
}

function checkSnippet({ url, title, snippet, highlights, section }, page, query) {
  assertEquals([url, title], [page.url, page.title]);
  if (snippet === null) return assertEquals(section, null);
  assert(snippet.length <= 200 && page.text.includes(snippet), query);
  assert(
    [0, ...highlights.flat(), snippet.length].every((at, i, all) => i === 0 || all[i - 1] <= at),
    query,
  );
  if (section === null) return;
  const { offset, title: written } = page.sections.find(({ anchor }) => anchor === section.anchor);
  assert(written === section.title && page.text.includes(snippet, offset), query);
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
      const hits = await index.search(query.text, { exact: true });
      if (!isForged) {
        checkScores(hits, searchPlainly(pages, query), { offset: 0, limit: 10 }, query.text);
      }
      await index.search(`${query.text} paeg`);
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
  "++",
  "#",
  "paeg",
  "\ufe0f",
];
let small;

/** Any text is a query. Its count is the number of its hits with all words, or else of all its hits. */
export async function queries(random) {
  const index = await (small ??= indexOf([{ url: "/", title: "a 東", text: "a page or é" }, {
    url: "/2",
    text: PIECES.join(""),
  }]));
  const query = Array.from({ length: someSize(random, 30) }, () => pick(random, PIECES)).join("");
  const hits = await index.search(query);
  const withAll = hits.filter(({ missing }) => missing.length === 0);
  assertEquals(withAll.length || hits.length, await index.count(query), query);
  assert(hits.flatMap(({ missing }) => missing).every((word) => query.includes(word)), query);
}
