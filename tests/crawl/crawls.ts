/** Inputs in memory, and what the library makes of them. */

import { extractRows, readPages } from "../../mod.ts";
import { collect } from "../support/bytes.ts";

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
