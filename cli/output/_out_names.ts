/**
 * The names of the files in an `--out` folder. A name holds all that a later run must know, so the one
 * rename that finishes a file also records it as done.
 *
 *     BASE.ID.STAMP.jsonl              a whole output
 *     BASE.ID.STAMP.incomplete.jsonl   the whole records of a damaged input
 *     .ID.RUN.tmp                      a draft
 *
 * With `--gzip`, an output also ends in ".gz". BASE is for people. ID is a hash of the input's absolute path or URL. STAMP is a hash of the fields,
 * the state of the input and the version of bitloom. For a pipe, it is a hash of the output.
 */

import { createHash } from "node:crypto";
import { basename, resolve } from "node:path";
import { VERSION } from "./_version.ts";

/** What names depend on. */
export interface Named {
  /** The path, the URL, or "-". */
  path: string;
  /** What messages call it. A URL is shown without its password. */
  name: string;
  isUrl?: boolean;
  /** Standard input, a pipe or a device. */
  isStream?: boolean;
}

/** macOS writes a file "._NAME" beside each file that it copies to a foreign disk. */
export const NAMED_AS_INPUT =
  /^(?!\._).*\.(?:x?html|htm|jsonl|ndjson|w?arc|wacz|wet|wat)(?:\.(?:gz|zst|xz|bz2))?$/is;
const OUTPUT = /\.([\da-f]{16})\.[\da-f]{12}(?:\.incomplete)?\.jsonl(?:\.gz)?$/;
const DRAFT = /^\.([\da-f]{16})\.([\da-f]{8})\.tmp$/;
/** The last 50 characters take at most 200 bytes, and most systems allow 255 in a name. */
const END_OF_BASE = /.{0,50}$/u;

function hash(value: unknown, digits: number): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, digits);
}

export function idOf({ path, isUrl }: Named): string {
  return hash(isUrl || path === "-" ? path : resolve(path), 16);
}

export function outputName(
  input: Named,
  stamped: unknown,
  isWhole: boolean,
  gzip: boolean,
): string {
  const last = input.path === "-"
    ? "stdin"
    : basename(input.name.replace(input.isUrl ? /[?#].*/s : "", ""));
  const safe = END_OF_BASE.exec(last.replace(/[^\p{L}\p{N}._-]/gu, "_"))![0].replace(
    /^[.-]|^$/,
    "_",
  );
  const ending = `${isWhole ? "" : ".incomplete"}.jsonl${gzip ? ".gz" : ""}`;
  return `${safe}.${idOf(input)}.${hash([VERSION, stamped], 12)}${ending}`;
}

export function draftName(input: Named, run: string): string {
  return `.${idOf(input)}.${run}.tmp`;
}

export function isIncomplete(name: string): boolean {
  return /\.incomplete\.jsonl(?:\.gz)?$/.test(name);
}

/** The ID in the name of an output or a draft. */
export function idIn(name: string): string | undefined {
  return (OUTPUT.exec(name) ?? DRAFT.exec(name))?.[1];
}

/** The RUN in the name of a draft. */
export function runIn(name: string): string | undefined {
  return DRAFT.exec(name)?.[2];
}
