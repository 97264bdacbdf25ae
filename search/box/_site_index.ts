import {
  ENDS_NAME,
  MANIFEST_NAME,
  parseManifest,
  piecesFolderOf,
  type SiteManifest,
} from "../../internal/site_files.ts";
import { decodeText } from "../format/_bytes.ts";
import { Collection } from "../query/_collection.ts";
import { Lexicon } from "../query/_lexicon.ts";
import { Search } from "../query/_search.ts";
import { openIndexFile } from "../read/_index_file.ts";
import { Caches } from "../read/_part.ts";
import { PiecedFile } from "../read/_pieced_file.ts";

const PATIENCE_MS = 15_000;

/** The index of a site, in a browser. It serves one query at a time. */
export class SiteIndex {
  readonly #folder: URL;
  #manifest: SiteManifest;
  #ends: Uint8Array;
  #open: { collection: Collection; lexicon: Lexicon } | undefined;
  readonly #requests = new Set<AbortController>();
  /** The pieces of the latest query. Its hits often want the same one at once. */
  readonly #coming = new Map<string, Promise<Uint8Array>>();

  constructor(folder: URL, manifest: SiteManifest, ends: Uint8Array) {
    this.#folder = folder;
    this.#manifest = manifest;
    this.#ends = ends;
  }

  async start(query: string): Promise<Search> {
    const { collection, lexicon } = this.#open ?? await this.#openFile();
    return await Search.start(collection, lexicon, query, false);
  }

  /** Ends all requests. So one that has stalled holds no connection, and blocks no later query. */
  abort(): void {
    for (const request of this.#requests) request.abort();
    this.#coming.clear();
  }

  /** Takes the index that the site has now, and tells whether it is another one. */
  async update(): Promise<boolean> {
    const manifest = parseManifest(decodeText(await this.#load(MANIFEST_NAME, "no-store")));
    if (manifest === undefined) throw new Error(`${this.#folder}${MANIFEST_NAME} is not bitloom's`);
    if (manifest.id === this.#manifest.id) return false;
    this.#ends = await this.#load(`${piecesFolderOf(manifest)}/${ENDS_NAME}`);
    this.#manifest = manifest;
    this.#open = undefined;
    return true;
  }

  async #openFile(): Promise<{ collection: Collection; lexicon: Lexicon }> {
    const manifest = this.#manifest;
    const file = new PiecedFile(this.#folder.href, manifest, this.#ends, (it) => this.#share(it));
    const caches = new Caches();
    const collection = new Collection(await openIndexFile(file, 0, caches), caches);
    const open = { collection, lexicon: new Lexicon(collection) };
    if (manifest === this.#manifest) this.#open = open;
    return open;
  }

  #share(path: string): Promise<Uint8Array> {
    if (!this.#coming.has(path)) this.#coming.set(path, this.#load(path));
    return this.#coming.get(path)!;
  }

  async #load(path: string, cache?: RequestCache): Promise<Uint8Array> {
    const url = new URL(path, this.#folder);
    const request = new AbortController();
    const timer = setTimeout(
      () => request.abort(new Error(`no answer in ${PATIENCE_MS / 1000} s`)),
      PATIENCE_MS,
    );
    this.#requests.add(request);
    try {
      const reply = await fetch(url, { cache, signal: request.signal });
      if (!reply.ok) throw new Error(`HTTP status ${reply.status}`);
      return new Uint8Array(await reply.arrayBuffer());
    } catch (cause) {
      throw new Error(`Cannot fetch ${url}: ${(cause as Error).message}`, { cause });
    } finally {
      clearTimeout(timer);
      this.#requests.delete(request);
    }
  }
}
