/** Opens each kind of source that `SearchIndex.open` takes. */

import { NO_BYTES } from "../../internal/bytes.ts";
import { type Facts, readError } from "../../internal/read_errors.ts";
import { toAbsolute } from "../../io/source/_file_source.ts";
import { fetchWhole } from "../../io/source/_fetch_whole.ts";
import { Parts } from "../../io/source/_parts.ts";
import { toSource } from "../../io/source/_to_source.ts";
import {
  ENDS_NAME,
  MANIFEST_NAME,
  parseManifest,
  piecesFolderOf,
} from "../../internal/site_files.ts";
import { decodeText } from "../format/_bytes.ts";
import { openIndexFile } from "../read/_index_file.ts";
import type { Caches, Part } from "../read/_part.ts";
import { PiecedFile } from "../read/_pieced_file.ts";

const RETRIES = 2;
/** The most that is fetched at once from a server without ranges. */
const LARGEST_WHOLE_FILE = 0x2000000;
const LARGEST_MANIFEST = 4096;

/** One source of an index. */
export class IndexSource {
  readonly #source: string | URL | Blob;
  readonly #file: Parts;

  constructor(source: string | URL | Blob) {
    this.#source = source instanceof URL ? new URL(source) : source;
    this.#file = new Parts(toSource(source, "", RETRIES));
  }

  /** `number` tells it from the other sources that share `caches`. */
  async open(number: number, caches: Caches): Promise<Part[]> {
    const source = this.#source;
    try {
      return await this.#openFile(number, caches);
    } catch (error) {
      // A server may also have the index file itself at an address that ends in a slash.
      const folder = toFolder(source, error);
      const site = folder !== undefined && await openFolder(folder, this.#file.name);
      if (!site) throw error;
      return await openIndexFile(site, number, caches);
    }
  }

  close(): Promise<void> {
    return this.#file.close();
  }

  async #openFile(number: number, caches: Caches): Promise<Part[]> {
    const file = this.#file;
    try {
      return await openIndexFile(await file.open(), number, caches);
    } catch (error) {
      const obstacle = findObstacle(file.firstReply);
      if (obstacle === undefined) throw error;
      const bytes = await fetchWhole(this.#source as URL, LARGEST_WHOLE_FILE, RETRIES);
      if (bytes === null) {
        const reason = `${obstacle}, and the file is over 32 MiB`;
        throw readError(file.name, reason, { code: "too-large" });
      }
      const part = (from: number, to: number): Promise<Uint8Array> =>
        Promise.resolve(bytes.subarray(from, to));
      const whole = { name: file.name, size: bytes.length, head: bytes, bytes: part };
      return await openIndexFile(whole, number, caches);
    }
  }
}

/** Why the server's ranges are of no use, if its reply shows that. */
function findObstacle(reply: Response | undefined): string | undefined {
  const coding = reply?.headers.get("content-encoding") ?? "identity";
  if (coding !== "identity") return `the server sends it with "Content-Encoding: ${coding}"`;
  return reply?.status === 200 ? 'the server does not honour "Range"' : undefined;
}

/** The source with a slash at its end, if it may be a folder. `error` is that of opening it as a file. */
function toFolder(source: string | URL | Blob, error: unknown): string | URL | undefined {
  if (source instanceof Blob || !isAbsence(error)) return undefined;
  if ((source instanceof URL ? source.pathname : source).endsWith("/")) return source;
  if (String((error as Facts).code) !== "EISDIR") return undefined;
  return source instanceof URL ? new URL(`${source.pathname}/`, source) : `${source}/`;
}

/** Whether an error says that the wanted file is not there. */
function isAbsence(error: unknown): boolean {
  const { code, status = 0 } = error as Facts;
  return /^(?:EISDIR|ENOENT|unsupported)$/.test(`${code}`) || (status >= 400 && status < 500);
}

/** It gives `undefined` for a folder that `bitloom site` has not written. */
async function openFolder(folder: string | URL, name: string): Promise<PiecedFile | undefined> {
  const home = toAbsolute(folder);
  const load = (path: string, limit: number = LARGEST_WHOLE_FILE): Promise<Uint8Array> =>
    readWhole(home instanceof URL ? new URL(path + home.search, home) : home + path, limit);
  const text = await load(MANIFEST_NAME, LARGEST_MANIFEST).then(decodeText, (error) => {
    if (!isAbsence(error)) throw error;
  });
  const manifest = parseManifest(text ?? "");
  if (manifest === undefined) return undefined;
  return new PiecedFile(
    name,
    manifest,
    await load(`${piecesFolderOf(manifest)}/${ENDS_NAME}`),
    load,
  );
}

/** A file past the limit is none of ours, and so its content does not matter. */
async function readWhole(source: string | URL, limit: number): Promise<Uint8Array> {
  if (source instanceof URL && source.protocol !== "file:") {
    return await fetchWhole(source, limit, RETRIES) ?? NO_BYTES;
  }
  return await (await new Parts(toSource(source, "")).open()).bytes(0, limit);
}
