// Installs what is missing, and runs the main job in the folder where the command was typed.

import { join } from "node:path";
import process from "node:process";
import { ROOT, runDeno } from "./install.mjs";

runDeno([
  "run",
  "--allow-read",
  `--allow-write=${join(ROOT, ".cache").replaceAll(",", ",,")}`,
  `--config=${join(ROOT, "deno.json")}`,
  join(ROOT, "examples/digest.ts"),
  ...process.argv.slice(2),
], process.env.INIT_CWD ?? process.cwd());
