/** Tasks, and the pool that runs them, with runners that only pretend to be threads. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Xoshiro256Plus } from "../../mod.ts";
import { concat, fromUtf8, utf8 } from "../support/bytes.ts";
import { sleep, zlib } from "../support/platform.ts";
import { inCheckout, load } from "./command.ts";

describe("the tasks of a run", inCheckout, () => {
  it("are ranges of 8 MB that get smaller at the end, or groups of small files", async () => {
    const { toTaskGroups } = await load("run/_task.ts");
    const groupsOf = (...sizes) => toTaskGroups(sizes.map((size) => ({ size })));
    const show = (groups) =>
      groups.map((tasks) => tasks.map(({ index, count }) => `${index}/${count}`).join()).join(" ");
    assertEquals(show(groupsOf(16e6, 16e6 + 1)), "0/2 1/2 0/3 2/6 3/6 8/12 9/12 10/12 11/12");
    assertEquals(show(groupsOf(0, 1, undefined, 1, 8e6)), "0/1,0/1 0/1 0/1 0/1");
    assertEquals(groupsOf(...Array(201).fill(4000)).map(({ length }) => length), [100, 100, 1]);
    assertEquals(groupsOf(1e12, 1).flat().map(({ id }) => id), [...Array(4097).keys()]);
  });
});

describe("a sink with gzip", inCheckout, () => {
  it("ends a member at 1 MiB of text, and at the end of a task", async () => {
    const sink = new (await load("output/_sink.ts")).Sink(true);
    const sent = [];
    const pieces = ["a".repeat(2 ** 20 - 1), "b", "c", "d"];
    await sink.during(() => {
      sink.begin(0);
      for (const piece of pieces) sink.write(piece);
      return Promise.resolve(sink.end());
    }, ({ bytes }) => Promise.resolve((sent.push(bytes.slice()), bytes.buffer)));
    assertEquals(
      concat(...sent),
      concat(zlib.gzipSync(pieces[0] + pieces[1]), zlib.gzipSync("cd")),
    );
  });
});

describe("the pool", inCheckout, () => {
  /** Piece `i` of the work sends the batches `i.0` and `i.1`, after short waits. */
  async function run(count, changes = {}) {
    const { Pool } = await load("pool/_pool.ts");
    const random = new Xoshiro256Plus(count);
    const seen = { delivered: [], watched: 0, workers: 0, here: [], mostAtOnce: 0 };
    let running = 0;
    async function runner(work, send) {
      seen.mostAtOnce = Math.max(seen.mostAtOnce, ++running);
      for (const text of [`${work}.0`, `${work}.1`]) {
        await sleep(random.nextInt(4));
        const bytes = utf8(text);
        const memory = await send({ bytes, reports: [{ values: [text] }] });
        new Uint8Array(memory).fill(0);
      }
      running--;
    }
    await new Pool({
      work: [...Array(count).keys()],
      jobs: 3,
      follows: () => true,
      needsMainThread: () => false,
      isVoid: () => false,
      wantsWorkers: () => true,
      startWorker: () => (seen.workers++, Promise.resolve(runner)),
      startHere: () => Promise.resolve((work, send) => (seen.here.push(work), runner(work, send))),
      watch: () => seen.watched++,
      deliver({ bytes, reports }) {
        assertEquals(reports, [{ values: [fromUtf8(bytes)] }]);
        return Promise.resolve(seen.delivered.push(fromUtf8(bytes)));
      },
      ...changes,
    }).run();
    return seen;
  }
  const inOrder = (count) => Array.from({ length: 2 * count }, (_, i) => `${i >> 1}.${i & 1}`);

  it("delivers in order, and uses the main thread for one of up to four jobs", async () => {
    for (const [jobs, workers] of [[1, 0], [2, 1], [4, 3], [5, 5]]) {
      const seen = await run(20, { jobs });
      assertEquals(
        [seen.delivered, seen.watched, seen.workers, seen.mostAtOnce, seen.here.length > 0],
        [inOrder(20), 40, workers, jobs, workers < jobs],
      );
    }
    assertEquals((await run(2, { jobs: 9 })).workers, 1);
  });

  it("does all the work itself if workers are not worth it, or cannot start", async () => {
    for (
      const changes of [{ wantsWorkers: () => false }, { startWorker: () => Promise.resolve(null) }]
    ) {
      const { delivered, here, workers, mostAtOnce } = await run(9, { jobs: 6, ...changes });
      assertEquals([delivered, here.length, workers, mostAtOnce], [inOrder(9), 9, 0, 1]);
    }
  });

  it("keeps a stream on the main thread, and skips work that has become void", async () => {
    const changes = {
      jobs: 5,
      needsMainThread: (work) => work % 3 === 0,
      isVoid: (work) => work > 7,
    };
    const { delivered, here } = await run(12, changes);
    assertEquals([delivered, here], [inOrder(8), [0, 3, 6]]);
  });

  it("lets results pass each other only where no order is asked for", async () => {
    const { delivered } = await run(20, { follows: (work) => work % 2 === 1 });
    assert(delivered.join() !== inOrder(20).join());
    const pairOf = (text) => parseInt(text) >> 1;
    assertEquals(delivered.toSorted((a, b) => pairOf(a) - pairOf(b)), inOrder(20));
  });

  it("sets early results aside, so that later work does not wait for slow work", async () => {
    const ended = [];
    let wake;
    async function runner(work, send) {
      if (work === 0) await new Promise((resolve) => wake = resolve);
      await send({ bytes: utf8(`${work}`), reports: [{ values: [`${work}`] }] });
      if (ended.push(work) === 5) wake();
    }
    const start = () => Promise.resolve(runner);
    const { delivered } = await run(6, { jobs: 2, startHere: start, startWorker: start });
    assertEquals([ended.join(""), delivered.join("")], ["123450", "012345"]);
  });

  it("fails with the error of a runner or of the output", async () => {
    const fail = () => Promise.reject(new Error("own"));
    for (const changes of [{ deliver: fail }, { startWorker: () => Promise.resolve(fail) }]) {
      await assertRejects(() => run(3, changes), Error, "own");
    }
    // The other runners still have their timers.
    await sleep(50);
  });
});
