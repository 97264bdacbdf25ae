import { attributeOf, tagOf } from "../../document/_relatives.ts";
import type { Rule } from "../writer/_rule.ts";

/** Google Docs puts a whole document into a `b` that is not bold. */
const NOT_BOLD = /font-weight\s*:\s*(?:normal|lighter|[1-4]00)/i;
const NOT_ITALIC = /font-style\s*:\s*normal/i;

const FORMS: Record<string, [opener: "*" | "**" | "~~", undoneBy?: RegExp]> = {
  b: ["**", NOT_BOLD],
  strong: ["**", NOT_BOLD],
  i: ["*", NOT_ITALIC],
  em: ["*", NOT_ITALIC],
  del: ["~~"],
  s: ["~~"],
  strike: ["~~"],
};

export const emphasis: Rule = {
  tags: "b strong i em del s strike",
  serves: "markdown",
  start: (writer) => (element) => {
    const [opener, undoneBy] = FORMS[tagOf(writer.page, element)];
    if (!undoneBy?.test(attributeOf(writer.page, element, "style"))) {
      writer.emphasize(element, opener);
    }
    return "inside";
  },
};
