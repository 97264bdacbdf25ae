/** The images that are no content wherever they stand: icons, logos, adverts and counters of visits. */

import { attributeOf, classOf, tagOf } from "../document/_relatives.ts";
import type { FlatDocument } from "../engine/_flat_document.ts";

/** An image with a smaller side is an icon. */
const SMALLEST_IMAGE = 50;
const LARGE_IMAGE = 400;
const ORNAMENT =
  /(?:^|[^a-z])(?:avatar|gravatar|icons?|logo|pixel|spacer|badge|button|emoji|spinner)(?![a-z])/i;
const FILLER = /\/(?:blank|clear|loader|loading|meter|spacer|trans(?:parent)?|wait|__utm)\.gif/i;
const LOGO_WITH_SIZE = /logo[-_]?\d+x\d/i;
/** A server of adverts is told the size of the space. */
const ADVERT = /doubleclick\.net\/|[;?&]sz=\d+x\d/;
const PICTURE_FILE = /\.(?:avif|gif|jpe?g|png|svg|webp)\b/i;
const OFF_SCREEN = /\b(?:left|top) ?: ?-\d/i;

export function isOrnament(page: FlatDocument, image: number): boolean {
  const sideOf = (name: string): number =>
    Number(attributeOf(page, image, name).replace("px", "") || NaN);
  if (sideOf("width") < SMALLEST_IMAGE || sideOf("height") < SMALLEST_IMAGE) return true;
  // The `src` of an image that is loaded late is only a stand-in.
  const source = attributeOf(page, image, "data-src") || attributeOf(page, image, "src");
  if (ADVERT.test(source) || isCounter(page, image, source)) return true;
  if (sideOf("width") >= LARGE_IMAGE) return false;
  const name = source.startsWith("data:")
    ? ""
    : source.slice(source.lastIndexOf("/", source.lastIndexOf("/") - 1) + 1);
  const isFiller = FILLER.test(source) && attributeOf(page, image, "alt") === "";
  return isFiller || LOGO_WITH_SIZE.test(name) || ORNAMENT.test(`${classOf(page, image)} ${name}`);
}

/** A counter of visits has no description, no size and no file of a picture. It is kept out of sight. */
function isCounter(page: FlatDocument, image: number, source: string): boolean {
  const isDescribed = ["alt", "width", "srcset"].some((it) => attributeOf(page, image, it) !== "");
  if (isDescribed || PICTURE_FILE.test(source)) return false;
  return tagOf(page, page.parent(image)) === "noscript" ||
    OFF_SCREEN.test(attributeOf(page, image, "style"));
}
