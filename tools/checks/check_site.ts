/** Follows `docs/site.md` on a real manual, with the installed package. */

import { deepStrictEqual, match } from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../setup/install.mjs";
import { unpackedPackages } from "../sources/debian.ts";
import { launchChromium } from "../testing/browser.ts";
import { execute, findChromium, outputOf, runtimeProgram } from "../testing/runtimes.ts";

const MANUAL = "postgresql-doc-15";

/** `folder` is a project that has installed the package. `jsrFolder` has the command as JSR packs it. */
export async function checkSite(folder: string, jsrFolder: string): Promise<void> {
  if (findChromium() === undefined || !execute(["apt-cache", "show", MANUAL]).ok) {
    return console.log(`package: SKIPPED the site, which needs Chromium and Debian's ${MANUAL}`);
  }
  const site = join(folder, "public");
  cpSync(join(unpackedPackages(MANUAL), "usr/share/doc", MANUAL, "html"), site, {
    recursive: true,
  });
  const [, lines] = /```html\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/site.md"), "utf8"))!;
  appendFileSync(join(site, "index.html"), lines);

  const written = (): string => readFileSync(join(site, "bitloom/search.js"), "utf8");
  outputOf([runtimeProgram("node-20"), join(jsrFolder, "cli/mod.js"), "site", site]);
  const fromJsr = written();
  rmSync(join(site, "bitloom"), { recursive: true });
  const program = join(folder, "node_modules/.bin/bitloom");
  const server = spawn(runtimeProgram("node-20"), [program, "site", "public", "--serve"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    let printed = "";
    for await (const chunk of server.stdout) if (/Ctrl-C/.test(printed += chunk)) break;
    deepStrictEqual(written(), fromJsr);
    deepStrictEqual(lines.split("\n").filter((line) => !printed.includes(line)), []);
    await clickHit(/http:\S+(?=bitloom\/)/.exec(printed)![0]);
  } finally {
    if (server.kill()) await once(server, "close");
  }
  console.log("package: the box of bitloom site leads to a section of PostgreSQL's manual");
}

async function clickHit(site: string): Promise<void> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(site);
    await page.locator("bitloom-search input").pressSequentially("enable_seqsca");
    await page.locator("bitloom-search ol:not([aria-busy]) a >> nth=0").click();
    await page.locator("dt:target").click();
    match(page.url(), /\/runtime-config-query\.html#GUC-ENABLE-SEQSCAN$/);
  } finally {
    await browser.close();
  }
}
