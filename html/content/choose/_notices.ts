/** What a wiki says about the upkeep of a page, and its boxes of links. */

import { classClassifier } from "../../document/_labels.ts";
import { type Choice, visitKept } from "./_choice.ts";

/** The names that MediaWiki and the larger Wikipedias use. */
const isNotice = /* @__PURE__ */ classClassifier({
  NOTICE: "ambox ombox tmbox cmbox fmbox imbox mbox mbox-text asbox stub bandeau-container " +
    "bandeau-article wartungsbaustein avviso sjabloon-melding inline-template template-fact " +
    "navbox vertical-navbox navframe catlinks printfooter mw-jump-link mw-indicators sistersitebox",
}, { NOTICE: 1 });

export function dropNotices(choice: Choice): void {
  const { survey, kept } = choice;
  const { page, blockCounts } = survey.outline;
  visitKept(choice, (element) => {
    const isPart = blockCounts[element] > 0 && blockCounts[element] < blockCounts[0];
    if (!isPart || !isNotice(page, element)) return false;
    const [first, end] = survey.blocksOf(element);
    if (first <= survey.headline && survey.headline < end) return false;
    kept.fill(0, first, end);
    return true;
  });
}
