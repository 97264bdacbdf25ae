import type { Rule } from "../writer/_rule.ts";

export const quotes: Rule = {
  tags: "blockquote",
  serves: "markdown",
  start: (writer) => (element) => {
    if (writer.line === undefined) writer.contain(element);
    return "inside";
  },
};
