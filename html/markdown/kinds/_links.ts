import { nameIndex } from "../../engine/_flat_document.ts";
import type { Rule } from "../writer/_rule.ts";

/** Each use of a link repeats its URL. */
const MOST_USES = 16;
const HREF = /* @__PURE__ */ nameIndex("href");

export const links: Rule = {
  tags: "a",
  serves: "markdown",
  start: (writer) => (element) => {
    if (writer.options.links === false) return "inside";
    const href = writer.page.value(element, HREF);
    // Some generators make each heading a link to itself.
    const leadsHere = writer.role !== "body" && href?.[0] === "#" &&
      href === `#${writer.place.anchor}`;
    const url = leadsHere ? undefined : writer.addresses.clean(href);
    if (url !== undefined) writer.mark(element, { opener: "[", url, usesLeft: MOST_USES });
    return "inside";
  },
};
