/** Readers' comments on an article are no content. The posts of a forum are. */

import { classClassifier } from "../../document/_labels.ts";
import { type FlatDocument, nameIndexes } from "../../engine/_flat_document.ts";
import type { Survey } from "../model/_survey.ts";
import type { Block } from "../outline/_blocks.ts";
import { tidy } from "../outline/_head.ts";
import { Role } from "../abi/_roles.ts";
import { type Choice, hasKept, type Range, visitKept } from "./_choice.ts";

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
  const sections = [...findLabelledSections(choice), ...findTitledSections(survey)]
    .filter((range) => hasKept(choice, range))
    .sort((a, b) => a[0] - b[0]);
  if (sections.length === 0) return;
  const start = Math.max(survey.headline, 0);
  const article = survey.proseBefore[sections[0][0]] - survey.proseBefore[start];
  if (article < SHORTEST_ARTICLE || isForum(survey, start, sections[0][0])) return;
  for (const [first, end] of sections) kept.fill(0, first, end);
  // Long comments can outweigh their article.
  if (!kept.subarray(start + 1, sections[0][0]).includes(1)) {
    keepProse(choice, start, sections[0][0]);
  }
}

function keepProse({ survey: { proseBefore }, kept }: Choice, first: number, end: number): void {
  for (let index = first; index < end; index++) {
    if (proseBefore[index + 1] > proseBefore[index]) kept[index] = 1;
  }
}

function findLabelledSections(choice: Choice): Range[] {
  const { survey } = choice;
  const { page, blockCounts, within } = survey.outline;
  const sections: Range[] = [];
  visitKept(choice, (element) => {
    if (blockCounts[element] === 0 || within[element] & Role.CODE) return false;
    const labels = labelsOf(page, element);
    const isLabelled = (labels & Label.SECTION) !== 0 || (blockCounts[element] > 1 &&
      (labels !== 0 || SECTION_ID.test(page.shortValue(element, Key.ID))));
    if (!isLabelled) return false;
    const range = survey.blocksOf(element);
    if (range[0] <= survey.headline || (labels === 0 && isPartOfText(survey, range))) return false;
    sections.push(range);
    return true;
  });
  return sections;
}

export function isCommentsHeading(page: FlatDocument, block: Block): boolean {
  const { roles, length, linkedLength, start, end } = block;
  return (roles & TITLES) !== 0 && length <= LONGEST_HEADING &&
    linkedLength === 0 && COMMENTS_HEADING.test(tidy(page.text(start, end)));
}

/** A section opens with a heading such as "12 comments", or with such a label of a `details`. */
function findTitledSections(survey: Survey): Range[] {
  const { page, blocks } = survey.outline;
  const sections: Range[] = [];
  for (let index = survey.headline + 1; index < blocks.length; index++) {
    const block = blocks[index];
    if ((block.roles & TITLES) === 0) continue;
    const range = survey.blocksOf(block.group);
    if (range[0] !== index || !isCommentsHeading(page, block)) continue;
    const hasNumber = /\d/.test(tidy(page.text(block.start, block.end)));
    if (hasNumber || (block.roles & Role.HEADING) === 0) sections.push(range);
  }
  return sections;
}

/** A manual may have a section on the comments of a language. It has code, or no posts side by side. */
function isPartOfText(survey: Survey, range: Range): boolean {
  const blocks = survey.outline.blocks.slice(...range);
  const [title] = blocks;
  if ((title.roles & Role.HEADING) === 0) return false;
  if (/\d|leave/i.test(survey.outline.page.text(title.start, title.end))) return false;
  const hasCode = survey.outline.codeLength[survey.beliefCore.element] > 0 &&
    blocks.some(({ codeLength }) => codeLength > 0);
  return hasCode || blocks.every((block) => block.group === title.group);
}

/** The blocks `[first, end)` are the text that the comments follow. */
function isForum(survey: Survey, first: number, end: number): boolean {
  const { page, blocks } = survey.outline;
  const itemType = page.indexOfName("itemtype");
  let longest = first;
  for (let index = first; index < end; index++) {
    if (blocks[index].length > blocks[longest].length) longest = index;
  }
  for (let element = blocks[longest].element; element >= 0; element = page.parent(element)) {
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
