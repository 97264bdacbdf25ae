// Installs what is missing, and runs the command in the folder where it was typed. Without arguments, it shows
// the main job on sample pages.

import { join } from "node:path";
import process from "node:process";
import { requireFresh } from "../setup/freshness.mjs";
import { ROOT, runDeno } from "../setup/install.mjs";

// `deno task` passes on the "--" that npm needs.
const args = process.argv.slice(process.argv[2] === "--" ? 3 : 2);

requireFresh(ROOT);
runDeno([
  "run",
  "-A",
  // Left alone, V8 grows its young generation to about 100 MB on a long crawl, and is no faster for it.
  "--v8-flags=--max-semi-space-size=8",
  `--config=${join(ROOT, "deno.json")}`,
  join(ROOT, args.length > 0 ? "cli/mod.ts" : "tools/start/sample_job.ts"),
  ...args,
], process.env.INIT_CWD ?? process.cwd());
