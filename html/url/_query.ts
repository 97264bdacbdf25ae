import { createEncoder, END_OF_TEXT } from "../encoding/_encoder.ts";

/** The URL standard's "percent-encode after encoding", for a legacy encoding. It escapes only what is not ASCII. */
export function encodeQuery(query: string, encoding: string): string {
  if (!/[^\p{ASCII}]/u.test(query)) return query;
  const encode = createEncoder(encoding);
  // Slices keep the memory near that of the result.
  const encoded = query.replace(
    /[^]{1,1024}/gu,
    (slice) =>
      Array.from(slice.replace(/\p{Cs}/gu, "\ufffd"), (character) => {
        const codePoint = character.codePointAt(0)!;
        const bytes = encode(codePoint);
        // A character that the encoding lacks becomes a reference. Its "&" can need another state first.
        return bytes ? toText(bytes) : `${toText(encode(0x26)!).slice(0, -1)}%26%23${codePoint}%3B`;
      }).join(""),
  );
  return encoded + toText(encode(END_OF_TEXT)!);
}

function toText(bytes: number[]): string {
  return bytes.map((byte) =>
    byte < 0x80 ? String.fromCharCode(byte) : `%${byte.toString(16).toUpperCase()}`
  ).join("");
}
