/** A page or a line that may be wrong or cut does not pass as sound. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { FileLines, readLines, readWarc, WarcFile } from "../../../mod.ts";
import { collect, concat, gzip, untilError, utf8 } from "../../support/bytes.ts";
import { fs, inTemporaryFolder, needsFiles } from "../../support/platform.ts";
import { chunked, record, response, someRecords, storedMember } from "./archives.ts";

async function flipped(bytes) {
  const member = await storedMember(bytes);
  member[member.indexOf(0x3c, 15)] ^= 1;
  return member;
}

describe("records in one member with a wrong checksum", () => {
  it("are not given", async () => {
    const records = someRecords(50, 5000);
    const sound = await gzip(concat(...records.slice(0, 3)));
    const [seen, error] = await untilError(
      new WarcFile(new Blob([sound, await flipped(concat(...records))])),
    );
    assertEquals([seen.length, error.code, error.offset], [3, "corrupt", sound.length]);
    assert(!error.message.includes("unproven"));
  });

  it("are named as unproven, if too many had to wait", async () => {
    const blob = new Blob([await flipped(concat(...someRecords(12_000, 100)))]);
    const [seen, error] = await untilError(new WarcFile(blob));
    const errors = [error];
    await collect(new WarcFile(blob, { onDamage: (error) => errors.push(error) }));
    const expected = `The last ${seen.length} records, from offset 0 on, are unproven`;
    assertEquals(errors.map(({ message }) => message.includes(expected)), [true, true]);
  });
});

describe("lines before a wrong checksum", () => {
  it("are named as unproven, unless their own member is sound", async () => {
    const sound = await gzip("a\nb\n");
    const messageOf = async (rest) =>
      (await untilError(new FileLines(new Blob([sound, rest]))))[1].message;
    assert(
      (await messageOf(await flipped(utf8("<\nd\n")))).includes("from line 3 on are unproven"),
    );
    for (const rest of ["junk", sound.slice(0, -4)]) {
      assert(!(await messageOf(rest)).includes("unproven"));
    }
  });
});

describe("the damage of a page", () => {
  const HTML = "Content-Type: text/html";
  const BODY = "<p>Thirty-three bytes of a page.\n";
  const damageOf = async (bytes) =>
    (await collect(new WarcFile(new Blob([bytes])).pages()))[0].damage?.code;

  it("is set for a body that is shorter than its Content-Length, and for a cut head", async () => {
    for (
      const bytes of [
        response(BODY, [HTML, "Content-Length: 50000"]),
        response(BODY, [HTML, "content-length: 34, 34"]),
        response(BODY, [HTML, "Content-Length: 50000", "Content-Encoding: gzip"]),
        response("", [HTML, "Content-Length: 20", "Content-Encoding: gzip"]),
        ...[`${HTML}\r\n`, "Content-Type: text/ht", "Serv"].map((it) =>
          record("response", `HTTP/1.1 200 OK\r\n${it}`)
        ),
      ]
    ) assertEquals(await damageOf(bytes), "truncated");
  });

  it("is not set for a whole body under another length", async () => {
    for (
      const bytes of [
        response(BODY, [HTML, "Content-Length: 10"]),
        response(BODY, [HTML, "Content-Length: many"]),
        response(BODY, [HTML, "Content-Length: 53", "Content-Encoding: gzip"]),
        response(BODY, [HTML, "Content-Length: 53", "X-Crawler-Content-Encoding: gzip"]),
        response(await gzip(BODY.repeat(99)), [
          HTML,
          "Content-Length: 3267",
          "Content-Encoding: gzip",
        ]),
        response(chunked(BODY), [HTML, "Content-Length: 500", "Transfer-Encoding: chunked"]),
        record("response", `HTTP/1.1 200 OK\r\n${HTML}\r\nContent-Length: 0\r\n`),
      ]
    ) assertEquals(await damageOf(bytes), undefined);
  });
});

describe("a file that changes during a pass", needsFiles, () => {
  const one = record("resource", "x".repeat(10_000));
  const bytes = concat(...Array(500).fill(one));

  it("is an error if it is cut between two records, or rewritten", () =>
    inTemporaryFolder(async (file) => {
      const changes = {
        truncated: () => fs.truncateSync(file("a"), 400 * one.length),
        corrupt: () =>
          fs.writeFileSync(file("a"), record("resource", "y".repeat(10_000)), { flag: "r+" }),
      };
      for (const [code, change] of Object.entries(changes)) {
        for (const Reader of [WarcFile, FileLines]) {
          const [, error] = await untilError(new Reader(file("a", bytes), { onProgress: change }));
          assertEquals(error.code, code);
        }
      }
    }));
});

describe("the default limit", () => {
  it("of a line and of a record is 8 MiB in an edge worker only", async () => {
    const bytes = await gzip(record("resource", new Uint8Array(2 ** 23 + 9).fill(0x61)));
    const [stored] = await collect(readWarc(new Response(bytes)));
    for (const read of [() => stored.payload(), () => collect(readLines(new Response(bytes)))]) {
      if (globalThis.navigator?.userAgent !== "Cloudflare-Workers") await read();
      else await assertRejects(read, RangeError, "8388608 bytes");
    }
  });
});
