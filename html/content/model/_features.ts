/** The features of a block. Training and use both call this code, so a change of it needs a new model. */

import { Role } from "../abi/_roles.ts";
import type { PeerColumns } from "../outline/_columns.ts";
import type { Body } from "./_body.ts";
import { type FeatureRow, flag, share, signed, size } from "./_feature_row.ts";
import type { Landmark } from "./_landmark.ts";
import type { Survey } from "./_survey.ts";

export function describeBlock(body: Body, block: number, row: FeatureRow): void {
  const { survey } = body;
  const { elements, blocks } = survey;
  const group = blocks.group[block];
  row.length = 0;
  row.addPart(describeText, survey, block);
  row.addPart(describeRoles, survey, blocks.roles[block]);
  row.addPart(describeClues, survey, block);
  row.addPart(describePlace, survey, block);
  row.addPart(describeNeighbours, survey, block);
  row.addPart(describeNamePeers, survey, blocks.firstNamePeer[block]);
  row.addPart(describeClassPeers, survey, blocks.firstClassPeer[block]);
  row.addPart(describeLandmarks, body, blocks.element[block]);
  row.addPart(describeGroup, survey, group);
  row.addPart(describeGroup, survey, elements.group[group]);
  row.addPart(describeGroup, survey, elements.group[elements.group[group]]);
  row.addPart(describePlaceInBody, body, block);
  row.addPart(describeBody, body, body.place.element);
  row.addPart(describePage, survey, 0);
}

function describeText({ blocks }: Survey, block: number, row: FeatureRow): void {
  const length = blocks.textLength[block];
  const sampled = blocks.sampled[block];
  row.add("length", size(length));
  row.add("share in links", share(blocks.linkedLength[block], length));
  row.add("links", blocks.links[block]);
  row.add("share in bold", share(blocks.strongLength[block], length));
  row.add("share in code", share(blocks.codeLength[block], length));
  row.add("words on the topic", 255 * blocks.shareOnTopic[block]);
  row.add("commas", blocks.commas[block]);
  row.add("stops", blocks.stops[block]);
  row.add("share of digits", 255 * (blocks.digits[block] / sampled));
  row.add("share of capitals", 255 * (blocks.capitals[block] / sampled));
  row.add("share of symbols", 255 * (blocks.symbols[block] / sampled));
  row.add("last character", blocks.ending[block]);
  row.add("follows a line break", blocks.followsBreak[block]);
  row.add("likeness to the title", 255 * blocks.likenessToTitle[block]);
  row.add("earlier copies", blocks.earlierCopies[block]);
  row.add("copies", blocks.copies[block]);
}

function describeRoles(_: Survey, roles: number, row: FeatureRow): void {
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

function describeClues({ elements, blocks }: Survey, block: number, row: FeatureRow): void {
  const element = blocks.element[block];
  row.add("score of all clues", signed(blocks.score[block]));
  row.add("score of its words", signed(2 * blocks.wordScore[block]));
  row.add("score of its ancestors", signed(elements.farScore[element]));
  row.add("score of its near ancestors", signed(2 * elements.nearScore[element]));
  row.add("score of its worst ancestor", signed(2 * elements.worstScore[element]));
  row.add("score of its best ancestor", signed(2 * elements.bestScore[element]));
}

function describePlace(survey: Survey, block: number, row: FeatureRow): void {
  const { page, elements, blocks, headline, outline: { blockCount: count } } = survey;
  const { lengthBefore, proseBefore, beliefBefore } = blocks;
  const length = lengthBefore[block];
  const prose = proseBefore[block];
  const belief = beliefBefore[block];
  const beliefUpToNext = beliefBefore[block + 1];
  row.add("share of text before it", share(length, lengthBefore[count]));
  row.add("share of prose before it", share(prose, proseBefore[count]));
  row.add("share of belief before it", share(belief, beliefBefore[count]));
  row.add(
    "share of belief after it",
    share(beliefBefore[count] - beliefUpToNext, beliefBefore[count]),
  );

  const first = Math.max(0, block - 5);
  const end = Math.min(count, block + 6);
  row.add(
    "belief just before it",
    share(belief - beliefBefore[first], length - lengthBefore[first]),
  );
  row.add(
    "belief just after it",
    share(beliefBefore[end] - beliefUpToNext, lengthBefore[end] - lengthBefore[block + 1]),
  );
  row.add("prose just before it", size(prose - proseBefore[first]));
  row.add("prose just after it", size(proseBefore[end] - proseBefore[block + 1]));

  const from = Math.min(headline + 1, block);
  const to = Math.max(headline, block);
  const between = lengthBefore[to] - lengthBefore[from];
  row.add(
    "blocks after the headline",
    headline < 0 ? 0 : 128 + Math.sign(block - headline) * size(Math.abs(block - headline)),
  );
  row.add("prose since the headline", size(proseBefore[to] - proseBefore[from]));
  row.add(
    "doubted text since the headline",
    size(Math.max(0, between - beliefBefore[to] + beliefBefore[from])),
  );

  const element = blocks.element[block];
  const group = blocks.group[block];
  const firstRun = page.firstRun(group);
  row.add(
    "position in its group",
    share(blocks.firstRun[block] - firstRun, page.runsEnd(group) - firstRun),
  );
  row.add("depth below its group", elements.depth[element] - elements.depth[group]);
  row.add("images in its element", elements.imageCount[element]);
}

function describeNeighbours({ blocks, outline }: Survey, block: number, row: FeatureRow): void {
  for (let other = block - 1; other <= block + 1; other += 2) {
    const isThere = other >= 0 && other < outline.blockCount;
    const neighbour = isThere ? other : block;
    const length = blocks.textLength[neighbour];
    row.add("neighbour's length", flag(isThere) * size(length));
    row.add("neighbour's share in links", share(blocks.linkedLength[neighbour], length));
    row.add("neighbour's chance", flag(isThere) * 255 * blocks.clueChance[neighbour]);
    row.add("neighbour is a heading", flag(blocks.roles[neighbour] & Role.HEADING));
    row.add("neighbour is in its group", flag(blocks.group[neighbour] === blocks.group[block]));
  }
}

function describeNamePeers(survey: Survey, first: number, row: FeatureRow): void {
  describePeers(survey, survey.blocks.namePeers, first, row);
}

function describeClassPeers(survey: Survey, first: number, row: FeatureRow): void {
  describePeers(survey, survey.blocks.classPeers, first, row);
}

function describePeers(survey: Survey, peers: PeerColumns, first: number, row: FeatureRow): void {
  const count = peers.count[first];
  const length = peers.textLength[first];
  row.add("peers", size(count));
  row.add("peers' mean length", size(length / count));
  row.add("peers' share in links", share(peers.linkedLength[first], length));
  row.add("peers' share of the belief", share(peers.belief[first], survey.elements.belief[0]));
}

function describeLandmarks({ survey, place }: Body, element: number, row: FeatureRow): void {
  describeLandmark(survey, element, place, row);
  describeLandmark(survey, element, survey.beliefCore, row);
  describeLandmark(survey, element, survey.headlinePlace, row);
}

function describeLandmark(
  { elements }: Survey,
  element: number,
  landmark: Landmark,
  row: FeatureRow,
): void {
  const { farScore, blockCount, depth, prose, belief } = elements;
  const meeting = landmark.meetingWith(element);
  row.add("steps up from the landmark", depth[landmark.element] - depth[meeting]);
  row.add("steps down to it", depth[element] - depth[meeting]);
  row.add("is after the landmark", flag(element > landmark.element));
  row.add("score of the way down to it", signed(farScore[element] - farScore[meeting]));
  row.add("score against the landmark's", signed(farScore[element] - farScore[landmark.element]));
  row.add("common ancestor's share of the blocks", share(blockCount[meeting], blockCount[0]));
  row.add("common ancestor's share of the prose", share(prose[meeting], prose[0]));
  row.add(
    "landmark's share of that ancestor's belief",
    share(belief[landmark.element], belief[meeting]),
  );
}

function describeGroup({ elements }: Survey, group: number, row: FeatureRow): void {
  const { prose, belief } = elements;
  const length = elements.textLength[group];
  const blocks = elements.blockCount[group];
  row.add("group's length", size(length));
  row.add("group's mean length", size(length / blocks));
  row.add("group's share in links", share(elements.linkedLength[group], length));
  row.add("group's share of the prose", share(prose[group], prose[0]));
  row.add("group's share of the belief", share(belief[group], belief[0]));
  row.add("group's chance", share(belief[group], length));
  row.add("group's topic", share(elements.topic[group], prose[group]));
  row.add("group's headings", share(elements.headings[group], blocks));
  row.add("group's images", share(elements.imageCount[group], 2 * blocks));
  row.add("group's controls", elements.controls[group]);
  row.add("group's twins", elements.twins[group]);
}

function describePlaceInBody(body: Body, block: number, row: FeatureRow): void {
  const { first, end, survey: { elements, blocks } } = body;
  const { lengthBefore, beliefBefore } = blocks;
  const element = blocks.element[block];
  const isInside = flag(first <= block && block < end);
  row.add("in the body", isInside);
  row.add("in the body, by the fit of that", isInside * 255 * body.fit);
  row.add("best fit of an element around it", 255 * elements.bestFit[element]);
  row.add(
    "text since the body's start",
    128 + Math.sign(block - first) * size(Math.abs(lengthBefore[block] - lengthBefore[first])),
  );
  row.add(
    "text until the body's end",
    128 + Math.sign(end - 1 - block) * size(Math.abs(lengthBefore[end] - lengthBefore[block + 1])),
  );
  row.add(
    "belief in the body before it",
    size(Math.max(0, beliefBefore[block] - beliefBefore[first])),
  );
  row.add(
    "belief in the body after it",
    size(Math.max(0, beliefBefore[end] - beliefBefore[block + 1])),
  );
  row.add("score of its worst ancestor in the body", signed(2 * elements.worstInBody[element]));
}

function describeBody({ survey, first, end, fit }: Body, element: number, row: FeatureRow): void {
  const { elements, headline } = survey;
  const length = elements.textLength[element];
  row.add("body's fit", 255 * fit);
  row.add("body's score", signed(elements.farScore[element]));
  row.add("body's length", size(length));
  row.add("body's share of the text", share(length, elements.textLength[0]));
  row.add("body's chance", share(elements.belief[element], length));
  row.add("body's share in code", 2 * size(10_000 * elements.codeLength[element] / length));
  row.add("body's terms", share(elements.terms[element], (end - first) / 4));
  row.add("body's headings", elements.headings[element]);
  row.add("body holds the headline", flag(first <= headline && headline < end));
}

function describePage(survey: Survey, root: number, row: FeatureRow): void {
  const { proseCore, beliefCore, headlinePlace, elements: { textLength, prose, belief } } = survey;
  row.add("page's markup for each letter", 2 * size(survey.page.shownStart / textLength[root]));
  row.add("page's blocks", size(survey.outline.blockCount));
  row.add("page's belief", size(belief[root]));
  row.add("page's share of prose", share(prose[root], textLength[root]));
  row.add("core's prose", size(prose[proseCore.element]));
  row.add("core's share of the prose", share(prose[proseCore.element], prose[root]));
  row.add("core's share of the belief", share(belief[beliefCore.element], belief[root]));
  row.add(
    "share of the belief around core and headline",
    share(belief[headlinePlace.meetingWith(beliefCore.element)], belief[root]),
  );
}
