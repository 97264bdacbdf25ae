/** What the kernel knows about a name. A name has two words of bits: its traits and its categories. */

import { bitFlags } from "../../internal/layout.ts";
import { ATTRIBUTES } from "./_attributes.ts";

/** The blocks whose start tag closes an open `p`. */
const BLOCKS = "address article aside blockquote body caption center col colgroup dd details " +
  "dialog dir div dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 " +
  "header hgroup hr html li listing main menu nav ol p plaintext pre search section summary " +
  "table tbody td tfoot th thead tr ul xmp";

const HEAD_CONTENT = "base basefont bgsound link meta noframes script style template title";
/** A browser draws something else in the place of their content. */
const REPLACED = "camera fencedframe geolocation meter microphone progress usermedia video";
const FORMATTING = "a b big code em font i nobr s small strike strong tt u";

/** The names that have each trait. The tokenizer, the layout and the rules read traits. */
export const TRAIT_MEMBERS = /* @__PURE__ */ (() => ({
  /** Every name has this one. */
  ANY: "",
  /** A callback has asked for this name, as an element or as an attribute. */
  ASKED_ELEMENT: "",
  ASKED_ATTRIBUTE: "",

  VOID: "area base basefont bgsound br col embed frame hr img input keygen link meta param " +
    "source track wbr",
  /** The standard's "Rendering" section makes it a block, a part of a table or a line break. */
  BREAKS_FLOW: `${BLOCKS} br legend optgroup option`,
  HOLDS_RAW_TEXT: "iframe noembed noframes plaintext script style textarea title xmp",
  FOREIGN_ROOT: "math svg",
  TABLE_PART: "caption col colgroup tbody td tfoot th thead tr",
  /** `ATTRIBUTES.nesting` matters on these. */
  READS_ATTRIBUTES: "annotation-xml font template",

  PREFORMATTED: "listing plaintext pre xmp",
  MAY_HIDE: "script style template title",
  SEPARATES_WORDS: "annotation annotation-xml button image img input option select svg text " +
    "textarea",
  /** A browser's own style sheet hides it, or some of its content. */
  HAS_DEFAULT_STYLE: `${REPLACED} audio datalist dialog listing option plaintext pre rp rt ` +
    "select template textarea xmp",
  /** It is laid out as one box within a line. */
  ATOMIC: `${REPLACED} button embed iframe img input select svg textarea`,

  HOLDS_LINK: "a area base embed frame iframe link meta template",
  HOLDS_RESOURCE: "audio image img object script source track use video",
  BOUNDS_ANCHOR: "a table td th tr",
  HOLDS_METADATA: "html link meta script",
  LINK_DETAIL: ATTRIBUTES.linkDetails,
  METADATA_DETAIL: ATTRIBUTES.metadata,
}))();

/** The names that are in each category. Tree construction reads categories. */
export const CATEGORY_MEMBERS = /* @__PURE__ */ (() => ({
  /** The start tags that end `svg` and `math`: "The rules for parsing tokens in foreign content". */
  BREAKS_OUT: "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head " +
    "hr i img li listing menu meta nobr ol p pre ruby s small span strike strong sub sup table " +
    "tt u ul var",
  SVG_INTEGRATION_POINT: "desc foreignobject title",
  MATH_INTEGRATION_POINT: "mi mn mo ms mtext",
  DOCUMENT_PART: "body frameset head html",
  HEADING: "h1 h2 h3 h4 h5 h6",
  TABLE_SECTION: "tbody tfoot thead",
  /** Text and other elements are not its children. A browser moves them in front of the table. */
  HOLDS_CELLS: "colgroup table tbody tfoot thead tr",
  STAYS_IN_TABLE: "caption col colgroup form script style tbody td template tfoot th thead tr",
  HEAD_CONTENT,
  HEAD_NOSCRIPT_CONTENT: "basefont bgsound link meta noframes style",
  CLOSES_PARAGRAPH: BLOCKS,
  CLOSES_SIBLING: "a dd dt h1 h2 h3 h4 h5 h6 li option",
  /** These three are the standard's categories. */
  SPECIAL: `${BLOCKS} applet button iframe marquee noembed noframes noscript object script ` +
    "select style template textarea title",
  FORMATTING,
  BOUNDS_SCOPE: "applet caption marquee object select table td template th",
  /** Formatting elements outside it are not opened again within it. */
  BOUNDS_FORMATTING: "applet caption marquee object td template th",
  /** Its start tag does not open formatting elements again. */
  LEAVES_FORMATTING_CLOSED: `${BLOCKS.replace(" xmp", "")} ${HEAD_CONTENT} head iframe noembed ` +
    "param rb rp rt rtc source textarea track",
  /** A browser implies its end tag before some others. */
  ENDS_BY_ITSELF: "dd dt li optgroup option p rb rp rt rtc",
  /** Its start tag can close an element, or is not always pushed. */
  HAS_START_RULE: `${BLOCKS} a button head input nobr optgroup option rb rp rt rtc select`,
  /** Its end tag does more, or less, than close it. */
  HAS_END_RULE: `${FORMATTING} body form head html`,
  /** A keyword that is a valid `display` in a style. */
  DISPLAY_VALUE: "block contents flex flow-root grid inline inline-block inline-flex inline-grid " +
    "inline-table list-item none -webkit-box -webkit-flex table table-cell table-row",
}))();

export const Trait = /* @__PURE__ */ bitFlags(TRAIT_MEMBERS);
export const Category = /* @__PURE__ */ bitFlags(CATEGORY_MEMBERS);
