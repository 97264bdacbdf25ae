import { At } from "../abi/_memory_map.ts";
import { Session } from "./_session.ts";
import { appendString, BYTES_PER_UNIT, readBuffer } from "./_strings.ts";
import { PIECE_LENGTH } from "./_token_stream.ts";

/** Replaces the character references in `text`. */
export function decodeReferences(text: string): string {
  const session = new Session();
  try {
    const kernel = session.enter();
    let decoded = "";
    for (let start = 0; start < text.length;) {
      // No reference holds an "&", so a piece may end before one.
      const next = text.indexOf("&", start + PIECE_LENGTH);
      const end = next < 0 ? text.length : next;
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
