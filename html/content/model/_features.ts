/** The features of a block. Training and use both call this code, so a change of it needs a new model. */

import { type Block, likenessToTitle, shareOnTopic } from "../outline/_blocks.ts";
import { Role } from "../abi/_roles.ts";
import type { Body } from "./_body.ts";
import { type FeatureRow, flag, share, signed, size } from "./_feature_row.ts";
import type { Landmark } from "./_landmark.ts";
import type { Peers, Survey } from "./_survey.ts";

export function describeBlock(survey: Survey, body: Body, index: number, row: FeatureRow): void {
  const block = survey.outline.blocks[index];
  row.length = 0;
  describeText(block, row);
  describeRoles(block.roles, row);
  describeClues(survey, block, index, row);
  describePlace(survey, block, index, row);
  describeNeighbour(survey, index, index - 1, row);
  describeNeighbour(survey, index, index + 1, row);
  describePeers(survey, survey.namePeers, block.firstNamePeer, row);
  describePeers(survey, survey.classPeers, block.firstClassPeer, row);
  describeLandmark(survey, block.element, body.place, row);
  describeLandmark(survey, block.element, survey.beliefCore, row);
  describeLandmark(survey, block.element, survey.headlinePlace, row);
  for (
    let level = 0, group = block.group;
    level < 3;
    level++, group = survey.outline.groups[group]
  ) {
    describeGroup(survey, group, row);
  }
  describeBody(survey, body, block, index, row);
  describePage(survey, row);
}

function describeText(block: Block, row: FeatureRow): void {
  const { length, sampled } = block;
  row.add("length", size(length));
  row.add("share in links", share(block.linkedLength, length));
  row.add("links", block.links);
  row.add("share in bold", share(block.strongLength, length));
  row.add("share in code", share(block.codeLength, length));
  row.add("words on the topic", 255 * shareOnTopic(block));
  row.add("commas", block.commas);
  row.add("stops", block.stops);
  row.add("share of digits", 255 * (block.digits / sampled));
  row.add("share of capitals", 255 * (block.capitals / sampled));
  row.add("share of symbols", 255 * (block.symbols / sampled));
  row.add("last character", block.ending);
  row.add("follows a line break", flag(block.followsBreak));
  row.add("likeness to the title", 255 * likenessToTitle(block));
  row.add("earlier copies", block.earlierCopies);
  row.add("copies", block.copies);
}

function describeRoles(roles: number, row: FeatureRow): void {
  row.add(
    "rank as a heading",
    flag(roles & Role.HEADING) + flag(roles & Role.H2) + 2 * flag(roles & Role.H1),
  );
  row.add("in a term", flag(roles & Role.TERM));
  row.add("in a paragraph", flag(roles & Role.PARAGRAPH));
  row.add("in a list item", flag(roles & Role.ITEM));
  row.add("in a cell", flag(roles & Role.CELL));
  row.add("in code", flag(roles & Role.CODE));
  row.add("in a quote", flag(roles & Role.QUOTE));
  row.add("in a figure", flag(roles & Role.FIGURE));
  row.add("in a control", flag(roles & Role.CONTROL));
  row.add("in italics", flag(roles & Role.EMPHASIS));
  row.add("in a time or small print", flag(roles & (Role.TIME | Role.SMALL)));
  row.add("in an article", flag(roles & Role.ARTICLE));
  row.add("in main", flag(roles & Role.MAIN));
  row.add(
    "in a margin",
    flag(roles & (Role.NAVIGATION | Role.ASIDE | Role.FOOTER | Role.NOSCRIPT)),
  );
  row.add("in a header", flag(roles & Role.HEADER));
  row.add("in a form", flag(roles & Role.FORM));
}

function describeClues(survey: Survey, { element }: Block, index: number, row: FeatureRow): void {
  const { far, near, text, total } = survey.scores;
  row.add("score of all clues", signed(total[index]));
  row.add("score of its words", signed(2 * text[index]));
  row.add("score of its ancestors", signed(far[element]));
  row.add("score of its near ancestors", signed(2 * near[element]));
  row.add("score of its worst ancestor", signed(2 * survey.scores.worst[element]));
  row.add("score of its best ancestor", signed(2 * survey.scores.best[element]));
}

function describePlace(survey: Survey, block: Block, index: number, row: FeatureRow): void {
  const { lengthBefore, proseBefore, beliefBefore, headline, outline: { page, blocks } } = survey;
  const count = blocks.length;
  row.add("share of text before it", share(lengthBefore[index], lengthBefore[count]));
  row.add("share of prose before it", share(proseBefore[index], proseBefore[count]));
  row.add("share of belief before it", share(beliefBefore[index], beliefBefore[count]));
  row.add(
    "share of belief after it",
    share(beliefBefore[count] - beliefBefore[index + 1], beliefBefore[count]),
  );
  const first = Math.max(0, index - 5);
  const end = Math.min(count, index + 6);
  row.add(
    "belief just before it",
    share(beliefBefore[index] - beliefBefore[first], lengthBefore[index] - lengthBefore[first]),
  );
  row.add(
    "belief just after it",
    share(beliefBefore[end] - beliefBefore[index + 1], lengthBefore[end] - lengthBefore[index + 1]),
  );
  row.add("prose just before it", size(proseBefore[index] - proseBefore[first]));
  row.add("prose just after it", size(proseBefore[end] - proseBefore[index + 1]));

  const from = Math.min(headline + 1, index);
  const to = Math.max(headline, index);
  const between = lengthBefore[to] - lengthBefore[from];
  row.add(
    "blocks after the headline",
    headline < 0 ? 0 : 128 + Math.sign(index - headline) * size(Math.abs(index - headline)),
  );
  row.add("prose since the headline", size(proseBefore[to] - proseBefore[from]));
  row.add(
    "doubted text since the headline",
    size(Math.max(0, between - beliefBefore[to] + beliefBefore[from])),
  );
  const { group } = block;
  const runs = page.runsEnd(group) - page.firstRun(group);
  row.add("position in its group", share(block.firstRun - page.firstRun(group), runs));
  row.add(
    "depth below its group",
    survey.outline.depth[block.element] - survey.outline.depth[group],
  );
  row.add("images in its element", survey.outline.imageCounts[block.element]);
}

function describeNeighbour(survey: Survey, index: number, other: number, row: FeatureRow): void {
  const { blocks } = survey.outline;
  const isThere = other >= 0 && other < blocks.length;
  const neighbour = blocks[isThere ? other : index];
  row.add("neighbour's length", isThere ? size(neighbour.length) : 0);
  row.add("neighbour's share in links", share(neighbour.linkedLength, neighbour.length));
  row.add("neighbour's chance", isThere ? 255 * survey.chance[other] : 0);
  row.add("neighbour is a heading", flag(neighbour.roles & Role.HEADING));
  row.add(
    "neighbour is in its group",
    flag(neighbour.group === blocks[index].group),
  );
}

function describePeers(survey: Survey, peers: Peers, first: number, row: FeatureRow): void {
  const count = peers.count[first];
  const length = peers.length[first];
  row.add("peers", size(count));
  row.add("peers' mean length", size(length / count));
  row.add("peers' share in links", share(peers.linkedLength[first], length));
  row.add("peers' share of the belief", share(peers.belief[first], survey.belief[0]));
}

function describeLandmark(
  survey: Survey,
  element: number,
  landmark: Landmark,
  row: FeatureRow,
): void {
  const meeting = landmark.meetingWith(element);
  const { scores: { far }, outline: { blockCounts, depth } } = survey;
  row.add("steps up from the landmark", depth[landmark.element] - depth[meeting]);
  row.add("steps down to it", depth[element] - depth[meeting]);
  row.add("is after the landmark", flag(element > landmark.element));
  row.add("score of the way down to it", signed(far[element] - far[meeting]));
  row.add("score against the landmark's", signed(far[element] - far[landmark.element]));
  row.add("common ancestor's share of the blocks", share(blockCounts[meeting], blockCounts[0]));
  row.add("common ancestor's share of the prose", share(survey.prose[meeting], survey.prose[0]));
  row.add(
    "landmark's share of that ancestor's belief",
    share(survey.belief[landmark.element], survey.belief[meeting]),
  );
}

function describeGroup(survey: Survey, group: number, row: FeatureRow): void {
  const length = survey.outline.length[group];
  const blocks = survey.outline.blockCounts[group];
  row.add("group's length", size(length));
  row.add("group's mean length", size(length / blocks));
  row.add("group's share in links", share(survey.outline.linkedLength[group], length));
  row.add("group's share of the prose", share(survey.prose[group], survey.prose[0]));
  row.add("group's share of the belief", share(survey.belief[group], survey.belief[0]));
  row.add("group's chance", share(survey.belief[group], length));
  row.add("group's topic", share(survey.topic[group], survey.prose[group]));
  row.add("group's headings", share(survey.outline.headings[group], blocks));
  row.add("group's images", share(survey.outline.imageCounts[group], 2 * blocks));
  row.add("group's controls", survey.outline.controls[group]);
  row.add("group's twins", survey.outline.twins[group]);
}

function describeBody(
  survey: Survey,
  body: Body,
  block: Block,
  index: number,
  row: FeatureRow,
): void {
  const { lengthBefore, beliefBefore, scores: { far } } = survey;
  const { first, end, place: { element } } = body;
  const length = survey.outline.length[element];
  const blocks = end - first;
  const isInside = first <= index && index < end;
  row.add("in the body", flag(isInside));
  row.add("in the body, by the fit of that", isInside ? 255 * body.fit : 0);
  row.add("best fit of an element around it", 255 * body.bestFits[block.element]);
  row.add(
    "text since the body's start",
    128 + Math.sign(index - first) * size(Math.abs(lengthBefore[index] - lengthBefore[first])),
  );
  row.add(
    "text until the body's end",
    128 + Math.sign(end - 1 - index) * size(Math.abs(lengthBefore[end] - lengthBefore[index + 1])),
  );
  row.add(
    "belief in the body before it",
    size(Math.max(0, beliefBefore[index] - beliefBefore[first])),
  );
  row.add(
    "belief in the body after it",
    size(Math.max(0, beliefBefore[end] - beliefBefore[index + 1])),
  );
  row.add("score of its worst ancestor in the body", signed(2 * body.worst[block.element]));
  row.add("body's fit", 255 * body.fit);
  row.add("body's score", signed(far[element]));
  row.add("body's length", size(length));
  row.add("body's share of the text", share(length, survey.outline.length[0]));
  row.add("body's chance", share(survey.belief[element], length));
  row.add("body's share in code", 2 * size(10_000 * survey.outline.codeLength[element] / length));
  row.add("body's terms", share(survey.outline.terms[element], blocks / 4));
  row.add("body's headings", survey.outline.headings[element]);
  row.add("body holds the headline", flag(first <= survey.headline && survey.headline < end));
}

function describePage(survey: Survey, row: FeatureRow): void {
  const { prose, belief, proseCore, beliefCore, headlinePlace } = survey;
  row.add(
    "page's markup for each letter",
    2 * size(survey.outline.page.shownStart / survey.outline.length[0]),
  );
  row.add("page's blocks", size(survey.outline.blocks.length));
  row.add("page's belief", size(belief[0]));
  row.add("page's share of prose", share(prose[0], survey.outline.length[0]));
  row.add("core's prose", size(prose[proseCore.element]));
  row.add("core's share of the prose", share(prose[proseCore.element], prose[0]));
  row.add("core's share of the belief", share(belief[beliefCore.element], belief[0]));
  row.add(
    "share of the belief around core and headline",
    share(belief[headlinePlace.meetingWith(beliefCore.element)], belief[0]),
  );
}
