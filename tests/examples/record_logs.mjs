// Preloaded before an example of the manual. It prints each `console.log` as JSON, with the caller's line.

import process from "node:process";
import { formatWithOptions } from "node:util";

console.log = (...values) => {
  const line = Number(new Error().stack.match(/example\.mjs:(\d+)/)?.[1]);
  const text = formatWithOptions({ breakLength: Infinity, compact: true }, ...values);
  process.stdout.write(`${JSON.stringify({ line, text })}\n`);
};
