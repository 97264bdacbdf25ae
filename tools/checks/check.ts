/** The static checks, and a trial publish. */

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { USE_NODE_MODULES } from "../setup/install.mjs";
import { BUILD, copyCheckout, installCluster, outputOf } from "../testing/runtimes.ts";

const STEPS = [
  "fmt --check",
  "lint",
  `check --quiet ${USE_NODE_MODULES} mod.ts cli/mod.ts search/box examples tools bench`,
  "doc --lint mod.ts",
  `run -A ${USE_NODE_MODULES} tools/generate/generate.ts --check`,
];

/** The workflow publishes from a clone that has nothing installed. */
function checkPublish(): void {
  const clone = mkdtempSync(join(tmpdir(), "bitloom-"));
  try {
    copyCheckout(clone);
    outputOf([process.execPath, "publish", "--dry-run"], clone);
  } finally {
    rmSync(clone, { recursive: true });
  }
  console.log("A bare clone can be published to JSR");
}

installCluster();
outputOf(BUILD);
for (const step of STEPS) {
  const { status } = spawnSync(process.execPath, step.split(" "), { stdio: "inherit" });
  if (status !== 0) process.exit(1);
}
checkPublish();
