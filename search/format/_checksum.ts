import { Inflater } from "../../io/unpack/_inflater.ts";

export function crc32(bytes: Uint8Array, previous: number = 0): number {
  return Inflater.crc32(bytes, previous) >>> 0;
}

/**
 * The seed is the CRC-32 of all data up to the end of the block's span. So a block does not pass in another
 * place, or in another version of the file.
 */
export function checksumOfBlock(block: Uint8Array, index: number, seed: number): number {
  return crc32(block, seed ^ index);
}
