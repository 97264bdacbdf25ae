import * as At from "../kernel/_memory_map.ts";
import * as Trait from "./_traits.ts";

/**
 * The elements of the HTML standard, obsolete ones included.
 * @internal
 */
// deno-fmt-ignore
export const ELEMENT_NAMES = [
  "a", "abbr", "acronym", "address", "applet", "area", "article", "aside", "audio", "b", "base",
  "basefont", "bdi", "bdo", "bgsound", "big", "blink", "blockquote", "body", "br", "button",
  "canvas", "caption", "center", "cite", "code", "col", "colgroup", "data", "datalist", "dd",
  "del", "details", "dfn", "dialog", "dir", "div", "dl", "dt", "em", "embed", "fieldset",
  "figcaption", "figure", "font", "footer", "form", "frame", "frameset", "h1", "h2", "h3", "h4",
  "h5", "h6", "head", "header", "hgroup", "hr", "html", "i", "iframe", "img", "input", "ins",
  "isindex", "kbd", "keygen", "label", "legend", "li", "link", "listing", "main", "map", "mark",
  "marquee", "math", "menu", "menuitem", "meta", "meter", "multicol", "nav", "nextid", "nobr",
  "noembed", "noframes", "noscript", "object", "ol", "optgroup", "option", "output", "p", "param",
  "picture", "plaintext", "pre", "progress", "q", "rb", "rp", "rt", "rtc", "ruby", "s", "samp",
  "script", "search", "section", "select", "selectedcontent", "slot", "small", "source", "spacer",
  "span", "strike", "strong", "style", "sub", "summary", "sup", "svg", "table", "tbody", "td",
  "template", "textarea", "tfoot", "th", "thead", "time", "title", "tr", "track", "tt", "u", "ul",
  "var", "video", "wbr", "xmp",
] as const;

/**
 * The name of a known element.
 * @internal
 */
export type ElementName = (typeof ELEMENT_NAMES)[number];

/** The names of `svg` and `math` that rules mention, and common attributes and their keywords. */
const OTHER_NAMES =
  "annotation annotation-xml desc foreignobject image malignmark metadata mglyph " +
  "mi mn mo mphantom ms mtext text use " +
  "action align alt async border charset class color content display encoding face for height " +
  "hidden href http-equiv id itemprop lang media name onclick open popover poster property rel " +
  "role shadowrootmode size src srcset tabindex target type value visibility width xlink:href " +
  "aria-hidden aria-label " +
  "closed collapse doctype important inherit initial location refresh robots unset visible " +
  "text/html application/ld+json application/xhtml+xml " +
  // The values of `display` must stay together, from `block` to `table-row`.
  "block contents flex flow-root grid inline inline-block inline-flex inline-grid inline-table " +
  "list-item none -webkit-box -webkit-flex table-cell table-row";

/** The names that the kernel knows. `_name_ids.ts` is generated from this list. */
export const KNOWN_NAMES: readonly string[] = /* @__PURE__ */ (() => [
  ...ELEMENT_NAMES,
  ...OTHER_NAMES.split(" "),
])();

const IDS =
  /* @__PURE__ */ (() =>
    new Map(KNOWN_NAMES.map((name, index) => [name, At.KNOWN_NAMES + index * At.NAME_SIZE])))();

/** The kernel's id of a known name in lower case. */
export function idOfName(name: string): number | undefined {
  return IDS.get(name);
}

/** The blocks whose start tag closes an open `p`. */
const BLOCKS = "address article aside blockquote body caption center col colgroup dd details " +
  "dialog dir div dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 " +
  "header hgroup hr html li listing main menu nav ol p plaintext pre search section summary " +
  "table tbody td tfoot th thead tr ul xmp";

function listTraits(): [trait: number, names: string][] {
  return [
    [
      Trait.VOID,
      "area base basefont bgsound br col embed frame hr img input keygen link meta param source " +
      "track wbr",
    ],
    // What the standard's "Rendering" section lays out as a block, a part of a table or a line break.
    [Trait.BREAKS_FLOW, `${BLOCKS} br legend optgroup option`],
    [Trait.RCDATA, "textarea title"],
    [Trait.RAWTEXT, "iframe noembed noframes style xmp"],
    [Trait.SCRIPT_DATA, "script"],
    [Trait.PLAINTEXT, "plaintext"],
    [Trait.FOREIGN_ROOT, "math svg"],
    // The start tags that end `svg` and `math`: "The rules for parsing tokens in foreign content".
    [
      Trait.BREAKS_OUT,
      "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img " +
      "li listing menu meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var",
    ],
    [Trait.SVG_INTEGRATION_POINT, "desc foreignobject title"],
    [Trait.MATH_INTEGRATION_POINT, "mi mn mo ms mtext"],
    [Trait.TABLE_PART, "caption col colgroup tbody td tfoot th thead tr"],
    [Trait.DOCUMENT_PART, "body frameset head html"],
    [Trait.CLOSES_PARAGRAPH, BLOCKS],
    [Trait.CLOSES_SIBLING, "a dd dt h1 h2 h3 h4 h5 h6 li option"],
    [Trait.READS_ATTRIBUTES, "annotation-xml font template"],
    [Trait.PREFORMATTED, "listing plaintext pre xmp"],
    [Trait.MAY_HIDE, "script style template title"],
    [Trait.HOLDS_LINK, "a area base embed frame iframe link meta template"],
    [Trait.HOLDS_RESOURCE, "audio image img object script source track use video"],
    [Trait.BOUNDS_ANCHOR, "a table td th tr"],
    [Trait.HOLDS_METADATA, "html link meta script"],
    [
      Trait.SEPARATES_WORDS,
      "annotation annotation-xml button image img input option select svg text textarea",
    ],
    [
      Trait.SPECIAL,
      `${BLOCKS} applet button iframe marquee noembed noframes noscript object script select style ` +
      "template textarea title",
    ],
    [Trait.FORMATTING, "a b big code em font i nobr s small strike strong tt u"],
    [Trait.BOUNDS_SCOPE, "applet caption marquee object select table td template th"],
    [Trait.ENDS_BY_ITSELF, "dd dt li optgroup option p rb rp rt rtc"],
    [
      Trait.HAS_START_RULE,
      `${BLOCKS} a button head input nobr optgroup option rb rp rt rtc select`,
    ],
    [
      Trait.HAS_DEFAULT_STYLE,
      "audio datalist dialog listing meter option plaintext pre progress rp rt select textarea " +
      "video xmp",
    ],
    [Trait.ATOMIC, "button embed iframe img input meter progress select svg textarea video"],
  ];
}

const TRAITS = /* @__PURE__ */ (() => {
  const traits = new Map<string, number>();
  for (const [trait, names] of listTraits()) {
    for (const name of names.split(" ")) traits.set(name, (traits.get(name) ?? 0) | trait);
  }
  return traits;
})();

/** The traits of any name in lower case. */
export function traitsOfName(name: string): number {
  return Trait.ANY | (TRAITS.get(name) ?? 0);
}
