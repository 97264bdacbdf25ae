/** What a wiki says about the upkeep of a page, and its boxes of links. */

import { classClassifier } from "../../document/_labels.ts";
import type { Choice } from "./_choice.ts";

/** The names that MediaWiki and the larger Wikipedias use. */
const isNotice = /* @__PURE__ */ classClassifier({
  NOTICE: "ambox ombox tmbox cmbox fmbox imbox mbox mbox-text asbox stub bandeau-container " +
    "bandeau-article wartungsbaustein avviso sjabloon-melding inline-template template-fact " +
    "navbox vertical-navbox navframe catlinks printfooter mw-jump-link mw-indicators sistersitebox",
}, { NOTICE: 1 });

export function dropNotices({ survey, kept }: Choice): void {
  const { page, blockCounts } = survey.outline;
  for (let element = 1; element < page.elementCount; element++) {
    const isPart = blockCounts[element] > 0 && blockCounts[element] < blockCounts[0];
    if (!isPart || !isNotice(page, element)) continue;
    const [first, end] = survey.blocksOf(element);
    if (first <= survey.headline && survey.headline < end) continue;
    kept.fill(0, first, end);
    element = page.end(element) - 1;
  }
}
