import { parseArgs } from "node:util";
import { quoteInput } from "../internal/printable.ts";
import { dedupe } from "./commands/_dedupe.ts";
import { digest } from "./commands/_digest.ts";
import { extract } from "./commands/_extract.ts";
import { index } from "./commands/_index.ts";
import { records } from "./commands/_records.ts";
import { search } from "./commands/_search.ts";
import { site } from "./commands/_site.ts";
import { VERSION } from "./output/_version.ts";
import { type Command, type Options, UsageError, type Values } from "./run/_command.ts";
import { INPUT_HELP } from "./run/_run_job.ts";

export const COMMANDS: Record<string, Command> = {
  extract,
  dedupe,
  digest,
  records,
  index,
  search,
  site,
};

const COMMON_OPTIONS: Options = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
};

const HELP = `Usage: bitloom COMMAND INPUT... [OPTIONS]

Turns a crawl into text, links and an index.

  extract        prints the title, text and links of each page, as JSON Lines
  dedupe         prints those of such lines that repeat no earlier one
  digest         counts pages and links, and searches the pages for words
  records        lists the records of an archive, as JSON Lines
  index          makes one file in which to search the pages
  search         prints the best hits of a query in such a file
  site           gives a folder of HTML a search box, for any static host

"bitloom COMMAND --help" shows a command's own options. Inputs have these:

${INPUT_HELP}`;

/** Gives the command to run, or the text that `--help` or `--version` asks for. */
export function parseArguments(
  args: string[],
): { command: Command; values: Values; paths: string[] } | string {
  const [name, ...rest] = args[0] === "help" ? [...args.slice(1), "--help"] : args;
  if (name === "--help" || name === "-h") return HELP;
  if (name === "--version" || name === "-v") return VERSION;
  if (!Object.hasOwn(COMMANDS, name)) {
    const problem = name === undefined
      ? "No command was given"
      : `${quoteInput(name)} is no command`;
    const names = Object.keys(COMMANDS).join(", ");
    throw new UsageError(`${problem}. Start with one of ${names}, or see "bitloom --help"`);
  }
  const command = COMMANDS[name];
  const { values, paths } = parseOptions(name, rest, { ...command.options, ...COMMON_OPTIONS });
  if (values.help) return command.help;
  if (values.version) return VERSION;
  return { command, values, paths };
}

/** The checks are our own, because the strict mode's messages differ between runtimes. */
function parseOptions(
  command: string,
  args: string[],
  options: Options,
): { values: Values; paths: string[] } {
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) {
      throw new UsageError(`${command} has no option ${rawName}. See "bitloom ${command} --help"`);
    }
    if (options[name].type === "boolean") {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
    } else if (value === undefined || (!inlineValue && value.startsWith("--"))) {
      throw new UsageError(`${rawName} needs a value`);
    }
  }
  return { values: values as Values, paths: positionals };
}
