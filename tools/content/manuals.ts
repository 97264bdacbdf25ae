/**
 * The manuals of Debian's packages, with selectors for their bodies. `../shared/content` names nine, and
 * `more_manuals.json` adds other generators. All the selectors are model-labelled.
 */

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseHtml } from "../../html/mod.ts";
import { unpackedPackages } from "../sources/debian.ts";
import { type BodySelectors, FOLDER, FOLDS, type LabelledPage } from "./corpus.ts";

interface Description extends BodySelectors {
  readonly package: string;
  readonly generator: string;
  readonly files: string;
}

export interface Manual {
  readonly name: string;
  /** It is one of the nine of `../shared/content`. */
  readonly isShared: boolean;
  readonly pages: LabelledPage[];
}

export interface ManualScore {
  readonly recall: number;
  readonly whole: number;
  readonly precision: number;
}

interface Scorer {
  readManual(
    manual: Description,
    folder: string,
    parse: typeof parseHtml,
  ): { path: string; bytes: Uint8Array }[];
  scoreManual(pages: LabelledPage[], textOf: (page: LabelledPage) => string): ManualScore;
}

export function loadManualScorer(): Promise<Scorer> {
  return import(pathToFileURL(`${FOLDER}/manuals.mjs`).href);
}

/** A generator counts as one site, so all its manuals are in one fold. */
export async function loadManuals(): Promise<Manual[]> {
  const { readManual } = await loadManualScorer();
  const [shared, more] = [`${FOLDER}/manuals.json`, "tools/content/more_manuals.json"]
    .map((path): Description[] => JSON.parse(readFileSync(path, "utf8")));
  const siteOf = ({ generator }: Description): string => generator.split(",")[0];
  const sites = [...new Set([...shared, ...more].map(siteOf))];
  return [...shared, ...more].map((body) => {
    const site = siteOf(body);
    const fold = sites.indexOf(site) % FOLDS;
    const pages = readManual(body, unpackedPackages(body.package), parseHtml)
      .map((page) => ({ ...page, set: "manuals" as const, id: page.path, site, fold, body }));
    return { name: body.package, isShared: shared.includes(body), pages };
  });
}
