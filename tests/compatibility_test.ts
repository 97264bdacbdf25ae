/** The two promises: programs keep working, and what they stored keeps opening. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as bitloom from "../mod.ts";
import index from "./fixtures/index_v1.json" with { type: "json" };
import saved from "./fixtures/saved_v1.json" with { type: "json" };
import { fromHex } from "./support/bytes.ts";

describe("every release", () => {
  it("exports these names, and a new one only on purpose", () => {
    assertEquals(
      Object.keys(bitloom).sort().join(" "),
      "AbstractBitVector AbstractBooleanList BitSetView BitVector BooleanArrayList BooleanImmutableList Elements " +
        "EliasFano FileLines HtmlParser JumpableGenerator LineStream LinkExtractor MetadataExtractor PackedList QueryMatcher RandomGenerator " +
        "RankSelect RowExtractor SearchIndex SplitMix64 SubBitVector TextExtractor WarcFile Xoroshiro128Plus Xoshiro256Plus Xoshiro256PlusPlus " +
        "Xoshiro256StarStar compose debugCallback decodeEntities extractChunks extractContent extractLinks extractMetadata extractRows extractText listFields listInputs loadKernels openInput pagesToIndex parseHtml readBytes readLines readPages readTable readWarc responseRecord splitLines toMarkdown unmodifiable writeIndex writeRows writeWarc",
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

  it("opens the index of format 1, with the same hits", async () => {
    const bytes = Uint8Array.from(atob(index.bytes), (character) => character.charCodeAt(0));
    const opened = await bitloom.SearchIndex.open(new Blob([bytes]));
    for (const [query, hits] of Object.entries(index.hits)) {
      const found = await opened.search(query, { limit: 2 });
      assertEquals(found.map((hit) => ({ ...hit, score: hit.score.toFixed(9) })), hits, query);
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
