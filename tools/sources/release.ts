/** The last release, as a peer for the benchmark. */

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";

export const RELEASE = "0dce4b4";

function checkOut(root: string): string {
  const folder = join(root, ".cache", `release-${RELEASE}`);
  if (!existsSync(join(folder, "package.json"))) {
    mkdirSync(folder, { recursive: true });
    const input = execFileSync("git", ["archive", RELEASE], { cwd: root, maxBuffer: 2 ** 27 });
    execFileSync("tar", ["-x"], { cwd: folder, input });
  }
  return folder;
}

/** Checks the release's source out under `.cache/` of the checkout `root`, and gives an area's entry point. */
export function releasedArea(root: string, area: string): string {
  return join(checkOut(root), area, "mod.ts");
}

/** The command as npm installs it. Another bundler would make it slower. */
export function releasedCommand(root: string): string {
  const folder = checkOut(root);
  const command = join(folder, "dist/cli/mod.js");
  if (!existsSync(command)) execFileSync("npm", ["ci"], { cwd: folder, stdio: "pipe" });
  return command;
}
