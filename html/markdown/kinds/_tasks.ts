import { attributeOf } from "../../document/_relatives.ts";
import type { Rule } from "../writer/_rule.ts";

/** A check box that opens a list item. */
export const tasks: Rule = {
  tags: "input",
  serves: "markdown",
  start: (writer) => (element) => {
    const { page, container, inline } = writer;
    const opensItem = container?.list !== undefined && container.firstBlock === undefined &&
      inline.isEmpty && writer.line === undefined;
    if (!opensItem || attributeOf(page, element, "type").toLowerCase() !== "checkbox") {
      return "pass";
    }
    const isDone = page.value(element, page.indexOfName("checked")) !== null;
    container.task = isDone ? "[x] " : "[ ] ";
    return "done";
  },
};
