/**
 * The value that the checksum of a block starts from. The seed is the CRC-32 of all data up to the end of the block's
 * span. So a block does not pass in another place, or in another version of the file.
 */
export function startOfChecksum(index: number, seed: number): number {
  return seed ^ index;
}
