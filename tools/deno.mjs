// Installs what is missing, and runs Deno with this script's arguments.

import process from "node:process";
import { ROOT, runDeno } from "./install.mjs";

runDeno(process.argv.slice(2), ROOT);
