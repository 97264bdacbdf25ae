/** What a run tells of its progress, and at its end. */

import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inCheckout, load } from "./command.ts";

describe("the progress bar", inCheckout, () => {
  async function lineOf(sizes, reports, seconds, width = 99) {
    const { ProgressBar } = await load("output/_progress_bar.ts");
    const totals = new (await load("output/_report.ts")).Totals();
    for (const report of reports) {
      totals.addProgress({ pages: 0, bytesRead: 0, bytesSpared: 0, ...report });
    }
    const bar = new ProgressBar(sizes.map((size) => ({ size })), totals);
    bar.stop();
    return bar.describe(seconds, width);
  }
  const bar = (filled, size = 30) => `[${"#".repeat(filled).padEnd(size, "-")}]`;

  it("shows the part, the speed and the time left, as far as they fit", async () => {
    const reports = [{ bytesRead: 1.5e6, pages: 2 }, {
      bytesRead: 0.5e6,
      pages: 1,
      bytesSpared: 2e6,
    }];
    const figures = " 20% of 10.0 MB  1.0 MB/s  8 s left  3 pages";
    const lines = {
      99: `${bar(6)} ${figures}`,
      52: `${bar(1, 5)} ${figures}`,
      51: " 20%  1.0 MB/s  8 s left",
      9: " 20%  1.0",
    };
    for (const [width, line] of Object.entries(lines)) {
      assertEquals(await lineOf([7e6, 5e6], reports, 2, Number(width)), line);
    }
  });

  it("names sizes from kB to TB, and times up to hours", async () => {
    for (
      const [size, bytesRead, seconds, line] of [
        [400, 200, 60, `${bar(15)}  50% of 0.4 kB  0.0 kB/s  1 min 0 s left`],
        [4e9, 2e9, 3598.5, `${bar(15)}  50% of 4.0 GB  555.8 kB/s  59 min 59 s left`],
        [4e15, 2e15, 3600, `${bar(15)}  50% of 4000.0 TB  555.6 GB/s  1 h 0 min left`],
        [4e6, 2e6, 9000, `${bar(15)}  50% of 4.0 MB  0.2 kB/s  2 h 30 min left`],
        [1e6, 2e6, 1, `${bar(30)} 100% of 1.0 MB  2.0 MB/s  0 s left`],
      ]
    ) assertEquals(await lineOf([size], [{ bytesRead }], seconds), line);
  });

  it("takes inputs of unknown size to be like those that are open", async () => {
    const sizes = [1e6, undefined, undefined, undefined];
    const read = { bytesRead: 1e6, pages: 1 };
    assertEquals(await lineOf(sizes, [read], 2), "1.0 MB  500.0 kB/s  1 page");
    assertEquals(await lineOf(sizes, [read], 2, 6), "1.0 MB");
    const line = await lineOf(sizes, [read, { bytesFound: 2e6 }, { bytesFound: 4e6 }], 2);
    assertEquals(line, `${bar(3)}  10% of 10.0 MB  500.0 kB/s  18 s left  1 page`);
  });
});

describe("the last lines of a run", inCheckout, () => {
  it("count what was skipped, and are empty after a clean run", async () => {
    const totals = new (await load("output/_report.ts")).Totals();
    totals.failures = 1;
    assertEquals(totals.sumUp(), "");
    totals.add({ pages: 0, pageBytes: 5, losses: { "damaged stretch": 2 }, findings: {} });
    totals.skippedNames.push(..."edcba");
    assertEquals(totals.sumUp().split("\n"), [
      'bitloom: skipped 5 files of another kind: "a", "b", "c", "d", "e"',
      "bitloom: skipped 2 damaged stretches in all",
      "",
    ]);
    totals.add({
      pages: 3,
      pageBytes: 4,
      losses: { "damaged stretch": 1, "damaged page": 1 },
      findings: {},
    });
    totals.skippedNames.push("\x1b");
    Object.assign(totals, { failures: 2, alreadyDone: 1 });
    assertEquals([totals.pageBytes, ...totals.sumUp().split("\n")], [
      9,
      'bitloom: skipped 6 files of another kind: "\\u001b", "a", "b", "c", "d", …',
      "bitloom: skipped 1 input that an earlier run has done",
      "bitloom: 2 inputs could not be read whole",
      "bitloom: read 3 pages, found 1 damaged page, skipped 3 damaged stretches in all",
      "",
    ]);
  });

  it("give the cause of a failed write in plain words, on one line", async () => {
    const { writingTo } = await load("output/_errors.ts");
    const causes = {
      ENOENT: "no such file",
      ENOTDIR: "no folder",
      EISDIR: "is a folder",
      EACCES: "permission",
      EPERM: "permission",
      EEXIST: "in the way",
      ENOSPC: "disk is full",
      EDQUOT: "quota",
      EFBIG: "too large",
      EROFS: "read-only",
      EOTHER: 'Cannot write "a": own words',
    };
    for (const [code, cause] of Object.entries(causes)) {
      const fail = () => {
        throw Object.assign(new Error("own words"), { code });
      };
      assertThrows(() => writingTo("a", fail), Error, cause);
    }
    assertEquals((await load("output/_print.ts")).toWarning("a\nb\rc"), "bitloom: a b\ufffdc\n");
  });
});
