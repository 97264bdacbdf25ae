/** The parts of a page whose names and dates are not the page's own: comments, teasers and menus. */

import { wordsOf } from "../../abi/_names.ts";
import { type FlatDocument, nameIndexes } from "../../engine/_flat_document.ts";
import { COMMENTS_HEADING } from "../choose/_comments.ts";

const PATTERNS = /* @__PURE__ */ (() => {
  const comments = "comments|commentlist|kommentarer?|commentaires|coment[aá]rios|commenti|" +
    "reacties|komentarze|komentari|yorumlar|disqus|isso";
  const comment = "commento?|cmts?|kommentar|commentaire|coment[aá]rio|reactie|komentarz?|yorum|" +
    "repl(?:y|ies)|respon(?:d|ses?)|webmentions?|guestbook|testimonials?";
  const teasers = "related|recommend(?:ed|ations)|trending|popular|more-stories|slider|carousel";
  const joined =
    "(?:user|reader|post|blog|fb)comments?|comments?(?:section|box|area|body|item|wrap(?:per)?)";
  const others = "captions?|licen[sc]e|customer[-_]reviews?|h-cite";
  const menus = "menu|navbar|login|signin|account";
  const belowBody =
    "teasers?|discussion|feedback|reviews?|reactions?|answers?|conversation|h-?(?:entry|review)";
  const anywhere = [comments, comment, joined, teasers, menus, others].join("|");
  const withWord = (words: string): RegExp => new RegExp(`(?:^|[-_])(?:${words})(?:$|[-_\\d])`);
  return {
    allComments: new RegExp(`^(?:${comments}|comment-list)(?:[-_](?:area|section|thread|list))?$`),
    /** Most labels fail this test, and so need not be split into words. */
    anyWord: new RegExp(`${anywhere}|${belowBody}`, "i"),
    anywhere: withWord(anywhere),
    /** Above the body, these words may also mark the page's own head. */
    belowBody: withWord(belowBody),
    /** Such a class tells something about an article. It does not name a part of the page. */
    state: /^(?:tag|category|has|no|with|is)-|[-_](?:open|closed|enabled|disabled|allowed)$|\[/,
    itemType: /(?:^|[/:])(?:Comment|UserComments|Answer|Review|ImageObject|Event)$/,
    itemProperty: /^(?:comments?|reviews?|citation|itemReviewed|(?:accepted|suggested)Answer)$/,
  };
})();

const Tag = /* @__PURE__ */ nameIndexes({
  ARTICLE: "article",
  NAV: "nav",
  BLOCKQUOTE: "blockquote",
});
const Key = /* @__PURE__ */ nameIndexes({
  ARIA_LABEL: "aria-label",
  CLASS: "class",
  ID: "id",
  ITEMPROP: "itemprop",
  ROLE: "role",
});

/** Where the page's own text stands. Each is an element. */
export interface OwnText {
  /** The headline, or else the start of the body. */
  readonly headline: number;
  readonly bodyStart: number;
  /** The heading over the comments, or the number of elements. */
  readonly commentsStart: number;
}

export class OtherVoices {
  readonly #page: FlatDocument;
  readonly #own: OwnText;
  /** The names of attributes that the kernel does not know. */
  readonly #itemType: number;
  readonly #typeOf: number;
  readonly #testId: number;
  /** Each element is judged once, so all questions together take linear time. */
  readonly #known = new Map<number, boolean>([[0, false]]);

  constructor(page: FlatDocument, own: OwnText) {
    this.#page = page;
    this.#own = own;
    this.#itemType = page.indexOfName("itemtype");
    this.#typeOf = page.indexOfName("typeof");
    this.#testId = page.indexOfName("data-testid");
  }

  has(element: number): boolean {
    if (element >= this.#own.commentsStart && this.#isBesideComments(element)) return true;
    const path: number[] = [];
    let outer = element;
    for (; !this.#known.has(outer); outer = this.#page.parent(outer)) path.push(outer);
    let isOther = this.#known.get(outer)!;
    for (const inner of path.reverse()) {
      isOther ||= this.#isContainer(inner);
      this.#known.set(inner, isOther);
    }
    return isOther;
  }

  /** A `meta` of the page itself may stand at the very end. */
  #isBesideComments(element: number): boolean {
    return this.#page.parent(this.#page.parent(element)) > 0 ||
      this.#page.firstRun(element) < this.#page.runsEnd(element);
  }

  #isContainer(element: number): boolean {
    const page = this.#page;
    const { headline, bodyStart } = this.#own;
    const holds = (inner: number): boolean => element <= inner && inner < page.end(element);
    if (holds(headline)) return false;
    const labels = this.#labelsOf(element);
    const hasLabel = (pattern: RegExp): boolean =>
      labels.some((label) => pattern.test(label) && !PATTERNS.state.test(label));
    // The first post of a forum is marked up like any reply.
    if (holds(bodyStart)) return hasLabel(PATTERNS.allComments);
    const name = page.name(element);
    if (name === Tag.NAV || name === Tag.BLOCKQUOTE) return true;
    const itemType = page.shortValue(element, this.#itemType) ||
      page.shortValue(element, this.#typeOf);
    const isInsert = name === Tag.ARTICLE || itemType.endsWith("/VideoObject");
    if (element > bodyStart && (isInsert || hasLabel(PATTERNS.belowBody))) return true;
    return hasLabel(PATTERNS.anywhere) ||
      /^(?:comment|navigation|menu(?:bar)?)$/.test(page.shortValue(element, Key.ROLE)) ||
      PATTERNS.itemProperty.test(page.shortValue(element, Key.ITEMPROP)) ||
      PATTERNS.itemType.test(itemType);
  }

  /** The labels in lower case, if any may tell something. A hyphen parts the words of `camelCase`. */
  #labelsOf(element: number): string[] {
    const page = this.#page;
    const spoken = page.shortValue(element, Key.ARIA_LABEL);
    const name = page.spelling(page.name(element));
    let labels = spoken !== "" && COMMENTS_HEADING.test(spoken) ? "comments" : "";
    if (name.includes("-")) labels += ` ${name}`;
    for (const key of [Key.CLASS, Key.ID, this.#testId]) {
      labels += ` ${page.shortValue(element, key)}`;
    }
    if (!PATTERNS.anyWord.test(labels)) return [];
    return wordsOf(labels.replace(/([a-z])([A-Z])/g, "$1-$2").toLowerCase());
  }
}
