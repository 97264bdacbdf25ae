export const utf8 = (text) => new TextEncoder().encode(text);
export const latin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
export const fromUtf8 = (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
export const toHex = (bytes) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
export const fromHex = (hex) =>
  Uint8Array.from(hex.match(/\w\w/g) ?? [], (pair) => parseInt(pair, 16));

export function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

export function concat(...parts) {
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

export async function gzip(content, format = "gzip") {
  const packed = new Blob([content]).stream().pipeThrough(new CompressionStream(format));
  return new Uint8Array(await new Response(packed).arrayBuffer());
}

/** A string or bytes in pieces of one size, or of the sizes that a function gives. */
export function cut(whole, size) {
  const pieces = [];
  for (let at = 0; at < whole.length;) {
    pieces.push(whole.slice(at, at += typeof size === "function" ? size() : size));
  }
  return pieces;
}

/** A stream of `chunks` that counts its reads and cancellations. With `stall`, it never ends. */
export function streamOf(chunks, { stall = false } = {}) {
  const iterator = chunks[Symbol.iterator]();
  const stream = new ReadableStream({
    pull(controller) {
      const { done, value } = iterator.next();
      stream.reads++;
      if (!done) controller.enqueue(value);
      else if (!stall) controller.close();
    },
    cancel: () => void stream.cancellations++,
  }, { highWaterMark: 0 });
  return Object.assign(stream, { reads: 0, cancellations: 0 });
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** The lines of `lines` as strings, by its iterator of bytes. */
export const stringsOf = async (lines) => (await collect(lines)).map(fromUtf8);

/** The items before the first error, and that error or `null`. */
export async function untilError(items) {
  const seen = [];
  try {
    for await (const item of items) seen.push(item);
  } catch (error) {
    return [seen, error];
  }
  return [seen, null];
}
