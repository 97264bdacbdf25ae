/** Readers' comments on an article are no content. The posts of a forum are. */

import { classClassifier } from "../../document/_labels.ts";
import { nameIndexes } from "../../engine/_flat_document.ts";
import type { Survey } from "../model/_survey.ts";
import { tidy } from "../outline/_head.ts";
import type { Outline } from "../outline/_outline.ts";
import { Role } from "../abi/_roles.ts";
import { type Choice, hasKept, setKept, visitKept } from "./_choice.ts";

/** The heading over the comments, with or without their number. */
export const COMMENTS_HEADING =
  /^(?:\(?\d+\)? |one |no |ein |keine )?(?:(?:reader|user|top|all|show|view)s?'? )?(?:comments?|repl(?:y|ies)|responses|response(?= to)|thoughts?(?= on)|leave a (?:reply|comment)|(?:leser)?kommentare?r?|commentaires?|coment[aá]rios?|comment[io]|reacties?|komentarze|комментари\p{L}+|评论|コメント|댓글)(?:$|:| ?\(?\d| (?:to|on|zu|sur|en) [“"„«])/iu;
const TITLES = /* @__PURE__ */ (() => Role.HEADING | Role.DETAILS)();
const LONGEST_HEADING = 120;
/** Less prose before the comments is a question or a link, and then they are the content. */
const SHORTEST_ARTICLE = 200;

const SECTION =
  "comments commentlist comment-list comment-section comments-area comments-section " +
  "comments-list comments-wrapper comment-area reader-comments user-comments post-comments " +
  "article-comments blog-comments disqus_thread kommentare commentaires comentarios commenti reacties komentarze";
const SECTION_ID =
  /* @__PURE__ */ (() => new RegExp(`^(?:${SECTION.replaceAll(" ", "|")})$`, "i"))();
const Label = { SECTION: 1, COMMENT: 2 };
const labelsOf = /* @__PURE__ */ classClassifier({ SECTION, COMMENT: "comment" }, Label);
const Key = /* @__PURE__ */ nameIndexes({ ID: "id", CLASS: "class" });
const FORUM_TYPE =
  /"(?:DiscussionForumPosting|QAPage|Question)"|\/(?:DiscussionForumPosting|QAPage|Question)$/;
const FORUM_LABEL = /forum|thread|topic|question|discussion|submission|phpbb|fatitem|selftext/i;
/** A blog gives a post a class for each of its subjects. */
const TAXONOMY = /\b(?:category|tag)-\S+/g;

export function dropComments(choice: Choice): void {
  const { survey, kept } = choice;
  const { elements: { firstBlock, blocksEnd }, blocks: { proseBefore } } = survey;
  const sections = findLabelledSections(choice).concat(findTitledSections(choice));
  if (sections.length === 0) return;
  const start = Math.max(survey.headline, 0);
  const end = sections.reduce(
    (least, section) => Math.min(least, firstBlock[section]),
    blocksEnd[0],
  );
  if (proseBefore[end] - proseBefore[start] < SHORTEST_ARTICLE || isForum(survey, start, end)) {
    return;
  }
  for (const section of sections) setKept(choice, section, 0);
  // Long comments can outweigh their article.
  if (hasKept(choice, start + 1, end)) return;
  for (let block = start; block < end; block++) {
    if (proseBefore[block + 1] > proseBefore[block]) kept[block] = 1;
  }
}

/** Gives elements that hold a kept block, as the next function does. */
function findLabelledSections(choice: Choice): number[] {
  const { survey } = choice;
  const { page, elements: { blockCount, within, firstBlock } } = survey;
  const sections: number[] = [];
  visitKept(choice, (element) => {
    const mayBeSection = blockCount[element] > 0 && firstBlock[element] > survey.headline;
    if (!mayBeSection || within[element] & Role.CODE) return false;
    const labels = labelsOf(page, element);
    const isLabelled = (labels & Label.SECTION) !== 0 || (blockCount[element] > 1 &&
      (labels !== 0 || SECTION_ID.test(page.shortValue(element, Key.ID))));
    if (!isLabelled || (labels === 0 && isPartOfText(survey, element))) return false;
    sections.push(element);
    return true;
  });
  return sections;
}

/** A section opens with a heading such as "12 comments", or with such a label of a `details`. */
function findTitledSections(choice: Choice): number[] {
  const { outline, headline, elements: { firstBlock, blocksEnd }, blocks } = choice.survey;
  const sections: number[] = [];
  let nextKept = 0;
  for (let block = headline + 1; block < outline.blockCount; block++) {
    const group = blocks.group[block];
    if ((blocks.roles[block] & TITLES) === 0 || firstBlock[group] !== block) continue;
    if (nextKept <= block) nextKept = choice.kept.indexOf(1, block);
    if (nextKept < 0) break;
    if (nextKept >= blocksEnd[group] || !isCommentsHeading(outline, block)) continue;
    const hasNumber = /\d/.test(tidy(outline.textOf(block)));
    if (hasNumber || (blocks.roles[block] & Role.HEADING) === 0) sections.push(group);
  }
  return sections;
}

export function isCommentsHeading(outline: Outline, block: number): boolean {
  const { roles, textLength, linkedLength } = outline.blocks;
  return (roles[block] & TITLES) !== 0 && textLength[block] <= LONGEST_HEADING &&
    linkedLength[block] === 0 && COMMENTS_HEADING.test(tidy(outline.textOf(block)));
}

/** A manual may have a section on the comments of a language. It has code, or no posts side by side. */
function isPartOfText({ outline, elements, blocks, beliefCore }: Survey, section: number): boolean {
  const title = elements.firstBlock[section];
  const end = elements.blocksEnd[section];
  if ((blocks.roles[title] & Role.HEADING) === 0) return false;
  if (/\d|leave/i.test(outline.textOf(title))) return false;
  const hasCode = elements.codeLength[beliefCore.element] > 0 &&
    blocks.codeLength.subarray(title, end).some((length) => length > 0);
  return hasCode || blocks.group.subarray(title, end).every((it) => it === blocks.group[title]);
}

/** The blocks `[first, end)` are the text that the comments follow. */
function isForum(survey: Survey, first: number, end: number): boolean {
  const { page, blocks } = survey;
  const itemType = page.indexOfName("itemtype");
  let longest = first;
  for (let block = first; block < end; block++) {
    if (blocks.textLength[block] > blocks.textLength[longest]) longest = block;
  }
  for (let element = blocks.element[longest]; element >= 0; element = page.parent(element)) {
    const labels = `${page.shortValue(element, Key.CLASS)} ${page.shortValue(element, Key.ID)}`;
    if (
      FORUM_LABEL.test(labels.replace(TAXONOMY, "")) ||
      FORUM_TYPE.test(page.shortValue(element, itemType))
    ) {
      return true;
    }
  }
  return survey.outline.head.scripts.some((script) => FORUM_TYPE.test(page.innerSource(script)));
}
