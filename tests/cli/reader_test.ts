/** What a thread reads for a task, and what it reports. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { bytesSource } from "../../io/source/_bytes_source.ts";
import { record } from "../io/warc/archives.ts";
import { collect, concat, gzip, latin1, utf16, utf8 } from "../support/bytes.ts";
import { inCheckout, jsonLine, load, pageRecord } from "./command.ts";

/** Runs `work` with a reader of `bytes`, and gives its result and the report of the task. */
async function read(
  bytes,
  work,
  { name = "a", index = 0, count = 1, size = bytes.length, reply } = {},
) {
  const [{ Reader }, { Sink }] = await Promise.all(
    ["inputs/_reader.ts", "output/_sink.ts"].map(load),
  );
  const source = bytesSource(bytes, name);
  const sink = new Sink(false);
  const input = { name, path: crypto.randomUUID(), size };
  const opened = {
    start: source,
    whole: source,
    url: "file:///a",
    totalBytes: bytes.length,
    isAsListed: size === bytes.length,
    reply,
  };
  sink.keepUp = () => {};
  sink.begin(0);
  return [await work(new Reader({ input, index, count }, opened, sink)), sink.report];
}

const pagesBy = (describe) => async (reader) => {
  const seen = [];
  await reader.eachPage((page) => void seen.push(describe(page)));
  return seen;
};
const urls = pagesBy(({ url }) => url);

describe("a task", inCheckout, () => {
  const lines = utf8([0, 1, 2, 3].map((i) => jsonLine("<p>", `u${i}`)).join(""));

  it("has its own part of a plain file, and all or nothing of one that cannot be split", async () => {
    const archive = concat(...[0, 1, 2, 3].map((i) => pageRecord("<p>", `u${i}`)));
    for (
      const [bytes, kind, first, second, options] of [
        [lines, "json lines", "u0,u1", "u2,u3"],
        [archive, "warc", "u0,u1", "u2,u3"],
        [await gzip(lines), "json lines", "u0,u1,u2,u3", ""],
        [concat([0xff, 0xfe], utf16(jsonLine("<p>", "u0"), true)), "json lines", "u0", ""],
        [utf8("<html>"), "html", "file:///a", ""],
      ]
    ) {
      const [one, other] = await Promise.all(
        [0, 1].map((index) => read(bytes, urls, { index, count: 2, ...options })),
      );
      assertEquals([one[0].join(), other[0].join(), other[1].warnings], [first, second, []]);
      assertEquals([one[1].findings.kind, one[1].findings.readsRest], [kind, second === ""]);
      if (second === "") {
        assertEquals([one[1].bytesRead, other[1].bytesRead, other[1].findings], [
          bytes.length,
          0,
          {},
        ]);
      }
    }
  });

  it("warns of each bad line and of each page that fails, with its place", async () => {
    const bytes = concat(
      lines,
      latin1('\n{\n"\xff"\nnull\n{"url":1,"html":""}\n \xef\xbb\xbf{"text":"t"}\n'),
    );
    const failing = pagesBy(({ url }) => url === "u1" ? JSON.parse("{") : url);
    const [seen, { pages, pageBytes, warnings, findings }] = await read(bytes, failing);
    assertEquals([seen, pages, pageBytes, findings.lines], [
      ["u0", "u2", "u3", ""],
      4,
      lines.length + 12,
      10,
    ]);
    const bad = (line, reason) => `bad record ${line} skipped a bad record (${reason})`;
    assertEquals(
      warnings.map(({ loss, line, text }) =>
        `${loss} ${line} ${line > 2 ? text : text.slice(0, 20)}`
      ),
      [
        "unreadable page 2 a page was skipped (",
        bad(6, "not JSON"),
        bad(7, "not UTF-8"),
        ...[8, 9].map((line) => bad(line, 'no "url" and "html" strings')),
      ],
    );
  });

  it("keeps 21 warnings of a kind, of which the last shows that there are more", async () => {
    const [, { warnings, losses }] = await read(concat(lines, utf8("{\n".repeat(30))), urls);
    assertEquals([warnings.length, losses], [21, { "bad record": 30 }]);
  });

  it("takes the plain text of a WET file, and says where each page came from", async () => {
    const conversion = (text, fields) =>
      record("Conversion", text, { "WARC-Date": "d", ...fields });
    const records = [
      conversion("a", { "WARC-Record-ID": "i", "WARC-Target-URI": null }),
      conversion("b", { "Content-Type": "image/text/plain" }),
      conversion("c", { "Content-Type": "TEXT/plain;x", "WARC-Truncated": "length" }),
    ];
    const offset = records[0].length + records[1].length;
    const [seen] = await read(
      concat(...records),
      pagesBy(({ given, place, size }) => ({ ...given, place, size })),
    );
    assertEquals(seen, [
      { id: "i", date: "d", offset: 0, truncated: false, text: "a", place: "offset 0, ", size: 1 },
      {
        id: null,
        date: "d",
        offset,
        truncated: true,
        text: "c",
        place: `offset ${offset}, http://a.example/`,
        size: 1,
      },
    ]);
    const [places] = await read(await gzip(concat(...records)), pagesBy(({ place }) => place));
    assertEquals(places, ["offset 0, ", "http://a.example/"]);
  });

  it("lists a page of a reply with its status and type, and a line of JSON without", async () => {
    const reply = { status: 203, headers: new Headers({ "content-type": "text/html" }) };
    const listed = async (bytes) => {
      const [[{ status, contentType }], { pages }] = await read(
        bytes,
        (it) => collect(it.records()),
        { reply },
      );
      return [status, contentType, pages];
    };
    assertEquals(await Promise.all([utf8("<p>"), utf8(""), lines].map(listed)), [
      [203, "text/html", 1],
      [203, "text/html", 1],
      [null, null, 4],
    ]);
  });
});
