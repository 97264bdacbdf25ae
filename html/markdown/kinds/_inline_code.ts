import type { Rule } from "../writer/_rule.ts";

/** Plain text needs it too, because a dollar sign in code starts no formula. */
export const inlineCode: Rule = {
  tags: "code kbd samp tt",
  serves: "both",
  start: (writer) => (element) => {
    if (writer.code >= 0) return "inside";
    writer.code = element;
    writer.atEnd(element, () => writer.code = -1);
    return "inside";
  },
};
