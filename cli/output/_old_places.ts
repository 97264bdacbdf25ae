/** An output's name has only a hash of its input's path. So this tries the likely paths. */

import { readdirSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { OutputName } from "../../internal/file_names.ts";
import { idOf } from "./_out_names.ts";

const MOST_LEVELS = 4;
const MOST_NEIGHBOURS = 200;

export class OldPlaces {
  /** For the folder of an input: where other inputs of it have been, or `null` if the search has failed. */
  readonly #known = new Map<string, string | null>();

  /** The path from which `output` was made, if that is near `path`. No file need be there now. */
  find({ id, base }: OutputName, path: string): string | undefined {
    const folder = dirname(resolve(path));
    const isPlace = (other: string): boolean => idOf({ path: join(other, base) }) === id;
    const known = this.#known.get(folder);
    let found = [known ?? folder, folder, "."].find(isPlace);
    if (found === undefined && known !== null) {
      found = foldersNear(folder).find(isPlace);
      this.#known.set(folder, found ?? known ?? null);
    }
    return found && join(found, base);
  }
}

/** The folders above it, those beside each of them, and its twins within those. */
function foldersNear(folder: string): string[] {
  const near = subfoldersOf(folder);
  let inner = folder;
  for (let level = 0; level < MOST_LEVELS && dirname(inner) !== inner; level++) {
    const rest = relative(inner, folder);
    inner = dirname(inner);
    for (const other of [inner, ...subfoldersOf(inner)]) near.push(other, join(other, rest));
  }
  return near;
}

function subfoldersOf(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory())
      .slice(0, MOST_NEIGHBOURS).map(({ name }) => join(folder, name));
  } catch {
    // A folder above an input need not be readable.
    return [];
  }
}
