/** Opens each kind of source that `SearchIndex.open` takes. */

import { quote } from "../../internal/checks.ts";
import { readError } from "../../internal/read_errors.ts";
import { toAbsolute } from "../../io/source/_file_source.ts";
import { fetchWhole } from "../../io/source/_fetch_whole.ts";
import { nameOfUrl } from "../../io/source/_open_reply.ts";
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
const OVER_THE_LIMIT = "over 32 MiB";

/** One source of an index. */
export class IndexSource {
  readonly #source: string | URL | Blob;
  readonly #file: Parts | undefined;

  constructor(source: string | URL | Blob) {
    this.#source = source instanceof URL ? new URL(source) : source;
    if (!isFolder(source)) this.#file = new Parts(toSource(source, "", RETRIES));
  }

  /** `number` tells it from the other sources that share `caches`. */
  async open(number: number, caches: Caches): Promise<Part[]> {
    const file = this.#file;
    if (file === undefined) {
      return await openIndexFile(await openFolder(this.#source as string | URL), number, caches);
    }
    try {
      return await openIndexFile(await file.open(), number, caches);
    } catch (error) {
      const obstacle = findObstacle(file.firstReply);
      if (obstacle === undefined) throw error;
      const bytes = await fetchWhole(this.#source as URL, LARGEST_WHOLE_FILE, RETRIES);
      if (bytes === null) {
        const reason = `${obstacle}, and the file is ${OVER_THE_LIMIT}`;
        throw readError(file.name, reason, { code: "too-large" });
      }
      const part = (from: number, to: number): Promise<Uint8Array> =>
        Promise.resolve(bytes.subarray(from, to));
      const whole = { name: file.name, size: bytes.length, head: bytes, bytes: part };
      return await openIndexFile(whole, number, caches);
    }
  }

  async close(): Promise<void> {
    await this.#file?.close();
  }
}

/** Why the server's ranges are of no use, if its reply shows that. */
function findObstacle(reply: Response | undefined): string | undefined {
  const coding = reply?.headers.get("content-encoding") ?? "identity";
  if (coding !== "identity") return `the server sends it with "Content-Encoding: ${coding}"`;
  return reply?.status === 200 ? 'the server does not honour "Range"' : undefined;
}

function isFolder(source: string | URL | Blob): source is string | URL {
  if (source instanceof Blob) return false;
  return (source instanceof URL ? source.pathname : source).endsWith("/");
}

async function openFolder(folder: string | URL): Promise<PiecedFile> {
  const name = folder instanceof URL ? nameOfUrl(folder) : quote(folder);
  const home = folder instanceof URL ? folder : toAbsolute(folder);
  const load = (path: string): Promise<Uint8Array> =>
    readWhole(home instanceof URL ? new URL(path + home.search, home) : home + path);
  const manifest = parseManifest(decodeText(await load(MANIFEST_NAME)));
  if (manifest === undefined) {
    throw readError(name, 'it is no folder that "bitloom site" has written', {
      code: "unsupported",
    });
  }
  return new PiecedFile(
    name,
    manifest,
    await load(`${piecesFolderOf(manifest)}/${ENDS_NAME}`),
    load,
  );
}

async function readWhole(source: string | URL): Promise<Uint8Array> {
  if (typeof source === "string" || source.protocol === "file:") {
    const file = await new Parts(toSource(source, "")).open();
    return await file.bytes(0, LARGEST_WHOLE_FILE);
  }
  const bytes = await fetchWhole(source, LARGEST_WHOLE_FILE, RETRIES);
  if (bytes !== null) return bytes;
  throw readError(nameOfUrl(source), `it is ${OVER_THE_LIMIT}`, { code: "too-large" });
}
