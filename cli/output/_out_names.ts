/**
 * The names of the files in an `--out` folder. A name holds all that a later run must know, so the one
 * rename that finishes a file also records it as done.
 *
 *     BASE.ID.STAMP.jsonl              a whole output
 *     BASE.ID.STAMP.incomplete.jsonl   the whole records of a damaged input
 *     .ID.RUN.tmp                      a draft
 *
 * With `--gzip`, an output also ends in ".gz". BASE is for people. ID is a hash of the input's absolute
 * path or URL. STAMP starts with a hash of the fields, the state of the input and the version of bitloom.
 * The marks of the input follow. A pipe has no marks, and neither has version 1 of the folder.
 */

import { Buffer } from "node:buffer";
import { basename } from "node:path";
import { hash, idOfPath, type OutputName } from "../../internal/file_names.ts";
import { lastingPartOf } from "../../internal/input_urls.ts";
import { VERSION } from "./_version.ts";

/** What names depend on. */
export interface Named {
  /** The path, the URL, or "-". */
  path: string;
  /** What messages call it. A URL is shown without its secrets. */
  name: string;
  isUrl?: boolean;
  /** Standard input, a pipe or a device. */
  isStream?: boolean;
  /** For a link whose target has an output already, the path of that target. */
  target?: string;
}

const END_OF_BASE = /.{0,50}$/u;
/** Most systems allow 255 bytes in a name, and the rest of it takes up to 78. */
const MOST_BYTES_IN_BASE = 176;

export function idOf({ path, isUrl, target }: Omit<Named, "name">): string {
  if (isUrl) return hash(lastingPartOf(path), 16);
  return idOfPath(target ?? path);
}

export function baseOf({ path, name, isUrl }: Named): string {
  const last = path === "-" ? "stdin" : basename(isUrl ? name.replace(/[?#].*/s, "") : name);
  const characters = [...END_OF_BASE.exec(last.replace(/[^\p{L}\p{N}._-]/gu, "_"))![0]];
  while (Buffer.byteLength(characters.join("")) > MOST_BYTES_IN_BASE) characters.shift();
  return characters.join("").replace(/^[.-]|^$/, "_");
}

/** `stamped` is all that the output depends on. */
export function stampOf(stamped: unknown): string {
  return hash([VERSION, stamped]);
}

export function formatName({ base, id, stamp, marks, isWhole, gzip }: OutputName): string {
  const ending = `${isWhole ? "" : ".incomplete"}.jsonl${gzip ? ".gz" : ""}`;
  return `${base}.${id}.${stamp}${marks ? marks.file + marks.content + marks.disk : ""}${ending}`;
}

/** Only such a URL is spelt in another way from one run to the next. */
export function hasSecrets({ name, path }: Named): boolean {
  return name !== path;
}

export function draftName(input: Named, run: string): string {
  return `.${idOf(input)}.${run}.tmp`;
}
