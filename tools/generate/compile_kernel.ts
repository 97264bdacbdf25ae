/** Compiles a linked kernel to Wasm with SIMD. */

import { main } from "assemblyscript/asc";
import { wholePages } from "../../internal/kernel_instance.ts";
import { WASM_PAGE_SIZE } from "../../internal/wasm.ts";

/** The module imports from the name of its file. */
const FILE = "kernel.ts";

/** `flags` go to the compiler, as `--debug` for a profile. */
export async function compileKernel(
  source: string,
  memorySize: number,
  ...flags: string[]
): Promise<Uint8Array> {
  let binary = new Uint8Array();
  const { error, stderr } = await main([
    FILE,
    ...["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--outFile", "kernel.wasm"],
    ...["--initialMemory", String(wholePages(memorySize) / WASM_PAGE_SIZE), ...flags],
  ], {
    readFile: (path) => path === FILE ? source : null,
    writeFile: (_name, contents) => void (binary = new Uint8Array(contents as Uint8Array)),
    listFiles: () => [],
  });
  if (error) throw new Error(`Cannot compile a kernel: ${error.message}\n${stderr}`);
  return binary;
}
