import { toJson } from "../../internal/printable.ts";
import { standardOutput } from "../output/_output.ts";
import type { Command } from "../run/_command.ts";
import { INPUT_HELP, INPUT_OPTIONS, runJob } from "../run/_run_job.ts";

export const records: Command<null> = {
  name: "records",
  help: `Usage: bitloom records INPUT...

Prints a line of JSON for each record, with its file, offset, type, url, status
and contentType. A page that is not in a WARC archive is listed as a "resource".

${INPUT_HELP}`,
  options: INPUT_OPTIONS,
  run: (call) => runJob(call, { settings: null }, standardOutput),
  createConverter: (_, sink) => ({
    async convert(input): Promise<void> {
      for await (const record of input.records()) {
        sink.write(`${toJson({ file: input.name, ...record })}\n`);
      }
    },
  }),
};
