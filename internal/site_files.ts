/** The files that `bitloom site` writes, and that a search reads. `docs/index_format.md` describes them. */

/** The content of `index.json`. It is small, because the search box asks for it with each query. */
export interface SiteManifest {
  readonly generator: "bitloom";
  /** A hash of the index file. */
  readonly id: string;
  readonly pieces: number;
  readonly pieceSize: number;
}

export const SITE_FOLDER_NAME = "bitloom";
export const READY_PAGE_NAME = "index.html";
export const MANIFEST_NAME = "index.json";
/** It has the header of the index file, and all that follows the last piece. */
export const ENDS_NAME = "ends.bin";
export const PIECES_FOLDER = /^index-[\da-f]{16}$/;

/** Each index has a folder of its own, so that no cache can mix two. */
export function piecesFolderOf({ id }: Pick<SiteManifest, "id">): string {
  return `index-${id}`;
}

export function pieceName(number: number): string {
  return `${number}.bin`;
}

/** It is `undefined` for any other text. */
export function parseManifest(text: string): SiteManifest | undefined {
  try {
    const manifest: SiteManifest = JSON.parse(text);
    const { generator, pieces, pieceSize } = manifest;
    const hasCounts = [pieces, pieceSize - 1].every((it) => Number.isSafeInteger(it) && it >= 0);
    if (generator === "bitloom" && hasCounts && PIECES_FOLDER.test(piecesFolderOf(manifest))) {
      return manifest;
    }
  } catch {
    // It is no JSON object.
  }
}
