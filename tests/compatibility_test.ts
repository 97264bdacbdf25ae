/** The two promises: programs keep working, and what they stored keeps opening. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as bitloom from "../mod.ts";
import index from "./fixtures/index_v1.json" with { type: "json" };
import firstWords from "./fixtures/index_v1_words.json" with { type: "json" };
import secondIndex from "./fixtures/index_v2.json" with { type: "json" };
import saved from "./fixtures/saved_v1.json" with { type: "json" };
import { fromHex, latin1 } from "./support/bytes.ts";

const openIndex = (...files) =>
  bitloom.SearchIndex.open(...files.map((text) => new Blob([latin1(atob(text))])));

describe("every release", () => {
  it("exports these names, and a new one only on purpose", () => {
    assertEquals(
      Object.keys(bitloom).sort().join(" "),
      "AbstractBitVector AbstractBooleanList BitSetView BitVector BooleanArrayList BooleanImmutableList Elements " +
        "EliasFano FileLines HtmlParser JumpableGenerator LineStream LinkExtractor MetadataExtractor NearDuplicates PackedList QueryMatcher RandomGenerator " +
        "RankSelect RowExtractor SearchIndex SplitMix64 SubBitVector TextExtractor WarcFile Xoroshiro128Plus Xoshiro256Plus Xoshiro256PlusPlus " +
        "Xoshiro256StarStar compose debugCallback decodeEntities detectLanguage extractChunks extractContent extractLinks extractMetadata extractRows extractText listFields listInputs loadKernels openInput pagesToIndex parseHtml readBytes readLines readPages readTable readWarc responseRecord siteToIndex splitLines toMarkdown unmodifiable writeIndex writeRows writeWarc",
    );
  });

  it("opens the vectors and lists of format 1", () => {
    const { length, ones, bytes, json } = saved.bitVector;
    for (
      const vector of [bitloom.BitVector.fromBytes(fromHex(bytes)), bitloom.BitVector.from(json)]
    ) {
      assertEquals([vector.length, [...vector.ones()]], [length, ones]);
    }
    assertEquals(new bitloom.BooleanArrayList(saved.booleanList).toString(), "[true, false]");
    assertEquals(
      [...bitloom.EliasFano.fromBytes(fromHex(saved.eliasFano.bytes))],
      saved.eliasFano.values,
    );
  });

  it("opens the index of format 1, and finds all that it found", async () => {
    const opened = await openIndex(index.bytes);
    for (const [query, hits] of Object.entries(index.hits)) {
      const found = await opened.search(query, { limit: Infinity, exact: true });
      const pagesOf = (list) => list.map(({ page, url, title }) => [page, url, title].join());
      assertEquals(pagesOf(hits).filter((page) => !pagesOf(found).includes(page)), [], query);
    }
  });

  it("reads a file of format 1 by its own rules for words, also beside a later file", async () => {
    for (
      const opened of [
        await openIndex(firstWords.bytes),
        await openIndex(firstWords.bytes, secondIndex.bytes),
      ]
    ) {
      for (const [query, pages] of Object.entries(firstWords.found)) {
        const hits = await opened.search(query, { limit: Infinity, exact: true });
        assertEquals(hits.map(({ page }) => page).filter((page) => page < 10).sort(), pages, query);
      }
      const [{ page, snippet, section }] = await opened.search("conected table");
      assertEquals([page, snippet, section], [8, "connected tables", null]);
    }
  });

  it("opens the index of format 2, and finds all that it found", async () => {
    const opened = await openIndex(secondIndex.bytes);
    for (const [query, hits] of Object.entries(secondIndex.hits)) {
      const found = (await opened.search(query, { exact: true })).sort((a, b) => a.page - b.page);
      assertEquals(
        found.map(({ page, url, title, section }) => ({ page, url, title, section })),
        hits,
        query,
      );
    }
  });

  it("continues the generators of format 1 with the same values", () => {
    for (const { json, state, nextLong, then } of saved.generators) {
      const random = bitloom[json.generator].fromJSON(json);
      assertEquals([
        random.nextGaussian(),
        random.nextInt(1000),
        random.sample(Array(50).keys(), 3),
      ], then);
      random.setState(state.map(BigInt));
      assertEquals(random.nextLong(), BigInt(nextLong));
    }
  });
});
