import type { Command } from "./_command.ts";
import { digest } from "./_digest.ts";
import { extract } from "./_extract.ts";
import { records } from "./_records.ts";

export const COMMANDS: Record<string, Command> = { digest, extract, records };
