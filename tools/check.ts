/**
 * The static checks. They are not a task in deno.json, because `deno task` cannot start the `deno` that a
 * plain `npm install` leaves in node_modules.
 */

import { spawnSync } from "node:child_process";
import process from "node:process";
import { prepareCluster } from "./runtimes.ts";

const STEPS = [
  "fmt --check",
  "lint",
  "check --quiet mod.ts cli examples tools bench",
  "doc --lint mod.ts",
  "run -A tools/generate.ts --check",
  "publish --dry-run --allow-dirty --quiet",
];

prepareCluster();
for (const step of STEPS) {
  const { status } = spawnSync(process.execPath, step.split(" "), { stdio: "inherit" });
  if (status !== 0) process.exit(1);
}
