#!/usr/bin/env node
/**
 * The `bitloom` command. It turns a crawl into text and links. Importing this module runs the command
 * with the arguments of the process, and exports nothing.
 *
 * ```sh
 * deno run -A jsr:@bitloom/bitloom/cli extract crawl.warc.gz
 * ```
 *
 * @module
 */

import process from "node:process";
import { pathToFileURL } from "node:url";
import { main } from "./_main.ts";

// Workers run this same module. So a bundler, or JSR, needs to know of no other file.
// A bundle in CommonJS can have no `await` here, and has no `import.meta.url`.
main(process.argv.slice(2), import.meta.url ?? pathToFileURL(process.argv[1]).href);
