import { wrongType } from "../internal/checks.ts";
import * as At from "./kernel/_memory_map.ts";
import { Session } from "./kernel/_session.ts";
import { appendString, BYTES_PER_UNIT, readBuffer } from "./kernel/_strings.ts";
import { PIECE_LENGTH } from "./tokenizer/_token_stream.ts";

/**
 * Replaces the character references in `text`, named and numeric, as a browser does between tags.
 *
 * @example
 * ```js
 * import { decodeEntities } from "@bitloom/bitloom/html";
 *
 * console.log(decodeEntities("&lt;caf&eacute;&#62; &copy 2026 &nope;")); // => <café> © 2026 &nope;
 * ```
 */
export function decodeEntities(text: string): string {
  if (typeof text !== "string") throw wrongType(text, "the text", "a string");
  if (!text.includes("&")) return text;
  const session = new Session();
  try {
    const kernel = session.enter();
    let decoded = "";
    for (let start = 0; start < text.length;) {
      // No reference holds an "&", so a piece may end before one.
      const next = text.indexOf("&", start + PIECE_LENGTH), end = next < 0 ? text.length : next;
      kernel.run.openWindow(BYTES_PER_UNIT * (end - start));
      appendString(kernel, text.slice(start, start = end));
      kernel.run.decodeWindow();
      decoded += readBuffer(kernel, At.DECODED);
    }
    return decoded;
  } finally {
    session.close();
  }
}
