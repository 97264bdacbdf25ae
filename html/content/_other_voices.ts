/** The parts of a page whose names and dates are not the page's own: comments, teasers and menus. */

import { wordsOf } from "../abi/_names.ts";
import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";

const PATTERNS = /* @__PURE__ */ (() => {
  const comments = "comments|commentlist|kommentarer?|commentaires|coment[aá]rios|commenti|" +
    "reacties|komentarze|komentari|yorumlar|disqus";
  const comment = "commento?|cmts?|kommentar|commentaire|coment[aá]rio|reactie|komentarz?|yorum|" +
    "repl(?:y|ies)|respon(?:d|ses?)|webmentions?|guestbook|testimonials?";
  const teasers = "related|recommend(?:ed|ations)|trending|popular|more-stories|slider|carousel";
  const others = "captions?|licen[sc]e|customer[-_]reviews?|h-cite";
  const menus = "menu|navbar|login|signin|account";
  const withWord = (words: string): RegExp => new RegExp(`(?:^|[-_])(?:${words})(?:$|[-_\\d])`);
  return {
    allComments: new RegExp(`^(?:${comments}|comment-list)(?:[-_](?:area|section|thread|list))?$`),
    anywhere: withWord(`${comments}|${comment}|${teasers}|${menus}|${others}`),
    /** Above the body, these words may also mark the page's own head. */
    belowBody: withWord("teasers?|discussion|feedback|reviews?|reactions?|answers?|conversation"),
    /** Such a class tells something about an article. It does not name a part of the page. */
    state: /^(?:tag|category|has|no|with|is)-|[-_](?:open|closed|enabled|disabled|allowed)$|\[/,
    itemType: /\/(?:Comment|UserComments|Answer|Review|ImageObject|Event)$/,
    itemProperty: /^(?:comments?|reviews?|citation|itemReviewed|(?:accepted|suggested)Answer)$/,
  };
})();

const Tag = /* @__PURE__ */ nameIndexes({
  ARTICLE: "article",
  NAV: "nav",
  BLOCKQUOTE: "blockquote",
});
const Key = /* @__PURE__ */ nameIndexes({
  CLASS: "class",
  ID: "id",
  ITEMPROP: "itemprop",
  ROLE: "role",
});

/** The heading over the comments, with or without their number. */
export const COMMENTS_HEADING =
  /^(?:\(?\d+\)? |one |no |ein |keine )?(?:(?:reader|user|top|all|show|view)s?'? )?(?:comments?|repl(?:y|ies)|responses?(?= to)|thoughts?(?= on)|leave a (?:reply|comment)|(?:leser)?kommentare?r?|commentaires?|coment[aá]rios?|comment[io]|reacties?|komentarze|комментари\p{L}+|评论|コメント|댓글)(?:$|:| ?\(?\d| (?:to|on|zu|sur|en) [“"„«])/iu;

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
  readonly #itemType: number;
  /** Each element is judged once, so all questions together take linear time. */
  readonly #known = new Map<number, boolean>([[0, false]]);

  constructor(page: FlatDocument, own: OwnText) {
    this.#page = page;
    this.#own = own;
    this.#itemType = page.indexOfName("itemtype");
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
    const labels = labelsOf(page, element);
    const hasLabel = (pattern: RegExp): boolean => labels.some((label) => pattern.test(label));
    // The first post of a forum is marked up like any reply.
    if (holds(bodyStart)) return hasLabel(PATTERNS.allComments);
    const name = page.name(element);
    if (name === Tag.NAV || name === Tag.BLOCKQUOTE) return true;
    const itemType = page.shortValue(element, this.#itemType);
    const isInsert = name === Tag.ARTICLE || itemType.endsWith("/VideoObject");
    if (element > bodyStart && (isInsert || hasLabel(PATTERNS.belowBody))) return true;
    return hasLabel(PATTERNS.anywhere) ||
      /^(?:comment|navigation|menu(?:bar)?)$/.test(page.shortValue(element, Key.ROLE)) ||
      PATTERNS.itemProperty.test(page.shortValue(element, Key.ITEMPROP)) ||
      PATTERNS.itemType.test(itemType);
  }
}

/** The classes and the id in lower case. A hyphen parts the words of `camelCase`. */
function labelsOf(page: FlatDocument, element: number): string[] {
  const labels = `${page.shortValue(element, Key.CLASS)} ${page.shortValue(element, Key.ID)}`;
  return wordsOf(labels.replace(/([a-z])([A-Z])/g, "$1-$2").toLowerCase()).filter((label) =>
    !PATTERNS.state.test(label)
  );
}
