/** What the headers of a reply say about its file, by RFC 9110. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  extentOf,
  isOtherVersion,
  mayHideCut,
  retryAfterOf,
  strongValidatorOf,
} from "../../io/source/_reply_facts.ts";

const reply = (headers, more = {}) => ({
  status: 200,
  url: "https://a.example/",
  headers: new Headers(headers),
  ...more,
});
const atSecond = (second) => `Mon, 01 Jan 2001 00:00:0${second} GMT`;

describe("the headers of a reply", () => {
  it("give the place of its body in the file", () => {
    const length = (size) => ({ "content-length": `${size}` });
    const range = (text) => ({ "content-range": text });
    for (
      const [headers, more, expected] of [
        [length(9), {}, [0, 9, 9]],
        [{}, {}, [0, NaN, NaN]],
        [range("bytes 10-19/100"), { status: 206 }, [10, 20, 100]],
        [range("Bytes=10-19/*"), { status: 206 }, [10, 20, NaN]],
        [range("bytes */100"), { status: 416 }, [NaN, NaN, 100]],
        [range("kilobytes 1-2/3"), { status: 206 }, [NaN, NaN, NaN]],
        [{ ...range("bytes 2-4/9"), ...length(3) }, {}, [2, 5, 9]],
        [{ ...range("bytes 2-4/9"), ...length(9) }, {}, [0, 9, 9]],
        [range("bytes 0-8/9"), {}, [0, NaN, NaN]],
        [length(3), { status: 206, type: "cors" }, [7, 10, NaN]],
        [length(3), { status: 206 }, [NaN, NaN, NaN]],
        [range("bytes 2-4/9"), { status: 206, type: "cors" }, [2, 5, 9]],
      ]
    ) {
      assertEquals(
        Object.values(extentOf(reply(headers, more), 7)),
        expected,
        JSON.stringify(headers),
      );
    }
  });

  it("show another version only by a value that both replies have", () => {
    for (const name of ["etag", "last-modified", "content-length"]) {
      const [none, one, two] = [{}, { [name]: "1" }, { [name]: "2" }].map((it) => reply(it));
      const pairs = [[one, two], [two, one], [one, one], [one, none], [none, one]];
      assertEquals(pairs.map(([a, b]) => isOtherVersion(a, b)), [true, true, false, false, false]);
    }
  });

  it("show the same version by a strong tag, whatever the date", () => {
    const changes = (etag) =>
      isOtherVersion(...[1, 2].map((second) => reply({ etag, "last-modified": atSecond(second) })));
    assertEquals(['"1"', 'W/"1"'].map(changes), [false, true]);
  });

  it("have a strong validator in a strong tag, or in a date that is a second old", () => {
    const old = { "last-modified": atSecond(1), date: atSecond(2) };
    const all = [{ ...old, etag: '"W/"' }, { ...old, etag: 'W/"1"' }, old, {
      ...old,
      date: atSecond(1),
    }, {}];
    assertEquals(all.map((it) => strongValidatorOf(reply(it))), [
      '"W/"',
      null,
      atSecond(1),
      null,
      null,
    ]);
  });

  it("ask for a wait in seconds, or until a time by the server's clock", () => {
    const waits = ["12", "0.25", "-1", "2 days", atSecond(5), atSecond(1)];
    assertEquals(
      waits.map((wait) => retryAfterOf(reply({ "retry-after": wait, date: atSecond(2) }))),
      [12_000, 250, 0, 0, 3000, 0],
    );
  });

  it("may hide a cut if only the connection marks the end", () => {
    const closes = { connection: "Close" };
    const chunked = { "transfer-encoding": "chunked" };
    const plain = { url: "http://a.example/" };
    const replies = [
      reply(closes),
      reply({}, plain),
      reply({}),
      reply(chunked, plain),
      reply({ ...closes, "content-length": "1" }),
      reply({ ...closes, ...chunked }),
    ];
    assertEquals(replies.map(mayHideCut), [true, true, false, false, false, false]);
  });
});
