import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { UsageError } from "./_errors.ts";
import { VERSION } from "./_version.ts";
import type { Options, Values } from "./commands/_command.ts";
import { COMMANDS } from "./commands/_commands.ts";
import { quote } from "./output/_text.ts";
import type { Job } from "./pool/_run_task.ts";

export interface Request {
  job: Job;
  paths: string[];
  jobs: number;
}

const MOST_JOBS = 1024;

const COMMON_OPTIONS: Options = {
  jobs: { type: "string", short: "j" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
};

const COMMON_HELP = `\
  --jobs N       how many inputs are read at once. Default: the number of cores
  --help         prints this
  --version      prints the version

An INPUT is a WARC archive, JSON Lines of {"url", "html"}, an HTML file, a folder
of those, a URL, or - for standard input. It may be packed with gzip or zstd.

The exit status is 1 if an input could not be read whole, and 2 for a wrong
command line.`;

const HELP = `Usage: bitloom COMMAND INPUT... [OPTIONS]

Turns a crawl into text and links.

  extract        prints the title, text and links of each page, as JSON Lines
  digest         counts pages and links, and searches the pages for words
  records        lists the records of an archive, as JSON Lines

"bitloom COMMAND --help" shows a command's own options. All commands take these:

${COMMON_HELP}`;

/** Gives the work to do, or the text that `--help` or `--version` asks for. */
export async function parseArguments(
  args: string[],
  defaultInput?: () => string,
): Promise<Request | string> {
  const [name, ...rest] = args[0] === "help" ? [...args.slice(1), "--help"] : args;
  if (name === "--help" || name === "-h") return HELP;
  if (name === "--version" || name === "-v") return VERSION;
  if (!Object.hasOwn(COMMANDS, name)) {
    const problem = name === undefined ? "No command was given" : `${quote(name)} is no command`;
    throw new UsageError(
      `${problem}. Start with extract, digest or records, or see "bitloom --help"`,
    );
  }

  const command = COMMANDS[name];
  const { values, paths } = parseOptions(name, rest, { ...command.options, ...COMMON_OPTIONS });
  if (values.help) return `${command.help}\n${COMMON_HELP}`;
  if (values.version) return VERSION;
  const settings = await command.configure(values),
    jobs = parseJobs(values.jobs as string | undefined);
  if (values.out === "") throw new UsageError("--out needs the name of a folder");
  if (paths.length === 0) {
    if (defaultInput === undefined) {
      throw new UsageError(
        "No input was given. Name a file, a folder, a URL, or - for standard input",
      );
    }
    paths.push(defaultInput());
  }
  if (paths.indexOf("-") !== paths.lastIndexOf("-")) {
    throw new UsageError("Standard input, -, can be read only once");
  }
  const out = values.out === undefined
    ? undefined
    : { folder: values.out as string, run: crypto.randomUUID().slice(0, 8) };
  return { job: { command: name, settings, out }, paths, jobs };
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

function parseJobs(text: string | undefined): number {
  if (text === undefined) return availableParallelism();
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_JOBS) return Number(text);
  throw new UsageError(`Cannot use ${quote(text)} as --jobs: it must be from 1 to ${MOST_JOBS}`);
}
