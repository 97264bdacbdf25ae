import { ByteList } from "../../internal/byte_list.ts";
import { readError } from "../../internal/read_errors.ts";
import { pieceName, piecesFolderOf, type SiteManifest } from "../../internal/site_files.ts";
import { HEADER_SIZE, STORED_BLOCK_SIZE } from "../format/_layout.ts";
import type { StoredFile } from "./_stored_file.ts";

/** Gives a whole file, by its path from the folder that `bitloom site` has written. */
export type LoadFile = (path: string) => Promise<Uint8Array>;

/** An index file that is cut into small files, for a host that serves no ranges. */
export class PiecedFile implements StoredFile {
  readonly name: string;
  readonly size: number;
  readonly head: Uint8Array;
  readonly pieceSize: number;
  readonly tailAt: number;
  readonly #tail: Uint8Array;
  readonly #folder: string;
  readonly #load: LoadFile;

  constructor(name: string, manifest: SiteManifest, ends: Uint8Array, load: LoadFile) {
    const { pieces, pieceSize } = manifest;
    if (pieceSize % STORED_BLOCK_SIZE !== 0) {
      throw readError(name, "its pieces are no whole blocks", { code: "corrupt" });
    }
    this.name = name;
    this.head = ends;
    this.pieceSize = pieceSize;
    this.tailAt = HEADER_SIZE + pieces * pieceSize;
    this.size = pieces * pieceSize + ends.length;
    this.#tail = ends.subarray(HEADER_SIZE);
    this.#folder = piecesFolderOf(manifest);
    this.#load = load;
  }

  async bytes(from: number, to: number): Promise<Uint8Array> {
    const { pieceSize, tailAt } = this;
    const start = Math.min(tailAt, from - (from - HEADER_SIZE) % pieceSize);
    const bytes = new ByteList();
    for (let at = start; at < Math.min(to, tailAt); at += pieceSize) {
      bytes.add(await this.#loadPiece((at - HEADER_SIZE) / pieceSize));
    }
    if (to > tailAt) bytes.add(this.#tail);
    return bytes.content.subarray(from - start, to - start);
  }

  async #loadPiece(number: number): Promise<Uint8Array> {
    const path = `${this.#folder}/${pieceName(number)}`;
    const piece = await this.#load(path);
    if (piece.length === this.pieceSize) return piece;
    // Some hosts answer with their home page for a file that is gone.
    const reason = `${path} has the wrong size, or the index has changed since it was opened`;
    throw readError(this.name, reason, { code: "corrupt" });
  }
}
