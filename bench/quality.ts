/**
 * Scores main content and its metadata on the labelled pages of `../shared/content`. Each page is read by
 * a model that was trained without the page's site.
 */

import { createHash } from "node:crypto";
import { lettersOf } from "../html/content/outline/_head.ts";
import { Model } from "../html/content/model/_model.ts";
import { MainContent } from "../html/content/_main_content.ts";
import { parsePage } from "../html/document/_parse_page.ts";
import type { Content } from "../html/mod.ts";
import {
  hasCorpus,
  type LabelledPage,
  loadCorpus,
  loadOlderNews,
  loadScorer,
  type SetName,
  SETS,
} from "../tools/content/corpus.ts";
import { loadManuals, loadManualScorer, type Manual } from "../tools/content/manuals.ts";
import { defuddle } from "./defuddle.ts";
import { FOLD_MODELS } from "./generated/fold_models.ts";
import { PAGE_URL, readability } from "./jobs/content_peers.ts";
import { loadMdream } from "./mdream/load.ts";

type Reader = (page: LabelledPage) => Partial<Content>;
type Results = Map<LabelledPage, Partial<Content>>;

const BYLINE_LABELS = [["headline", "title"], ["author", "author"], ["published", "date"]] as const;

async function readers(): Promise<Record<string, Reader>> {
  const mdream = await loadMdream();
  const models = FOLD_MODELS.map((text) => new Model(text));
  // The peers take strings, so they get each page in the encoding that bitloom has found.
  const htmlOf = ({ bytes }: LabelledPage): string =>
    new TextDecoder(parsePage(bytes, {}).encoding!).decode(bytes);
  return {
    bitloom({ bytes, fold, url = "" }) {
      const pageUrl = URL.canParse(url) ? url : undefined;
      const content = new MainContent(parsePage(bytes, {}), models[fold], { pageUrl });
      return { text: content.toText("text"), ...content.byline };
    },
    Readability: orNothing((page) => readability(htmlOf(page))),
    Defuddle: orNothing((page) => defuddle(htmlOf(page), page.url ?? PAGE_URL)),
    mdream: (page) => ({ text: mdream(htmlOf(page), { minimal: true, format: "text" }) }),
  };
}

/** A peer throws on a page for which linkedom makes no body. */
function orNothing(read: Reader): Reader {
  return (page) => {
    try {
      return read(page);
    } catch {
      return { text: "" };
    }
  };
}

/** The lines of a table, or `null` without the labelled pages. */
export async function measureQuality(): Promise<string[][] | null> {
  if (!hasCorpus()) return null;
  const pages = await loadCorpus();
  const olderNews = await loadOlderNews();
  const manuals = await loadManuals();
  const all = [...pages, ...olderNews, ...manuals.flatMap((manual) => manual.pages)];
  const named = Object.entries(await readers());
  const results = named.map(([, read]) => new Map(all.map((page) => [page, read(page)])));
  const sets = SETS.map((set) => [set, pages.filter((page) => page.set === set)] as const);
  return [
    ["score", "pages", ...named.map(([name]) => name)],
    ...await scoreSets([...sets, ["older news", olderNews]], results),
    ...await scoreManuals("9 manuals", manuals.filter(({ isShared }) => isShared), results),
    ...await scoreManuals("other manuals", manuals.filter(({ isShared }) => !isShared), results),
    ...scoreBylines(pages, results),
  ];
}

function textsOf(results: Results): (page: LabelledPage) => string {
  return (page) => results.get(page)!.text ?? "";
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

async function scoreSets(
  sets: (readonly [name: string, pages: LabelledPage[]])[],
  results: Results[],
): Promise<string[][]> {
  const { score } = await loadScorer();
  return sets.map(([name, pages]) => {
    const scores = results.map((it) => score(pages[0].set as SetName, pages, textsOf(it)).f1);
    return [`F1 on ${name}`, String(pages.length), ...scores.map((f1) => f1.toFixed(3))];
  });
}

/** Each manual counts the same, however many pages it has. */
async function scoreManuals(
  name: string,
  manuals: Manual[],
  results: Results[],
): Promise<string[][]> {
  const { scoreManual } = await loadManualScorer();
  const scores = results.map((it) => manuals.map(({ pages }) => scoreManual(pages, textsOf(it))));
  const count = manuals.flatMap(({ pages }) => pages).length;
  return (["recall", "whole", "precision"] as const).map((key) => {
    const means = scores.map((own) => own.reduce((sum, it) => sum + it[key], 0) / own.length);
    const cells = means.map((mean) => key === "whole" ? percent(mean) : mean.toFixed(3));
    return [`${name}: ${key === "whole" ? "whole pages" : key}`, String(count), ...cells];
  });
}

/** The rules for the author and the date were last tuned without these sites. */
function isSetAside({ site }: LabelledPage): boolean {
  return createHash("sha256").update(`bylines:${site}`).digest()[0] % 3 === 0;
}

function scoreBylines(pages: LabelledPage[], results: Results[]): string[][] {
  return BYLINE_LABELS.map(([field, label]) => {
    const own = pages.filter((page) => isSetAside(page) && page[label]?.length);
    const shares = results.map((result) => {
      if (result.get(own[0])![field] === undefined) return "";
      const right = own.filter((page) =>
        lettersOf(String(page[label])) === lettersOf(result.get(page)![field] ?? "")
      );
      return percent(right.length / own.length);
    });
    return [`right \`${field}\``, String(own.length), ...shares];
  });
}
