/** Inputs in memory, and what the library makes of them. */

import { extractRows, readPages } from "../../mod.ts";
import { collect, utf8 } from "../support/bytes.ts";

export const linesOf = (...objects) => objects.map((it) => `${JSON.stringify(it)}\n`).join("");

/** The rows of some bytes, and their problems as "kind: reason". */
export async function read(content, fields, options = {}) {
  const problems = [];
  const onProblem = ({ kind, reason }) => problems.push(`${kind}: ${reason}`);
  const pages = readPages(new Blob([content]), { onProblem, ...options });
  return { rows: await collect(extractRows(pages, { fields, onProblem, ...options })), problems };
}

/** The values of each row of a sound input. */
export async function valuesOf(content, fields, options?) {
  const { rows, problems } = await read(content, fields, options);
  if (problems.length > 0) throw new Error(problems.join("\n"));
  return rows.map(Object.values);
}

/** A stream of `start`, and then of so many MiB of `filler`. `mebibytes` counts those that were asked for. */
export function countedStream(start, filler, size) {
  const source = { mebibytes: 0, stream: chunks() };
  async function* chunks() {
    yield utf8(start);
    const chunk = utf8(filler.repeat(2 ** 20 / filler.length));
    while (source.mebibytes++ < size) yield chunk.slice();
  }
  return source;
}
