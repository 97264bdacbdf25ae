import { KernelCode, KernelInstance } from "../../internal/kernel_instance.ts";
import { toJson } from "../../internal/printable.ts";
import { At } from "./abi/_memory_map.ts";
import { createPlainKernel } from "./generated/_plain.ts";
import { WASM } from "./generated/_wasm.ts";
import type * as Entry from "./kernel/_entry.ts";

export type JsonKernel = KernelInstance<typeof Entry>;

export const JSON_CODE: KernelCode<typeof Entry> = /* @__PURE__ */ new KernelCode(
  WASM,
  createPlainKernel,
);

export function createJsonKernel(): JsonKernel {
  const kernel = new KernelInstance(JSON_CODE, At.SIZE);
  for (let code = 0; code < 0x80; code++) {
    kernel.bytes[At.ESCAPE_LETTERS + code] = toJson(String.fromCharCode(code)).charCodeAt(2);
  }
  for (const letter of '"\\/bfnrt') {
    const character: string = JSON.parse(`"\\${letter}"`);
    kernel.bytes[At.ESCAPED_CHARACTERS + letter.charCodeAt(0)] = character.charCodeAt(0);
  }
  return kernel;
}
