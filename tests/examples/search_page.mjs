// Types a query into `examples/search` in headless Chromium, and prints what the page then shows as JSON.

import { createRequire } from "node:module";
import process from "node:process";

const [playwright, executablePath, url, query, screenshot] = process.argv.slice(2);
const { chromium } = createRequire(import.meta.url)(playwright);
const browser = await chromium.launch({
  executablePath,
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
try {
  const page = await browser.newPage({ viewport: { width: 900, height: 760 } });
  await page.goto(url);
  await page.locator("input").pressSequentially(query);
  await page.waitForFunction(
    (word) => document.querySelector("mark")?.textContent.toLowerCase().startsWith(word),
    query.split(" ")[0],
  );
  await page.waitForLoadState("networkidle");
  if (screenshot) await page.screenshot({ path: screenshot });
  console.log(
    JSON.stringify(
      await page.evaluate(
        () => [
          document.querySelector("#status").textContent,
          document.querySelector("ol").innerHTML,
        ],
      ),
    ),
  );
} finally {
  await browser.close();
}
