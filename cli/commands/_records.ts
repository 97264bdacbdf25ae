import { printAll } from "../output/_print.ts";
import type { Command } from "./_command.ts";

export const records: Command<null> = {
  help: `Usage: bitloom records INPUT...

Prints a line of JSON for each record, with its file, offset, type, url, status
and contentType. A page that is not in a WARC archive is listed as a "resource".
`,
  options: {},
  configure: () => null,
  createConverter: () =>
    async function* (input) {
      for await (const record of input.records()) {
        yield { file: input.name, ...record };
      }
    },
  print: printAll,
};
