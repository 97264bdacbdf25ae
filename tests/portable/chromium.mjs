// Serves a bundle on loopback, and prints what its `run` export returns in headless Chromium.
// The 258 real pages are at /pages/0 and on.

import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import process from "node:process";

const [playwright, executablePath, bundle] = process.argv.slice(2);
const PAGES = "node_modules/htmlparser-benchmark/files";
const pages = readdirSync(PAGES).sort();
const server = createServer((request, response) => {
  const page = pages[request.url.match(/^\/pages\/(\d+)$/)?.[1]];
  const isScript = request.url === "/tests.js";
  response.setHeader("content-type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
  if (page !== undefined) {
    // The page loads nothing, and has no style sheets.
    response.setHeader(
      "content-security-policy",
      "default-src 'none'; style-src-attr 'unsafe-inline'",
    );
    response.end(readFileSync(`${PAGES}/${page}`));
  } else response.end(isScript ? readFileSync(bundle) : "<!doctype html><title>Tests</title>");
});
await once(server.listen(0, "127.0.0.1"), "listening");

const { chromium } = createRequire(import.meta.url)(playwright);
const browser = await chromium.launch({
  executablePath,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ],
});
try {
  const page = await browser.newPage();
  page.on("pageerror", (error) => {
    console.error("Uncaught in the page:", error);
    process.exitCode = 1;
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  console.log(
    await page.evaluate(async (path) => {
      // The package whatwg-url needs this class while it loads. The tests then run without it, as most pages do.
      const memory = new WebAssembly.Memory({ initial: 0, maximum: 0, shared: true });
      globalThis.SharedArrayBuffer = memory.buffer.constructor;
      const tests = await import(path);
      delete globalThis.SharedArrayBuffer;
      return tests.run();
    }, "/tests.js"),
  );
} finally {
  await browser.close();
  server.close();
}
