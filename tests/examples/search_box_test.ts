/** The box of `bitloom site`, in Chromium. `tools/checks/check_site.ts` tries it on a real manual. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { bitloom, runsCommands, until } from "../cli/command.ts";
import { fs, inTemporaryFolder } from "../support/platform.ts";

// A bundle of the tests cannot load the tools.
const loadTool = (name) => import(new URL(`../../tools/testing/${name}`, import.meta.url).href);
const isOurs = !runsCommands.ignore && Boolean(globalThis.Deno);
const hasChromium = isOurs && (await loadTool("runtimes.ts")).findChromium() !== undefined;
if (isOurs && !hasChromium) console.log("SKIPPED the search box: it needs Chromium");

const STRICT = {
  "content-security-policy": "default-src 'self'; require-trusted-types-for 'script'",
};
const AXE = "tests/portable/runtimes/node_modules/axe-core/axe.min.js";

/** The filler makes an index of many pieces. */
function writeSite(file) {
  const filler = (page) =>
    Array.from({ length: 900 }, (_, i) => (page * 7919 + i * 104729).toString(36));
  for (let i = 0; i < 23; i++) {
    file(`${i}.html`, `<title>Tide ${i}</title><p>The tide. ${filler(i).join(" ")}`);
  }
  file(
    "os.html",
    "<meta charset=utf-8><title>Paths</title><h1>Paths</h1><p>The names.<h2 id=é:1>Joining</h2>os.path.join adds moon",
  );
  file("javascript:alert(1).html", "<title>&lt;i>Odd</title><p>The &lt;img src=x> markup");
  file(
    "box.html",
    '<meta name=robots content=noindex><script type=module src="bitloom/search.js"></script>' +
      '<bitloom-search text-label=Suche text-many="{count} Treffer" text-more=Mehr></bitloom-search>',
  );
}

/** Runs `work` with a page, on a host with these options. */
const withBox = (options, work) =>
  inTemporaryFolder(async (file) => {
    const { launchChromium, serveFolder } = await loadTool("browser.ts");
    const build = async () => assertEquals((await bitloom(["site", file("")])).errors, []);
    writeSite(file);
    await build();
    const host = await serveFolder(file(""), { headers: STRICT, ...options });
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const logged = [];
      page.on("console", (it) =>
        /bitloom-search|Content Security/.test(it.text()) && logged.push(it.text()));
      page.on("pageerror", (error) =>
        logged.push(error.message));
      await page.addInitScript(
        "delete URL.parse; delete URL.canParse; delete globalThis.WebAssembly",
      );
      const input = page.getByRole("searchbox");
      const titles = () => page.locator("li b").allTextContents();
      const status = async () => {
        await page.locator("ol:not([aria-busy])").waitFor({ state: "attached" });
        return await page.getByRole("status").textContent();
      };
      const ask = (query) => input.fill(query).then(status);
      await page.goto(`${host.url}bitloom/`);
      await work({ page, input, ask, status, titles, host, logged, file, build });
    } finally {
      await browser.close();
      await host[Symbol.asyncDispose]();
    }
  });

describe("the search box", { ignore: !hasChromium }, () => {
  const hosts = {
    "ignores ranges": {},
    "serves ranges": { servesRanges: true, below: "/a b/" },
    "serves ranges of gzipped bytes": { servesRanges: true, gzips: true, below: "/docs/v1/" },
  };
  for (const [name, options] of Object.entries(hosts)) {
    it(`leads to a section, and back, on a host that ${name}`, () =>
      withBox(options, async ({ page, input, status, titles, host, logged }) => {
        await page.goto(`${host.url}bitloom`);
        for (const keys of ["os.path", ".", "j", "o"]) {
          await input.pressSequentially(keys);
          assertEquals([await status(), (await titles())[0]], ["1 result", "Paths"], keys);
        }
        assertEquals(await page.getByRole("link").first().innerText(), "Paths\nJoining");
        await page.locator("li").first().click();
        assertEquals(await page.locator(":target").textContent(), "Joining");
        assertEquals(page.url(), new URL("os.html#é:1", host.url).href);
        for (const step of ["goBack", "reload"]) {
          await page[step]();
          await page.locator("li").first().waitFor();
          assertEquals(
            [await input.inputValue(), (await titles())[0]],
            ["os.path.jo", "Paths"],
            step,
          );
        }
        assertEquals(logged, []);
      }));
  }

  it("says what it corrected and what a hit lacks, and keeps text as text", () =>
    withBox({}, async ({ page, ask, titles, host }) => {
      assertEquals(await ask("jioning"), "Showing results for “joining”. 1 result");
      assertEquals(await ask("moon markup "), "No page has all the words. 2 results");
      assertEquals(
        (await page.locator("[part=missing]").allTextContents()).sort(),
        ["Missing: markup", "Missing: moon"],
      );
      assertEquals(await ask("<b>qqqqq"), "No results for “<b>qqqqq”.");
      await ask("markup");
      assertEquals([await titles(), await page.locator("img, i").count()], [["<i>Odd"], 0]);
      assertEquals(
        await page.getByRole("link").getAttribute("href"),
        `${host.url}javascript:alert(1).html`,
      );
      assertEquals(await ask("a* ".repeat(2000)), "That search is too long.");
      assertEquals([await ask(""), await titles()], ["", []]);
      await page.waitForURL(`${host.url}bitloom/`);
    }));

  it("reaches every hit by the keyboard, in another language", () =>
    withBox({}, async ({ page, status, titles, host }) => {
      await page.goto(`${host.url}box.html?q=tide`);
      await page.getByRole("searchbox", { name: "Suche" }).focus();
      assertEquals(await status(), "23 Treffer");
      const focused = () => page.locator(":focus").last().innerText();
      for (const shown of [5, 15]) {
        while (await focused() !== "Mehr") await page.keyboard.press("ArrowDown");
        await page.keyboard.press("Enter");
        await status();
        assertEquals(await focused(), (await titles())[shown]);
      }
      assertEquals([new Set(await titles()).size, await page.getByRole("button").count()], [23, 0]);
      await page.keyboard.press("Escape");
      assertEquals(await page.locator("input:focus").inputValue(), "tide");
    }));

  it("drops old hits while a request stalls, and answers the next query", () =>
    withBox({}, async ({ page, input, ask, titles, host }) => {
      await ask("moon");
      const stalled = [];
      host.options.intercept = (path) => path.endsWith(".bin") && stalled.push(path) > 0;
      await input.fill("tide");
      assertEquals(await page.locator("ol:not([inert]) li").count(), 0);
      await until(() => stalled.length > 0);
      await page.locator("li").waitFor({ state: "detached" });
      assertEquals(await page.getByRole("status").textContent(), "Searching…");
      host.options.intercept = undefined;
      assertEquals([await ask("tide "), (await titles()).length], ["23 results", 5]);
    }));

  it("hears no more of a query that the next one has cut off", () =>
    withBox({}, async ({ page, input, host, logged }) => {
      const stalled = [];
      const stall = (ending) => (path) => path.endsWith(ending) && stalled.push(ending) > 0;
      host.options.intercept = stall(".json");
      await input.fill("moon");
      await until(() => stalled.includes(".json"));
      host.options.intercept = stall(".bin");
      await input.fill("tide");
      await until(() => stalled.includes(".bin"));
      await page.locator("li").waitFor({ state: "detached" });
      assertEquals([await page.getByRole("status").textContent(), logged], ["Searching…", []]);
    }));

  it("says that search is unavailable, logs why, and tries again", () =>
    withBox({}, async ({ page, ask, status, host, logged }) => {
      host.options.intercept = (_, reply) => Boolean(reply.writeHead(503).end());
      assertEquals(await ask("tide"), "Search is unavailable right now.");
      assert(/\.bin: HTTP status 503/.test(logged.at(-1)), logged.join());
      host.options.intercept = undefined;
      await page.getByRole("button", { name: "Try again" }).click();
      assertEquals(await status(), "23 results");
    }));

  it("takes a new index while it is open", () =>
    withBox({}, async ({ ask, titles, file, build, logged }) => {
      await ask("moon");
      // The first query has all its pieces, and the second finds its own gone.
      for (const [query, title] of [["moon ", "Moons"], ["tide seven ", "Tide seven"]]) {
        file(title === "Moons" ? "os.html" : "7.html", `<title>${title}</title>The ${query}`);
        await build();
        await ask(query);
        assertEquals((await titles())[0], title);
      }
      assertEquals(logged, []);
    }));

  it("passes axe-core in light and dark, and suits a finger", () =>
    withBox({ headers: {} }, async ({ page, ask }) => {
      await page.evaluate(fs.readFileSync(AXE, "utf8"));
      await page.setViewportSize({ width: 320, height: 700 });
      for (const query of ["", "tdie moon joining "]) {
        await ask(query);
        for (const colorScheme of ["light", "dark"]) {
          await page.emulateMedia({ colorScheme });
          // axe takes a page without a background for white.
          await page.evaluate('document.documentElement.style.background = "Canvas"');
          const { violations } = await page.evaluate("axe.run()");
          assertEquals(violations.map(({ id, nodes }) => `${id}: ${nodes[0].failureSummary}`), []);
        }
      }
      for (const target of await page.locator("input, li, button:visible").all()) {
        const { x, width, height } = await target.boundingBox();
        assert(height >= 44 && x + width <= 320, `${x} + ${width} by ${height}`);
      }
    }));
});
