/** The bytes of an index file, wherever they are kept. */
export interface StoredFile {
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  /** Its first bytes, with at least the header if the file has one. */
  readonly head: Uint8Array;
  /** For a file in pieces: the size of each, and the offset from which the bytes are at hand. */
  readonly pieceSize?: number;
  readonly tailAt?: number;
  /** The bytes `[from, to)`. They stop at the end of the file. */
  bytes(from: number, to: number): Promise<Uint8Array>;
}
