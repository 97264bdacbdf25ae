/**
 * Scores main content and its metadata on the labelled pages of `../shared/content`. Each page is read by
 * a model that was trained without the page's site.
 */

import { lettersOf } from "../html/content/_evidence.ts";
import { Model } from "../html/content/_model.ts";
import { MainContent } from "../html/content/_main_content.ts";
import { parsePage } from "../html/document/_parse_page.ts";
import type { Content } from "../html/mod.ts";
import {
  hasCorpus,
  type LabelledPage,
  loadCorpus,
  loadScorer,
  SETS,
} from "../tools/content/corpus.ts";
import { FOLD_MODELS } from "./generated/fold_models.ts";
import { readability } from "./jobs/content_peers.ts";
import { loadMdream } from "./mdream/load.ts";

/** The rules for the headline, the author and the date were tuned on the folds before this one. */
const FIRST_UNSEEN_FOLD = 3;

type Reader = (page: LabelledPage) => Partial<Content>;

async function readers(): Promise<Record<string, Reader>> {
  const mdream = await loadMdream();
  const models = FOLD_MODELS.map((text) => new Model(text));
  // The peers take strings, so they get each page in the encoding that bitloom has found.
  const htmlOf = ({ bytes }: LabelledPage): string =>
    new TextDecoder(parsePage(bytes, {}).encoding!).decode(bytes);
  return {
    bitloom({ bytes, fold, url = "" }) {
      const pageUrl = URL.canParse(url) ? url : undefined;
      const content = new MainContent(parsePage(bytes, {}), models[fold], pageUrl);
      return { text: content.toText(), ...content.byline };
    },
    Readability(page) {
      try {
        return readability(htmlOf(page));
      } catch {
        // It throws on a page for which linkedom makes no body.
        return { text: "" };
      }
    },
    mdream: (page) => ({ text: mdream(htmlOf(page), { minimal: true, format: "text" }) }),
  };
}

/** The lines of a table, or `null` without the labelled pages. */
export async function measureQuality(): Promise<string[][] | null> {
  if (!hasCorpus()) return null;
  const pages = await loadCorpus(),
    { score } = await loadScorer(),
    all = Object.entries(await readers());
  const results = all.map(([, read]) => new Map(pages.map((page) => [page, read(page)])));
  const lines = [["score", "pages", ...all.map(([name]) => name)]];
  for (const set of SETS) {
    const own = pages.filter((page) => page.set === set);
    const scores = results.map((result) =>
      score(set, own, (page) => result.get(page)!.text ?? "").f1.toFixed(3)
    );
    lines.push([`F1 on ${set}`, String(own.length), ...scores]);
  }
  for (
    const [field, label] of [["headline", "title"], ["author", "author"], [
      "published",
      "date",
    ]] as const
  ) {
    const own = pages.filter((page) => page.fold >= FIRST_UNSEEN_FOLD && page[label]?.length);
    const shares = results.map((result) => {
      if (result.get(own[0])![field] === undefined) return "";
      const right = own.filter((page) =>
        lettersOf(String(page[label])) === lettersOf(result.get(page)![field] ?? "")
      );
      return `${Math.round(100 * right.length / own.length)}%`;
    });
    lines.push([`right \`${field}\``, String(own.length), ...shares]);
  }
  return lines;
}
