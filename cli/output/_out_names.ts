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
import { createHash } from "node:crypto";
import { basename, resolve } from "node:path";
import { withoutSignature } from "../../io/source/_public_url.ts";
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

/** Hashes by which an input is known under another name. */
export interface Marks {
  /** It stays the same when a file is renamed, or grows. */
  file: string;
  /** It stays the same when a file is moved to another disk. */
  content: string;
  disk: string;
}

/** The parts of an output's name. */
export interface OutputName {
  base: string;
  id: string;
  stamp: string;
  marks?: Marks;
  isWhole: boolean;
  gzip: boolean;
}

/** macOS writes a file "._NAME" beside each file that it copies to a foreign disk. */
export const NAMED_AS_INPUT =
  /^(?!\._).*\.(?:x?html|htm|jsonl|ndjson|w?arc|wacz|wet|wat)(?:\.(?:gz|zst|xz|bz2))?$/is;
export const NAMED_AS_PAGE = /\.x?html?(?:\.gz|\.zst)?$/i;
const OUTPUT =
  /^(.*)\.([\da-f]{16})\.([\da-f]{12})(?:([\da-f]{12})([\da-f]{12})([\da-f]{4}))?(\.incomplete)?\.jsonl(\.gz)?$/s;
const DRAFT = /^\.([\da-f]{16})\.([\da-f]{8})\.tmp$/;
const END_OF_BASE = /.{0,50}$/u;
/** Most systems allow 255 bytes in a name, and the rest of it takes up to 78. */
const MOST_BYTES_IN_BASE = 176;

export function hash(value: unknown, digits: number = 12): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, digits);
}

export function idOf({ path, isUrl, target }: Omit<Named, "name">): string {
  if (isUrl) return hash(lastingPartOf(path), 16);
  return hash(path === "-" ? path : resolve(target ?? path), 16);
}

/** What is left of a URL when it is signed again, or gets a new password. */
export function lastingPartOf(href: string): string {
  const url = new URL(withoutSignature(href));
  // Two users may get two files at one address. A name without a password is a token.
  if (url.password === "") url.username = "";
  url.password = "";
  url.hash = "";
  return url.href;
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

export function parseName(name: string): OutputName | undefined {
  const match = OUTPUT.exec(name);
  if (match === null) return undefined;
  const [, base, id, stamp, file, content, disk, incomplete, gz] = match;
  const marks = file === undefined ? undefined : { file, content, disk };
  return { base, id, stamp, marks, isWhole: incomplete === undefined, gzip: gz !== undefined };
}

/** Many pipes share one name, such as "-" or "/dev/fd/63". So each of their outputs stands alone. */
export function isOfPipe({ base, id, marks }: OutputName): boolean {
  const paths = ["-", "/dev/stdin", `/dev/fd/${base}`, `/proc/self/fd/${base}`];
  return marks === undefined && /^(?:stdin|\d+)$/.test(base) &&
    paths.some((path) => idOf({ path }) === id);
}

/** Only such a URL is spelt in another way from one run to the next. */
export function hasSecrets({ name, path }: Named): boolean {
  return name !== path;
}

export function draftName(input: Named, run: string): string {
  return `.${idOf(input)}.${run}.tmp`;
}

export function parseDraftName(name: string): { id: string; run: string } | undefined {
  const match = DRAFT.exec(name);
  return match === null ? undefined : { id: match[1], run: match[2] };
}
