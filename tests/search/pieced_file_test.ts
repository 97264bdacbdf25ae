import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { pieceName } from "../../internal/site_files.ts";
import { Xoshiro256Plus } from "../../mod.ts";
import { HEADER_SIZE, STORED_BLOCK_SIZE as pieceSize } from "../../search/format/_layout.ts";
import { PiecedFile } from "../../search/read/_pieced_file.ts";
import { concat } from "../support/bytes.ts";

describe("an index in pieces", () => {
  it("gives any range of the whole file", async () => {
    const random = new Xoshiro256Plus(1);
    const tailAt = HEADER_SIZE + 3 * pieceSize;
    const whole = Uint8Array.from({ length: tailAt + 500 }, () => random.nextInt(256));
    const ends = concat(whole.subarray(0, HEADER_SIZE), whole.subarray(tailAt));
    function load(path) {
      const start = HEADER_SIZE + pieceSize * [0, 1, 2].find((it) => path.endsWith(pieceName(it)));
      return whole.subarray(start, start + pieceSize);
    }
    const file = new PiecedFile("a", { id: "0", pieces: 3, pieceSize }, ends, load);
    for (let round = 0; round < 100; round++) {
      const from = random.nextInt(HEADER_SIZE, whole.length);
      const to = random.nextInt(from, whole.length + 10);
      assertEquals(await file.bytes(from, to), whole.subarray(from, to), `${from} to ${to}`);
    }
  });
});
