/** The URL standard's "path state". A path is one string, in which each segment follows a slash. */

import { escape, IN_PATH } from "./_escape.ts";

const DOT_SEGMENT = /(?:^|\/)(?:\.|%2e){1,2}(?:\/|$)/i;
const ONE_DOT = /^(?:\.|%2e)$/i;
const TWO_DOTS = /^(?:\.|%2e){2}$/i;
export const DRIVE = /^[a-z][:|](?:\/|$)/i;

/** The path of a base. It knows where its segments start, so that going up takes no search. */
export class BasePath {
  readonly #path: string;
  readonly #starts: number[] = [];
  /** In a `file` URL, nothing removes a first segment such as `C:`. */
  readonly drive: string;

  constructor(path: string, isFile: boolean) {
    this.#path = path;
    for (let at = path.indexOf("/"); at >= 0; at = path.indexOf("/", at + 1)) this.#starts.push(at);
    this.drive = isFile && DRIVE.test(path.slice(1, 4)) ? path.slice(0, 3) : "";
  }

  /** The path without its last `count` segments. */
  shorten(count: number): string {
    return this.#path.slice(0, this.#starts.at(-count) ?? 0) || this.drive;
  }
}

/** Adds the segments of `written` to the folder of `base`, or to the root. */
export function parsePath(written: string, isFile: boolean, base?: BasePath): string {
  const escaped = escape(written, IN_PATH);
  if (!isFile && !DOT_SEGMENT.test(escaped)) return `${base?.shorten(1) ?? ""}/${escaped}`;
  const all = escaped.split("/");
  const kept: string[] = [];
  let removed = 1;
  let hasDrive = false;
  for (const segment of all) {
    if (TWO_DOTS.test(segment)) {
      if (kept.length === 0) removed++;
      else if (kept.length > 1 || !hasDrive) kept.pop();
    } else if (isFile && kept.length === 0 && DRIVE.test(segment) && !base?.shorten(removed)) {
      hasDrive = true;
      kept.push(`${segment[0]}:`);
    } else if (!ONE_DOT.test(segment)) kept.push(segment);
  }
  if (DOT_SEGMENT.test(all.at(-1)!)) kept.push("");
  return `${base?.shorten(removed) ?? ""}/${kept.join("/")}`;
}
