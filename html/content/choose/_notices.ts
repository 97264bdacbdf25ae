/** What a wiki says about the upkeep of a page, and its boxes of links. */

import { classClassifier } from "../../document/_labels.ts";
import { type Choice, setKept, visitKept } from "./_choice.ts";

/** The names that MediaWiki and the larger Wikipedias use. */
const isNotice = /* @__PURE__ */ classClassifier({
  NOTICE: "ambox ombox tmbox cmbox fmbox imbox mbox mbox-text asbox stub bandeau-container " +
    "bandeau-article wartungsbaustein avviso sjabloon-melding inline-template template-fact " +
    "navbox vertical-navbox navframe catlinks printfooter mw-jump-link mw-indicators sistersitebox",
}, { NOTICE: 1 });

export function dropNotices(choice: Choice): void {
  const { page, headline, elements: { blockCount, firstBlock, blocksEnd } } = choice.survey;
  visitKept(choice, (element) => {
    const isPart = blockCount[element] > 0 && blockCount[element] < blockCount[0];
    if (!isPart || !isNotice(page, element)) return false;
    if (firstBlock[element] <= headline && headline < blocksEnd[element]) return false;
    setKept(choice, element, 0);
    return true;
  });
}
