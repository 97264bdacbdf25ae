import { createEncoder, END_OF_TEXT } from "../encoding/_encoder.ts";

const QUERY = /^([^?#]*\?)([^#]*)/;
/** The ASCII that a query holds as it is. */
const UNESCAPED = /[!$-&(-;=?-~]/;

/**
 * Writes the query of an address in a legacy encoding, by the URL standard's "percent-encode after
 * encoding". The rest of the address is left to `URL`, which knows only UTF-8.
 */
export function encodeQuery(address: string, encoding: string): string {
  const [found, before, query] = QUERY.exec(address) ?? [];
  if (found === undefined || !/[^\p{ASCII}]/u.test(query)) return address;
  // `URL` would drop these before it encodes.
  let end = query.length;
  while (found === address && query[end - 1] <= " ") end--;
  const encode = createEncoder(encoding);
  let encoded = "";
  for (
    const character of query.slice(0, end).replace(/[\t\n\r]/g, "").replace(/\p{Cs}/gu, "\ufffd")
  ) {
    const codePoint = character.codePointAt(0)!, bytes = encode(codePoint);
    // A character that the encoding lacks becomes a reference. Its "&" can need another state first.
    encoded += bytes ? escape(bytes) : `${escape(encode(0x26)!).slice(0, -1)}%26%23${codePoint}%3B`;
  }
  return before + encoded + escape(encode(END_OF_TEXT)!) + address.slice(found.length);
}

function escape(bytes: number[]): string {
  return bytes.map((byte) => {
    const character = String.fromCharCode(byte);
    if (UNESCAPED.test(character)) return character;
    return `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  }).join("");
}
