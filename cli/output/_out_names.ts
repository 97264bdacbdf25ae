/**
 * The names of the files in an `--out` folder. A name holds all that a later run must know, so the one
 * rename that finishes a file also records it as done.
 *
 *     BASE.ID.STAMP.jsonl              a whole output
 *     BASE.ID.STAMP.incomplete.jsonl   the whole records of a damaged input
 *     .ID.RUN.tmp                      a draft
 *
 * BASE is for people. ID is a hash of the input's absolute path or URL. STAMP is a hash of the fields,
 * the state of the input and the version of bitloom. For a pipe, it is a hash of the output.
 */

import { createHash } from "node:crypto";
import { basename, resolve } from "node:path";
import { VERSION } from "../_version.ts";
import type { Input } from "../inputs/_list_inputs.ts";

const OUTPUT = /\.([\da-f]{16})\.[\da-f]{12}(?:\.incomplete)?\.jsonl$/;
const DRAFT = /^\.([\da-f]{16})\.([\da-f]{8})\.tmp$/;
/** The last 50 characters take at most 200 bytes, and most systems allow 255 in a name. */
const END_OF_BASE = /.{0,50}$/u;

function hash(value: unknown, digits: number): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, digits);
}

export function idOf({ path, isUrl }: Input): string {
  return hash(isUrl || path === "-" ? path : resolve(path), 16);
}

export function outputName(input: Input, stamped: unknown, isWhole: boolean): string {
  const last = input.path === "-"
    ? "stdin"
    : basename(input.name.replace(input.isUrl ? /[?#].*/s : "", ""));
  const safe = END_OF_BASE.exec(last.replace(/[^\p{L}\p{N}._-]/gu, "_"))![0].replace(
    /^[.-]|^$/,
    "_",
  );
  return `${safe}.${idOf(input)}.${hash([VERSION, stamped], 12)}${
    isWhole ? "" : ".incomplete"
  }.jsonl`;
}

export function draftName(input: Input, run: string): string {
  return `.${idOf(input)}.${run}.tmp`;
}

export function isIncomplete(name: string): boolean {
  return name.endsWith(".incomplete.jsonl");
}

/** The ID in the name of an output or a draft. */
export function idIn(name: string): string | undefined {
  return (OUTPUT.exec(name) ?? DRAFT.exec(name))?.[1];
}

/** The RUN in the name of a draft. */
export function runIn(name: string): string | undefined {
  return DRAFT.exec(name)?.[2];
}
