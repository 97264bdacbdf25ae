/** What the name of an element says about the text within it. */

import { bitFlags } from "../../../internal/layout.ts";
import { type Classifier, classifierOf, tableOfNames } from "../../document/_kinds.ts";

const MEMBERS = {
  LINK: "a",
  STRONG: "b strong",
  EMPHASIS: "em i cite",
  SMALL: "small sub sup",
  TIME: "time",
  CODE: "pre listing xmp plaintext",
  INLINE_CODE: "code kbd samp tt var",
  CONTROL: "button input label legend option select textarea",
  IMAGE: "img",
  BREAK: "br",
  HEADING: "h1 h2 h3 h4 h5 h6",
  H1: "h1",
  H2: "h2",
  PARAGRAPH: "p",
  LIST: "dl menu ol ul",
  ITEM: "dd dt li",
  TERM: "dt",
  TABLE: "table",
  CELL: "td th",
  QUOTE: "blockquote",
  FIGURE: "figure figcaption",
  CAPTION: "caption figcaption",
  ARTICLE: "article",
  MAIN: "main",
  NAVIGATION: "nav",
  ASIDE: "aside",
  HEADER: "header",
  FOOTER: "footer address",
  FORM: "form fieldset",
  NOSCRIPT: "noscript",
  DETAILS: "details summary",
};

export const Role = /* @__PURE__ */ bitFlags(MEMBERS);

/** The bits of `Role` that each known name has. */
export const ROLES_OF_NAMES: Int32Array = /* @__PURE__ */ tableOfNames(MEMBERS, Role);

export const rolesOf: Classifier = /* @__PURE__ */ classifierOf(ROLES_OF_NAMES);
