/** Devices that are polled, and decompressors that must be held back, with stand-ins for both. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Input } from "../../io/source/_input.ts";
import { openPipe } from "../../io/source/_open_pipe.ts";
import { unpackByWebStreams } from "../../io/unpack/_web_streams.ts";
import { fromUtf8 } from "../support/bytes.ts";
import { sleep } from "../support/platform.ts";

describe("a device", () => {
  /** Each answer is a number of bytes or the code of an error. After them, nothing arrives. */
  async function open(answers, constants = { O_NONBLOCK: 9 }) {
    const seen = { reads: 0, closes: 0, flags: null };
    const file = {
      read(buffer) {
        const answer = answers[seen.reads++] ?? "EAGAIN";
        buffer.fill(0x61);
        return typeof answer === "number"
          ? Promise.resolve({ bytesRead: answer })
          : Promise.reject({ code: answer });
      },
      close: () => sleep(2).then(() => seen.closes++),
    };
    const fs = {
      constants,
      promises: { open: (_, flags) => (seen.flags = flags, Promise.resolve(file)) },
    };
    return [
      await openPipe(fs, "/dev/stdin", { mode: 0o020000 }, new AbortController().signal),
      seen,
    ];
  }

  it("is asked again until it has bytes, an end or another error", async () => {
    const [device, seen] = await open([...Array(35).fill("EAGAIN"), 2, 0, "EIO"]);
    assertEquals([fromUtf8(await device.read()), await device.read()], ["aa", null]);
    assertEquals(await device.read().catch(({ code }) => code), "EIO");
    await device.close();
    assertEquals([seen, (await open([], {}))[1].flags], [
      { reads: 38, closes: 1, flags: 9 },
      undefined,
    ]);
  });

  it("that stays silent is asked ever more seldom, until it is closed", async () => {
    const [device, seen] = await open([]);
    const reading = device.read();
    while (seen.reads < 40) await sleep(10);
    assert(seen.reads < 100, `${seen.reads}`);
    const closing = device.close();
    const { reads } = seen;
    assertEquals([await reading, await closing, seen.reads, seen.closes], [
      null,
      undefined,
      reads,
      1,
    ]);
  });
});

describe("a pair of web streams that takes all that it is given", () => {
  it("gets no more input while its output waits", async () => {
    let output;
    let writes = 0;
    const readable = new ReadableStream({ start: (controller) => void (output = controller) });
    const writable = new WritableStream({
      write() {
        writes++;
        for (let i = 0; i < 20; i++) output.enqueue(Uint8Array.of(writes));
      },
      close: () => output.close(),
    });
    let count = 0;
    for await (
      const [piece] of unpackByWebStreams(
        { readable, writable },
        Input.of(new Uint8Array(4 * 0x8000)),
      )
    ) {
      assertEquals([piece, writes], [1 + Math.floor(count++ / 20), piece]);
    }
    assertEquals(count, 80);
  });

  it("is called truncated if it fails at the end of its input, and corrupt before", async () => {
    const fail = () => Promise.reject(new Error("own"));
    for (const [step, code] of [["transform", "corrupt"], ["flush", "truncated"]]) {
      const chunks = unpackByWebStreams(
        new TransformStream({ transform() {}, [step]: fail }),
        Input.of(Uint8Array.of(1)),
      );
      assertEquals(
        (await assertRejects(() => chunks.next(), Error, "corrupt or truncated (own)")).code,
        code,
      );
    }
  });
});
