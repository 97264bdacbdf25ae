/** `bitloom site` beside Pagefind, on PostgreSQL's manual, in Chromium. */

import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Browser, launchChromium, serveFolder } from "../tools/testing/browser.ts";
import { outputOf } from "../tools/testing/runtimes.ts";
import { median } from "./job.ts";
import { copyManual, pagefindCommand } from "./manuals.ts";
import { showRatio, toMarkdown } from "./tables.ts";

const QUERIES = ["vacuum", "foreign key", "create index", "replication slot", "pg_dump", "jsonb"];
const ROUNDS = 5;
const DELAY_MS = 100;

/** Pagefind's own box, as its manual sets it up. It gets the query at once, and does not wait for more typing. */
const PAGEFIND_PAGE = `<!DOCTYPE html><title>Search</title>
<link href="/pagefind/pagefind-ui.css" rel="stylesheet"><script src="/pagefind/pagefind-ui.js"></script>
<div id="search"></div><script>
new PagefindUI({ element: "#search", showSubResults: true, debounceTimeoutMs: 0 })
  .triggerSearch(new URLSearchParams(location.search).get("q"));
</script>`;

/** It notes when the first hit is shown, and when the fifth. Both boxes start with five. */
const WATCHER = `globalThis.times = new Promise((resolve) => {
  let first;
  const timer = setInterval(() => {
    const hits = document.querySelector("bitloom-search")?.shadowRoot?.querySelectorAll("li") ??
      document.querySelectorAll(".pagefind-ui__result-inner > p > .pagefind-ui__result-link");
    if (hits.length > 0) first ??= performance.now();
    if (hits.length >= 5) resolve([first, performance.now()], clearInterval(timer));
  }, 4);
});`;

interface Visit {
  first: number;
  fifth: number;
  kilobytes: number;
}

/** `commands` start `bitloom` on each runtime. */
export async function measureSite(commands: Record<string, string[]>): Promise<string> {
  const [ours, theirs] = ["bitloom", "pagefind"].map((name) => copyManual("postgresql", name));
  const builds = Object.entries(commands).map(([runtime, command]) =>
    toLine(
      `time to build, on ${runtime}`,
      "ms",
      raceBuilds([...command, "site", ours], ours, theirs),
    )
  );
  writeFileSync(join(theirs, "pagefind/index.html"), PAGEFIND_PAGE);
  const large = join(copyManual("postgresql", "large/0"), "..");
  for (let i = 1; i < 10; i++) copyManual("postgresql", `large/${i}`);
  outputOf([...Object.values(commands)[0], "site", large]);

  const browser = await launchChromium();
  const visitBoth = async (gzips: boolean): Promise<Visit[][]> => [
    await visitAll(browser, ours, "bitloom", gzips),
    await visitAll(browser, theirs, "pagefind", gzips),
  ];
  try {
    const [plain, packed] = [await visitBoth(false), await visitBoth(true)];
    const many = await visitAll(browser, large, "bitloom", false);
    const of = (visits: Visit[][], key: keyof Visit, pick = median): number[] =>
      visits.map((side) => pick(side.map((visit) => visit[key])));
    const most = (values: number[]): number => Math.max(...values);
    const growth = most(many.map((visit, i) => visit.kilobytes / plain[0][i].kilobytes));
    const files = readdirSync(join(large, "bitloom"), { recursive: true }).length;
    const table = toMarkdown([
      ["measure", "bitloom", "Pagefind", "ratio"],
      toLine("bytes sent", "KB", of(plain, "kilobytes")),
      toLine("bytes sent, at the most", "KB", of(plain, "kilobytes", most)),
      toLine("bytes sent, by a host that gzips", "KB", of(packed, "kilobytes")),
      toLine("time to the first hit", "ms", of(plain, "first")),
      toLine("time to five hits", "ms", of(plain, "fifth")),
      ...builds,
    ]);
    return `${table}\n\nOn ten times the pages, a first query sends at most ${
      growth.toFixed(1)
    } times as much. The index then has ${files} files.`;
  } finally {
    await browser.close();
  }
}

function toLine(name: string, unit: string, values: number[]): string[] {
  const [ours, theirs] = values;
  return [name, ...values.map((it) => `${Math.round(it)} ${unit}`), showRatio(theirs / ours)];
}

/** The median milliseconds of each side. Each starts without an earlier index. */
function raceBuilds(command: string[], ours: string, theirs: string): number[] {
  const sides = [
    { command, output: join(ours, "bitloom"), times: [] as number[] },
    { command: pagefindCommand(theirs), output: join(theirs, "pagefind"), times: [] as number[] },
  ];
  for (let round = 0; round < ROUNDS; round++) {
    for (const { command, output, times } of sides) {
      rmSync(output, { recursive: true, force: true });
      const start = performance.now();
      outputOf(command);
      times.push(performance.now() - start);
    }
  }
  return sides.map(({ times }) => median(times));
}

/** Each query comes from a new visitor, with an empty cache. */
async function visitAll(
  browser: Browser,
  site: string,
  page: string,
  gzips: boolean,
): Promise<Visit[]> {
  await using host = await serveFolder(site, { delayMs: DELAY_MS, gzips });
  const visits: Visit[] = [];
  for (const query of QUERIES) {
    const tab = await browser.newPage();
    await tab.addInitScript(WATCHER);
    host.sent = 0;
    await tab.goto(`${host.url}${page}/?q=${encodeURIComponent(query)}`);
    const [first, fifth] = await tab.evaluate<number[]>("times");
    // A box may go on to load what it does not show yet.
    for (let seen = -1; seen < host.requests; await sleep(3 * DELAY_MS)) seen = host.requests;
    visits.push({ first, fifth, kilobytes: host.sent / 1000 });
    await tab.close();
  }
  return visits;
}
