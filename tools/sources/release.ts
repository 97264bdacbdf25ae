/** The last release, as a peer for the benchmark. */

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";

export const RELEASE = "0dce4b4";

const AREAS = ["bits", "booleans", "cli", "html", "internal", "io", "random", "search"];

/** Checks the release's source out under `.cache/` of the checkout `root`, and gives an area's entry point. */
export function releasedArea(root: string, area: string): string {
  const folder = join(root, ".cache", `release-${RELEASE}`);
  const entry = join(folder, area, "mod.ts");
  if (!existsSync(entry)) {
    mkdirSync(folder, { recursive: true });
    const options = { cwd: root, maxBuffer: 2 ** 26 };
    const input = execFileSync("git", ["archive", RELEASE, ...AREAS], options);
    execFileSync("tar", ["-x"], { cwd: folder, input });
  }
  return entry;
}
