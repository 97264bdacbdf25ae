/** The labelled pages of `../shared/content`, and their scorer. That folder is no part of the project. */

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** Tools and benchmarks run from the project's root. */
export const FOLDER = resolve("../shared/content");

export const SETS = ["wcxb", "zyte", "trafilatura"] as const;
export type SetName = typeof SETS[number];

/** Cross-validation holds one of these parts of the sites back at a time. */
export const FOLDS = 5;

export interface LabelledPage {
  readonly set: SetName | "manuals";
  readonly id: string;
  readonly url?: string;
  readonly type?: string;
  readonly bytes: Uint8Array;
  readonly site: string;
  readonly fold: number;
  /** The main content, or else snippets that are in it and that are not. */
  readonly text?: string;
  readonly with?: string[];
  readonly without?: string[];
  /** For a page of a manual, the selectors that say where its body is. */
  readonly body?: BodySelectors;
  readonly title?: string;
  readonly author?: string | string[];
  readonly date?: string;
}

/** The content is `body`, less what matches `not`. What matches `optional` may be kept or dropped. */
export interface BodySelectors {
  readonly body: string;
  readonly not?: string;
  readonly optional?: string;
}

interface Scorer {
  readPages(path: string): Iterable<Omit<LabelledPage, "set" | "site" | "fold">>;
  score(
    set: SetName,
    pages: LabelledPage[],
    textOf: (page: LabelledPage) => string,
  ): { f1: number; precision: number; recall: number; byType: Record<string, { f1: number }> };
}

export function hasCorpus(): boolean {
  return existsSync(FOLDER);
}

export function loadScorer(): Promise<Scorer> {
  if (!hasCorpus()) throw new Error(`Cannot find the labelled pages in ${FOLDER}`);
  return import(pathToFileURL(`${FOLDER}/score.mjs`).href);
}

export async function loadCorpus(): Promise<LabelledPage[]> {
  const sets = await Promise.all(SETS.map((set) => loadSet(set, set)));
  return sets.flat();
}

/** These pages are under the GPL. They are scored, and nothing is trained on them. */
export function loadOlderNews(): Promise<LabelledPage[]> {
  return loadSet("old_news", "wcxb");
}

/** `set` names the metric. */
async function loadSet(file: string, set: SetName): Promise<LabelledPage[]> {
  const { readPages } = await loadScorer();
  return Array.from(readPages(`${FOLDER}/${file}.jsonl.gz`), (page) => {
    const site = siteOf(page.url) ?? page.id;
    return { ...page, set, site, fold: createHash("sha256").update(site).digest()[0] % FOLDS };
  });
}

/** The name before the public suffix, so that `de.example.org` and `example.co.uk` are one site. */
function siteOf(url: string = ""): string | undefined {
  const original = url.replace(/^https?:\/\/web\.archive\.org\/web\/\w+\//, "");
  if (!URL.canParse(original)) return undefined;
  return new URL(original).hostname.replace(/(\.(ac|co|com|edu|gov|net|or|org))?\.\w+$/, "").split(
    ".",
  ).at(-1);
}
