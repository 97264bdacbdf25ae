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

// Each list below has a space after every name.

export const VOID_NAMES =
  "area base basefont bgsound br col embed frame hr img input keygen link meta param " +
  "source track wbr ";

/** What the standard's "Rendering" section lays out as a block, a part of a table or a line break. */
export const FLOW_BREAKING_NAMES =
  "address article aside blockquote body br caption center col colgroup dd details " +
  "dialog dir div dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 " +
  "h4 h5 h6 header hgroup hr html legend li listing main menu nav ol optgroup option p " +
  "plaintext pre search section summary table tbody td tfoot th thead tr ul xmp ";

/** The start tags that end `svg` and `math`: "The rules for parsing tokens in foreign content". */
export const BREAKOUT_NAMES =
  "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr " +
  "i img li listing menu meta nobr ol p pre ruby s small span strike strong sub sup " +
  "table tt u ul var ";

/** The parts of a table. Their tags mean nothing outside one, and reach through `svg` within one. */
export const TABLE_PART_NAMES = "caption col colgroup tbody td tfoot th thead tr ";

/** Whether one of these lists has `name`. */
export function isListed(name: string, list: string): boolean {
  return ` ${list}`.includes(` ${name} `);
}
