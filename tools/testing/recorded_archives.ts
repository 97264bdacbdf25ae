/** Brings the real archives, and what the command prints for them, to a runtime that has no files. */

import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { listFields } from "../../crawl/fields.ts";
import { DENO_RUN, writeCached } from "./runtimes.ts";
import { sharedArchives } from "./shared_archives.ts";

let module: string | undefined;

/** The path of a module that sets `globalThis.recordedArchives`. */
export function recordedArchives(): string {
  if (module !== undefined) return module;
  const paths = sharedArchives(fs);
  const fields = listFields().map(({ name }) => name);
  const [deno, ...flags] = DENO_RUN;
  const args = [...flags, "cli/mod.ts", "extract", ...paths, `--fields=${fields}`];
  const { stdout: out } = spawnSync(deno, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  const files = paths.map((path) => ({ path, base64: fs.readFileSync(path, "base64") }));
  const source = `globalThis.recordedArchives = ${JSON.stringify({ files, out })};`;
  return module = writeCached("tests/recorded_archives.js", source);
}
