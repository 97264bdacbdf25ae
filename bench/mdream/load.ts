/**
 * mdream has a package of its own, because npm skips its native library on Node 20. The library itself
 * runs there.
 */

import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const MDREAM_FOLDER: string = resolve("bench/mdream");

type Mdream = (
  html: string,
  options: { origin?: string; minimal: boolean; format?: "text" },
) => string;

/** With `minimal`, mdream keeps only the main content. */
export async function loadMdream(): Promise<Mdream> {
  const path = createRequire(`${MDREAM_FOLDER}/`).resolve("mdream");
  return (await import(pathToFileURL(path).href)).htmlToMarkdown;
}
