// Installs what is missing, and runs the main job in the folder where the command was typed.

import { join } from "node:path";
import process from "node:process";
import { requireFresh } from "./freshness.mjs";
import { ROOT, runDeno } from "./install.mjs";

requireFresh(ROOT);
runDeno([
  "run",
  "-A",
  // Left alone, V8 grows its young generation to about 100 MB on a long crawl, and is no faster for it.
  "--v8-flags=--max-semi-space-size=8",
  `--config=${join(ROOT, "deno.json")}`,
  join(ROOT, "tools/digest_sample.ts"),
  ...process.argv.slice(2),
], process.env.INIT_CWD ?? process.cwd());
