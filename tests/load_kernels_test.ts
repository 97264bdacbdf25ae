import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { loadKernels } from "../mod.ts";

function mayCompile() {
  try {
    return Boolean(new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0)));
  } catch {
    return false;
  }
}

describe("loadKernels", () => {
  it("tells whether the runtime compiles Wasm, at each call", () => {
    assertEquals([loadKernels(), loadKernels()], [mayCompile(), mayCompile()]);
  });
});
