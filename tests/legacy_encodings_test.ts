/** Deno's `TextDecoder` follows the Encoding standard. Its answers reach other runtimes as checksums. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createDecoder } from "../internal/encodings.ts";
import { createOwnDecoder } from "../internal/legacy/decoder.ts";
import { FileLines, Xoshiro256Plus } from "../mod.ts";
import checksums from "./fixtures/encodings.json" with { type: "json" };
import { pick } from "./fuzz/dice.ts";
import { cut } from "./support/bytes.ts";
import { checksum, ENCODINGS, everyCode } from "./support/encodings.ts";

// Deno 2.2 has an older edition of gb18030.
const isReference = !!globalThis.Deno && !Deno.version.deno.startsWith("2.2.");

const inChunks = (decode, chunks) =>
  chunks.map((chunk) => decode(chunk, false)).join("") + decode(new Uint8Array(), true);

describe("legacy encodings", () => {
  it("give the standard's character for every code, on every runtime", () => {
    for (const encoding of ENCODINGS) {
      const bytes = everyCode(encoding);
      assertEquals(
        checksum(inChunks(createDecoder(encoding, false), cut(bytes, 1001))),
        checksums[encoding],
        encoding,
      );
      if (isReference) {
        assertEquals(
          checksum(new TextDecoder(encoding).decode(bytes)),
          checksums[encoding],
          encoding,
        );
      }
    }
  });

  it(
    "meet errors as the standard says, however the bytes are cut",
    { ignore: !isReference },
    () => {
      const random = new Xoshiro256Plus(1);
      const common = [
        ..."\x1b\x1b\x1b$$((BBJI@09\\~\x0e\x80\x81\x84\x8e\x8f\x90\xa1\xb0\xe3\xfe\xff",
      ].map((it) => it.charCodeAt(0));
      for (
        const encoding of ["euc-jp", "euc-kr", "gb18030", "iso-2022-jp", "shift_jis", "koi8-u"]
      ) {
        const decode = createOwnDecoder(encoding, false);
        for (let round = 0; round < 5000; round++) {
          const bytes = Uint8Array.from(
            { length: random.nextInt(12) },
            () => random.nextInt(4) ? pick(random, common) : random.nextInt(256),
          );
          const expected = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
          assertEquals(
            inChunks(decode, cut(bytes, 1 + random.nextInt(5))),
            expected,
            `${encoding} ${bytes}`,
          );
        }
      }
    },
  );

  it("read windows-1252 that comes in one piece", () => {
    assertEquals(createDecoder("windows-1252", false)(Uint8Array.of(0x80, 0x93), true), "€“");
  });

  it("serve the lines of a file too", async () => {
    const lines = [];
    for await (
      const line of new FileLines(new Blob([Uint8Array.of(0x81, 0x41, 0x0a, 0x61)])).text("euc-kr")
    ) lines.push(line);
    assertEquals(lines, ["갂", "a"]);
  });
});
