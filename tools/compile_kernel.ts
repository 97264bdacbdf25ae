/** Compiles kernel code, the part of TypeScript that AssemblyScript also reads, to Wasm with SIMD. */

import { existsSync, readFileSync } from "node:fs";
import { main } from "assemblyscript/asc";

const root = new URL("../", import.meta.url);
const PAGE_SIZE = 65536;

/** `entry` is a path from the project's root. `flags` go to the compiler, as `--debug` for a profile. */
export async function compileKernel(
  entry: string,
  memorySize: number,
  ...flags: string[]
): Promise<Uint8Array> {
  let binary = new Uint8Array();
  const { error, stderr } = await main([
    entry,
    ...["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--outFile", "kernel.wasm"],
    ...["--initialMemory", String(memorySize / PAGE_SIZE), ...flags],
  ], {
    readFile: readSource,
    writeFile: (_name, contents) => void (binary = new Uint8Array(contents as Uint8Array)),
    listFiles: () => [],
  });
  if (error) throw new Error(`Cannot compile ${entry}: ${error.message}\n${stderr}`);
  return binary;
}

/** A source file as AssemblyScript wants it. The SIMD primitives stand in for the plain ones. */
function readSource(path: string): string | null {
  const isPrimitives = path.endsWith("/_primitives.ts");
  const url = new URL(isPrimitives ? path.replace(/\.ts$/, "_simd.ts") : path, root);
  if (!existsSync(url)) return null;
  const source = readFileSync(url, "utf8")
    .replace(/^import type .*$/gm, "")
    .replace(/\btype i32,/, "")
    .replace(/\btype (\w+),/g, "$1,")
    .replace(/(from "[^"]*)\.ts";/g, '$1";');
  return isPrimitives
    ? source.replace(/^(?=(export )?function)/gm, "@inline ")
    : source.replace(/@inline\s+\*\/\n/g, "$&@inline ");
}
