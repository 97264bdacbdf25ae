import { concat, cut } from "../support/bytes.ts";

export const pick = (random, items) => items[random.nextInt(items.length)];

/** A size up to `limit`, in which each order of magnitude is about as likely as any other. */
export const someSize = (random, limit) => Math.floor((limit + 1) ** random.nextDouble()) - 1;

/** A string or bytes in chunks of random sizes, and not in very many. */
export function someChunks(random, whole) {
  const largest = 1 + someSize(random, whole.length + 1) + (whole.length >> 7);
  return cut(whole, () => 1 + random.nextInt(largest));
}

/** `bytes` with a bit flipped, a byte replaced, a piece doubled or dropped, or the end cut off. */
export function mutate(random, bytes) {
  if (bytes.length === 0) return bytes;
  const at = random.nextBoolean() ? random.nextInt(bytes.length) : someSize(random, bytes.length);
  return pick(random, [
    () => bytes.with(at, bytes[at] ^ 1 << random.nextInt(8)),
    () => bytes.with(at, pick(random, [0, 1, 0x7f, 0x80, 0xff])),
    () => concat(bytes.subarray(0, at), bytes.subarray(Math.max(0, at + random.nextInt(17) - 8))),
    () => bytes.slice(0, at),
  ])();
}
