/**
 * `npm run fuzz -- [TARGET...] [--seconds N] [--seed FIRST] [--without-wasm]` runs each target until time
 * is up or it fails.
 */

import { parseArgs } from "node:util";
import { runCase, TARGETS } from "./targets.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: "string", default: "60" },
    seed: { type: "string", default: String(Date.now()) },
    "without-wasm": { type: "boolean" },
  },
});

if (values["without-wasm"]) await import("../portable/without_wasm.ts");

for (const target of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
  const deadline = performance.now() + 1000 * Number(values.seconds);
  let cases = 0;
  do await runCase(target, Number(values.seed) + cases++); while (
    performance.now() < deadline
  );
  console.log(
    `${target}: ${cases} cases from seed ${values.seed} in ${values.seconds} s, no fault`,
  );
}
