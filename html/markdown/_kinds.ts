/** The elements that have a form of their own in Markdown. The blocks come first. */

import { enumerate } from "../../internal/layout.ts";
import { type Classifier, classifier } from "../document/_kinds.ts";

const MEMBERS = {
  HEADING: "h1 h2 h3 h4 h5 h6",
  LIST: "dir menu ol ul",
  ITEM: "li",
  QUOTE: "blockquote",
  CODE_BLOCK: "listing plaintext pre xmp",
  TABLE: "table",
  CELL: "td th",
  RULE: "hr",
  BREAK: "br",
  LINK: "a",
  IMAGE: "img",
  CODE: "code kbd samp tt",
  STRONG: "b strong",
  EMPHASIS: "em i",
  STRIKE: "del s strike",
};

export const Kind = /* @__PURE__ */ enumerate(MEMBERS);
export const kindOf: Classifier = /* @__PURE__ */ classifier(MEMBERS, Kind);
