/** What the name of a file says. `docs/command.md` describes the names in an `--out` folder. */

import { node } from "./node_api.ts";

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
  /^(?!\._).*\.(?:[xm]?html|htm|mht|har|jsonl|ndjson|w?arc|wacz|wet|wat)(?:\.(?:gz|zst|xz|bz2))?$/is;
export const NAMED_AS_PAGE = /\.x?html?(?:\.gz|\.zst)?$/i;
const OUTPUT =
  /^(.*)\.([\da-f]{16})\.([\da-f]{12})(?:([\da-f]{12})([\da-f]{12})([\da-f]{4}))?(\.incomplete)?\.jsonl(\.gz)?$/s;
const DRAFT = /^\.([\da-f]{16})\.([\da-f]{8})\.tmp$/;

export function hash(value: unknown, digits: number = 12): string {
  const sum = node("crypto").createHash("sha256").update(JSON.stringify(value));
  return sum.digest("hex").slice(0, digits);
}

/** The ID of the outputs of a file, or of "-". */
export function idOfPath(path: string): string {
  return hash(path === "-" ? path : node("path").resolve(path), 16);
}

export function parseName(name: string): OutputName | undefined {
  const match = OUTPUT.exec(name);
  if (match === null) return undefined;
  const [, base, id, stamp, file, content, disk, incomplete, gz] = match;
  const marks = file === undefined ? undefined : { file, content, disk };
  return { base, id, stamp, marks, isWhole: incomplete === undefined, gzip: gz !== undefined };
}

export function parseDraftName(name: string): { id: string; run: string } | undefined {
  const match = DRAFT.exec(name);
  return match === null ? undefined : { id: match[1], run: match[2] };
}

/** Many pipes share one name, such as "-" or "/dev/fd/63". So each of their outputs stands alone. */
export function isOfPipe({ base, id, marks }: OutputName): boolean {
  const paths = ["-", "/dev/stdin", `/dev/fd/${base}`, `/proc/self/fd/${base}`];
  return marks === undefined && /^(?:stdin|\d+)$/.test(base) &&
    paths.some((path) => idOfPath(path) === id);
}
