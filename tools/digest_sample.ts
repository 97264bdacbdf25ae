/** What `npm start` runs: the command's `digest`, on 258 real pages if no input is named. */

import process from "node:process";
import { main } from "../cli/_main.ts";
import { sampleCrawl } from "./sample_crawl.ts";

// `deno task` passes on the "--" that npm needs.
const args = process.argv.slice(process.argv[2] === "--" ? 3 : 2);
await main(["digest", ...args], import.meta.url, () => sampleCrawl(new URL("..", import.meta.url)));
