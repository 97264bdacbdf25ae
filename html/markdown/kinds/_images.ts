import { Style } from "../../abi/_style.ts";
import { oneLine } from "../../document/_element_text.ts";
import { attributeOf, findWithin, tagOf } from "../../document/_relatives.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import { srcsetAddresses } from "../../url/_addresses.ts";
import { strip } from "../../url/_parse_url.ts";
import type { MarkdownWriter } from "../writer/_markdown_writer.ts";
import type { Handler, Rule } from "../writer/_rule.ts";

/** Scripts that load images late keep the real address in one of these. */
const LATE = [
  "data-src",
  "data-lazy-src",
  "data-original",
  "data-lazy",
  "data-lazyload",
  "data-actualsrc",
];
const SETS = ["data-srcset", "data-lazy-srcset", "srcset"];
const PLACEHOLDER =
  /(?:blank|spacer|transparent|loading|pixel|1x1)\.(?:gif|png|svg)|placeholder|lazy[^/]*$/i;

export const images: Rule = { tags: "img amp-img", serves: "markdown", start };

function start(writer: MarkdownWriter): Handler {
  const { page, inline } = writer;
  let last = { image: -1, url: "", alt: "", texts: -1, isSpare: false };
  return (image) => {
    if (writer.options.images === false || page.style(image) & Style.INVISIBLE) return "done";
    const url = addressesOf(page, image).map((it) => writer.addresses.clean(it)).find(Boolean);
    if (url === undefined || (isStandIn(page, image) && hasSpare(page, image))) return "done";
    const alt = oneLine((page.value(image, page.indexOfName("alt")) ?? "").trim());
    const isSpare = isInNoscript(page, image);
    // A page that loads an image late often has it again in `noscript`.
    const isRepeat = last.texts === writer.texts && isSpare !== last.isSpare &&
      (url === last.url || (alt === last.alt && areSideBySide(page, last.image, image)));
    last = { image, url, alt, texts: isRepeat ? -1 : writer.texts, isSpare };
    if (isRepeat) return "done";
    writer.addSpace();
    inline.add({ kind: "image", text: alt, url });
    writer.addSpace();
    return "done";
  };
}

/** The best comes first. */
function addressesOf(page: FlatDocument, image: number): string[] {
  const valueOf = (element: number, name: string): string =>
    strip(page.value(element, page.indexOfName(name)) ?? "");
  const source = valueOf(image, "src");
  const late = LATE.map((name) => valueOf(image, name)).filter((it) => /[./]|^\w$/.test(it));
  if (late.length === 0 && !isPlaceholder(source)) return [source];
  const picture = page.parent(image);
  const sources = tagOf(page, picture) === "picture"
    ? [findWithin(page, picture, (it) => tagOf(page, it) === "source")].filter((it) => it >= 0)
    : [];
  const sets = [image, ...sources].flatMap((element) => SETS.map((name) => valueOf(element, name)));
  const firsts = sets.map((set) => srcsetAddresses(set).next().value ?? "");
  return [...late, ...firsts, source].filter(Boolean);
}

function isPlaceholder(source: string): boolean {
  return source === "" || source.startsWith("data:") || PLACEHOLDER.test(source);
}

/** Its own address is only that of a blur or a blank. */
function isStandIn(page: FlatDocument, image: number): boolean {
  return !isInNoscript(page, image) && LATE.every((name) => attributeOf(page, image, name) === "");
}

function hasSpare(page: FlatDocument, image: number): boolean {
  const next = page.nextSibling(
    tagOf(page, page.parent(image)) === "picture" ? page.parent(image) : image,
  );
  if (tagOf(page, next) !== "noscript") return false;
  const spare = findWithin(page, next, (inner) => tagOf(page, inner) === "img");
  return spare >= 0 && attributeOf(page, spare, "alt") === attributeOf(page, image, "alt") &&
    attributeOf(page, spare, "width") !== "1" && !isPlaceholder(attributeOf(page, spare, "src"));
}

function isInNoscript(page: FlatDocument, image: number): boolean {
  const parent = page.parent(image);
  return [parent, page.parent(parent)].some((outer) => tagOf(page, outer) === "noscript");
}

function areSideBySide(page: FlatDocument, first: number, second: number): boolean {
  function outermost(element: number): number {
    while (/^(?:picture|noscript)$/.test(tagOf(page, page.parent(element)))) {
      element = page.parent(element);
    }
    return element;
  }
  return page.nextSibling(outermost(first)) === outermost(second);
}
