// Installs what is missing, and runs Deno with this script's arguments.

import process from "node:process";
import { requireFresh } from "./freshness.mjs";
import { ROOT, runDeno } from "./install.mjs";

if (!process.argv.includes("tools/generate/generate.ts")) requireFresh(ROOT);
runDeno(process.argv.slice(2), ROOT);
