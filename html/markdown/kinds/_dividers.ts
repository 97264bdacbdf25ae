import { classOf } from "../../document/_relatives.ts";
import { plainBlock } from "../syntax/_blocks.ts";
import type { Rule } from "../writer/_rule.ts";

export const dividers: Rule = {
  tags: "hr",
  serves: "markdown",
  start: (writer) => (element) => {
    const { page } = writer;
    const partsFootnotes = /footnote/i.test(
      classOf(page, element) + classOf(page, page.parent(element)),
    );
    if (writer.line === undefined && !partsFootnotes) writer.addBlock(plainBlock("---"));
    return "done";
  },
};
