import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../setup/install.mjs";

/** The folder with the files of some Debian packages. They are fetched on first use, and not installed. */
export function unpackedPackages(...names: string[]): string {
  const folder = join(ROOT, ".cache/debian", names.join("_"));
  const draft = `${folder}.draft`;
  if (existsSync(folder)) return folder;
  mkdirSync(draft, { recursive: true });
  execFileSync("apt-get", ["download", "-qq", ...names], { cwd: draft, stdio: "pipe" });
  for (const name of readdirSync(draft).filter((name) => name.endsWith(".deb"))) {
    execFileSync("dpkg-deb", ["-x", name, "files"], { cwd: draft });
  }
  renameSync(join(draft, "files"), folder);
  rmSync(draft, { recursive: true });
  return folder;
}
