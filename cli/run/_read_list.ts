import process from "node:process";
import { quote, quoteInput } from "../../internal/printable.ts";
import { useProxyOfEnvironment } from "../../internal/proxy.ts";
import { codeOf, readError } from "../../internal/read_errors.ts";
import { reasonOf } from "../../internal/system_errors.ts";
import { FileLines } from "../../io/file_lines.ts";

export function toPathOrUrl(name: string): string | URL {
  if (!/^(?:https?|file):\/\//i.test(name)) return name;
  if (!URL.canParse(name)) throw readError(quoteInput(name), "it is no valid URL");
  useProxyOfEnvironment();
  return new URL(name);
}

/** The inputs that the file of `--list` names. */
export async function readList(list: string, retries: number): Promise<string[]> {
  const names: string[] = [];
  const refuse = (reason: string): Error => readError(quoteInput(list), reason);
  const lines = new FileLines(list === "-" ? () => process.stdin : toPathOrUrl(list), { retries });
  try {
    for await (const line of lines.text()) {
      if (names.length === 0 && /^\s*(?:<[!?a-z]|WARC\/\d|\{")/i.test(line)) {
        throw refuse(`it is no list of inputs: it starts with ${quote(line.slice(0, 24))}`);
      }
      if (line.trim() !== "") names.push(line.trim());
    }
  } catch (error) {
    throw /^E(?:LOOP|NOTDIR)$/.test(codeOf(error) ?? "") ? refuse(reasonOf(error)) : error;
  }
  return names;
}
