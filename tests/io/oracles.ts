import { fromHex } from "../support/bytes.ts";

export const TERMINATOR_SETS = [1, 2, 3, 4, 5, 6, 7].map((mask) =>
  ["CR", "LF", "CRLF"].filter((_, i) => mask >> i & 1)
);

/** The lines of a string, by a regular expression. */
export function naiveLines(text, terminators = ["CR", "LF", "CRLF"]) {
  const patterns = Object.entries({ CRLF: "\r\n", CR: "\r", LF: "\n" }).filter(([name]) =>
    terminators.includes(name)
  );
  const lines = text.split(new RegExp(patterns.map(([, pattern]) => pattern).join("|")));
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

/** The text "one\ntwo\n", as gzip with an extra field, a name, a comment and a header checksum. */
export const GZIP_WITH_EXTRAS = fromHex(
  "1f8b081e000000000003060042430200ffff612e74787400686900faf2" +
    "cbcf4be52a29cfe70200e60bba1208000000",
);
