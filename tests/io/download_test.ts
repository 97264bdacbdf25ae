/** A download, with a `fetch` that gives made-up replies at once. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { urlSource } from "../../io/source/_url_source.ts";
import { FileLines } from "../../mod.ts";
import { fromUtf8, stringsOf, utf8 } from "../support/bytes.ts";
import { needsFiles, withServer } from "../support/platform.ts";

const TAG = { etag: '"1"' };

/** `|` parts the chunks of the body, and `!` is a lost connection. */
const reply = (status, headers, body = "") => () => {
  const chunks = body.split("|").filter(Boolean);
  const pull = (controller) => {
    const chunk = chunks.shift();
    if (chunk === undefined) controller.close();
    else if (chunk === "!") controller.error(new Error("lost"));
    else controller.enqueue(utf8(chunk));
  };
  const stream = new ReadableStream({ pull }, { highWaterMark: 0 });
  return {
    ok: status < 300,
    status,
    type: "basic",
    url: "",
    headers: new Headers(headers),
    body: stream,
  };
};
const part = (range, body, headers = TAG) =>
  reply(206, { ...headers, "content-range": `bytes ${range}` }, body);
const whole = (body, headers = TAG) => reply(200, { ...headers, "content-length": "6" }, body);
const failure = (facts) => () => Promise.reject(Object.assign(new Error("failed"), facts));

/** Gives the text or the error, and the `Range` and `If-Range` of each request. There is one retry, without a wait. */
async function download(replies, range?) {
  const { fetch, setTimeout } = globalThis;
  const requests = [];
  globalThis.fetch = async (url, init) => {
    // This refuses the options that the runtime's `fetch` would refuse.
    new Request(url, init);
    const { range = "", "if-range": ifRange = "" } = init.headers;
    return await replies[requests.push(`${range} ${ifRange}`.trim()) - 1]();
  };
  globalThis.setTimeout = (run, delay) => setTimeout(run, run.name === "wake" ? 0 : delay);
  let text = "";
  try {
    const source = urlSource(new URL("http://a.invalid/"), 1);
    const { signal } = new AbortController();
    const opened = await (range ? source.openPart(...range, signal) : source.open({ signal }));
    for (let chunk; (chunk = await opened.read()) !== null;) text += fromUtf8(chunk);
    await opened.close();
  } catch ({ code, offset, status, message }) {
    text += ` ${code} ${offset ?? status ?? "-"}: ${message.replace(/.*?": /, "")}`;
  } finally {
    Object.assign(globalThis, { fetch, setTimeout });
  }
  return [text, ...requests];
}

describe("a download", () => {
  it("tries again only after a status or a failure that may pass", async () => {
    for (
      const first of [
        ...[408, 429, 500, 599].map((it) => reply(it, {})),
        failure({ code: "ECONNRESET" }),
        reply(503, { "retry-after": "600" }),
      ]
    ) {
      assertEquals(await download([first, whole("abcdef")]), ["abcdef", "", ""]);
    }
    const lasting = [{ code: "ENOTFOUND" }, { cause: { code: "CERT_HAS_EXPIRED" } }, {
      name: "NotCapable",
    }, { name: "PermissionDenied" }];
    for (const facts of lasting) {
      assertEquals(await download([failure(facts)]), [" http -: failed", ""]);
    }
    for (const status of [201, 304, 404, 416]) {
      assertEquals(await download([reply(status, {})]), [
        ` http ${status}: the server answered with HTTP status ${status}`,
        "",
      ]);
    }
    const [text] = await download([reply(503, { "retry-after": "601" })]);
    assert(text.endsWith("status 503, and asks for a wait of 11 min"), text);
  });

  it("takes a whole file under status 200, 203, 204 or 206", async () => {
    for (const first of [reply(203, {}, "ab"), part("0-1/2", "ab")]) {
      assertEquals(await download([first]), ["ab", ""]);
    }
    assertEquals(await download([reply(204, {})]), ["", ""]);
    for (const range of ["0-1/3", "1-2/3", "0-1/*"]) {
      const [text] = await download([part(range, "ab")]);
      assertEquals(
        text,
        " http 206: the server answered with HTTP status 206, and sent only a part of the file",
      );
    }
  });

  it("asks for a first range with options that the runtime takes", async () => {
    assertEquals(await download([part("0-1/6", "ab")], [0, 2]), ["ab", "bytes=0-1"]);
  });

  it("goes on where it was, and counts only failures in a row", async () => {
    const replies = [whole("a|b|!"), part("2-5/6", "c"), part("3-3/6", "d"), part("4-5/6", "ef")];
    assertEquals(await download(replies), [
      "abcdef",
      "",
      ...[2, 3, 4].map((at) => `bytes=${at}- "1"`),
    ]);
    assertEquals(await download([part("1-4/6", "bc|!"), part("3-4/6", "de")], [1, 5]), [
      "bcde",
      "bytes=1-4",
      'bytes=3-4 "1"',
    ]);
    assertEquals(await download([part("1-2/*", "bc")], [1, undefined]), ["bc", "bytes=1-"]);
    assertEquals(await download([part("1-2/*", "bc")], [1, 5]), ["bc", "bytes=1-4"]);
    const [text] = await download([whole("ab|!"), part("2-5/6", "")]);
    assertEquals(
      text,
      "ab truncated 2: the reply is truncated (it ends after byte 2), after 2 attempts",
    );
  });

  it("starts over without a validator, and compares what it has with the new start", async () => {
    const again = (body) => download([whole("abc|!", {}), whole(body, {})]);
    for (const body of ["a|b|c|def", "ab|cd|ef", "abcdef"]) {
      assertEquals(await again(body), ["abcdef", "", ""]);
    }
    for (const body of ["a|x|c|def", "abxdef"]) {
      assertEquals((await again(body))[0], "abc http 3: the file has changed during the download");
    }
    assert((await again("ab"))[0].startsWith("abc truncated 3"));
  });

  it("refuses a range at another place, in another coding or of another version", async () => {
    const resumed = async (...replies) => (await download([whole("ab|!"), ...replies]))[0];
    const changed = "ab http 2: the file has changed during the download";
    assertEquals(
      await resumed(part("3-5/6", "def")),
      'ab http 206: the server did not honour "Range: bytes=2-"',
    );
    assertEquals(
      await resumed(part("2-5/6", "cdef", { ...TAG, "content-encoding": "x" })),
      changed,
    );
    assertEquals(await resumed(whole("abcdef", {})), changed);
    assertEquals(await resumed(part("2-5/6", "cdef", {}), whole("", { etag: '"2"' })), changed);
    assertEquals(await resumed(part("2-5/6", "cdef", {}), whole("")), "abcdef");
    assertEquals(
      await resumed(part("2-5/6", "cdef", {}), reply(404, {})),
      "ab http 404: the server answered with HTTP status 404",
    );
  });
});

describe("a URL", needsFiles, () => {
  it("sends a user name or a password alone as basic authentication", () =>
    withServer(
      ({ headers }, response) => response.end(atob(headers.authorization?.slice(6) ?? "")),
      async (url) => {
        for (const [part, expected] of [["username", "a:"], ["password", ":a"]]) {
          const lines = new FileLines(Object.assign(new URL(url), { [part]: "a" }));
          assertEquals(await stringsOf(lines), [expected]);
        }
      },
    ));
});
