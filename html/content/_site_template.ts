/**
 * The menus, headers and footers that the pages of a site share. The model finds them on a few pages. On the
 * others they are then known by their shape, which is many times faster, and cannot lose an unusual body.
 */

import { attributeOf, classOf, tagOf } from "../document/_relatives.ts";
import type { ShownText } from "../document/_shown_text.ts";
import { type FlatDocument, nameIndex } from "../engine/_flat_document.ts";
import { ContentFilter } from "./_content_filter.ts";
import { chooseBlocks } from "./choose/_choose.ts";
import { shippedModel } from "./model/_shipped_model.ts";
import { Head } from "./outline/_head.ts";
import { Outline } from "./outline/_outline.ts";

const LINK = /* @__PURE__ */ nameIndex("a");
const NAMED_AS_MENU =
  /(?:^|[^a-z])(?:aside|banner|contentinfo|masthead|toc)(?![a-z])|nav|menu|side-?bar|header|footer|crumb/i;
/** A part of the template stands on this share of the sample, and on at least two pages. */
const LEAST_SHARE = 0.3;
/** In bytes. Anything longer must be mostly links. */
const LONGEST_PLAIN_PART = 2000;
const DEEPEST_PART = 12;

export class SiteTemplate {
  /** On how many pages of the sample the model has dropped each shape. */
  readonly #counts = new Map<string, number>();
  /** Only an element with one of these tags is worth a look at its shape. */
  readonly #tags = new Set<string>();
  #sampled = 0;
  #deepest = 0;

  learn(text: ShownText): void {
    const shapes = new Set<string>();
    this.#sampled++;
    visitDropped(text, (element, depth) => {
      const isMenu = looksLikeMenu(text, element);
      const shape = shapeOf(text, element, depth, isMenu);
      if (shape !== "") shapes.add(shape);
      if (this.#counts.has(shape)) {
        this.#tags.add(tagOf(text.page, element));
        this.#deepest = Math.max(this.#deepest, depth);
      }
      return isMenu;
    });
    for (const shape of shapes) this.#counts.set(shape, (this.#counts.get(shape) ?? 0) + 1);
  }

  /** The model is asked too with `asksModel`, and for a page that has no part of the template. */
  findMenus(text: ShownText, asksModel: boolean): number[] {
    const { page } = text;
    const least = Math.max(2, LEAST_SHARE * this.#sampled);
    const menus: number[] = [];
    visit(text, this.#deepest, (element, depth) => {
      if (!this.#tags.has(tagOf(page, element))) return false;
      const isKnown = (isMenu: boolean): boolean =>
        this.#counts.get(shapeOf(text, element, depth, isMenu))! >= least;
      const isPart = (isKnown(true) && looksLikeMenu(text, element)) || isKnown(false);
      if (isPart) menus.push(element);
      return isPart;
    });
    if (menus.length > 0 && !asksModel) return menus;
    visitDropped(text, (element) => looksLikeMenu(text, element) && menus.push(element) > 0);
    return menus;
  }
}

/** A visitor gives `true` to skip the element's descendants. */
type Visitor = (element: number, depth: number) => boolean;

/** Visits the elements that show text. */
function visit(text: ShownText, deepest: number, visitor: Visitor): void {
  const { page } = text;
  const ends: number[] = [];
  for (let element = 0; element < page.elementCount;) {
    while (ends.at(-1)! <= element) ends.pop();
    const end = page.end(element);
    const isDone = text.sizeOf(element) === 0 || visitor(element, ends.length);
    if (isDone || ends.length >= deepest) element = end;
    else {
      ends.push(end);
      element++;
    }
  }
}

/** Visits the elements in which the model finds no main content. */
function visitDropped(text: ShownText, visitor: Visitor): void {
  const { page } = text;
  const choice = chooseBlocks(new Outline(page, new Head(page)), shippedModel());
  if (choice.kept.length === 0) return;
  const filter = new ContentFilter(choice);
  visit(text, DEEPEST_PART, (element, depth) => {
    const isDropped = !filter.keepsText(element);
    // A link by itself may be a part of the body, such as a reference.
    return isDropped && (page.name(element) === LINK || visitor(element, depth));
  });
}

function looksLikeMenu(text: ShownText, element: number): boolean {
  const { page } = text;
  const size = text.sizeOf(element);
  const names = `${tagOf(page, element)} ${namesOf(page, element)}`;
  if (size <= LONGEST_PLAIN_PART && NAMED_AS_MENU.test(names)) return true;
  const end = page.end(element);
  let linked = 0;
  for (
    let link = element;
    (link = page.findElement(link, end, LINK)) < end;
    link = page.end(link)
  ) {
    linked += text.sizeOf(link);
  }
  return 2 * linked > size;
}

/** A menu may have other text on each page. Anything else is a part of the template only if its text repeats. */
function shapeOf(text: ShownText, element: number, depth: number, isMenu: boolean): string {
  const { page } = text;
  const tag = tagOf(page, element);
  const names = namesOf(page, element);
  if (isMenu && (names !== "" || NAMED_AS_MENU.test(tag))) return `${depth} ${tag} named ${names}`;
  if (text.sizeOf(element) > (isMenu ? Infinity : LONGEST_PLAIN_PART)) return "";
  return `${depth} ${tag} says ${text.textOf(element)}`;
}

function namesOf(page: FlatDocument, element: number): string {
  const [id, role] = ["id", "role"].map((name) => attributeOf(page, element, name));
  return `${id} ${classOf(page, element)} ${role}`.trim();
}
