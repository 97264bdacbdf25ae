import { isNoteBox, NOTE_CLASSES } from "../../document/_notes.ts";
import { classOf, findWithin, opens, shortTextOf, tagOf } from "../../document/_relatives.ts";
import type { MarkdownWriter } from "../writer/_markdown_writer.ts";
import type { Rule } from "../writer/_rule.ts";

const LABEL_CLASS = /title|heading|header|label/i;

/** A label such as "Tip" is no heading of a section. */
export const asides: Rule = {
  classes: NOTE_CLASSES,
  serves: "both",
  start: (writer) => (element) => {
    if (!isNoteBox(writer.page, element)) return "pass";
    writer.asides++;
    writer.atEnd(element, () => writer.asides--);
    return "pass";
  },
};

/** A note is a quote that starts with its label, in bold. */
export const notes: Rule = {
  classes: NOTE_CLASSES,
  serves: "markdown",
  start(writer) {
    let last = -1;
    return (element) => {
      const { page } = writer;
      if (writer.line !== undefined || !isNoteBox(page, element)) return "pass";
      const isWrapped = last >= 0 && element < page.end(last) && opens(page, last, element);
      last = element;
      emphasizeLabel(writer, element);
      if (!isWrapped && tagOf(page, element) !== "blockquote") writer.contain(element);
      return "pass";
    };
  },
};

function emphasizeLabel(writer: MarkdownWriter, note: number): void {
  const { page } = writer;
  const isLabel = (inner: number): boolean =>
    (LABEL_CLASS.test(classOf(page, inner)) || tagOf(page, inner) === "th") &&
    opens(page, note, inner) && Boolean(shortTextOf(page, inner));
  const label = findWithin(page, note, isLabel);
  if (label >= 0) writer.atStart(label, () => writer.emphasize(label, "**"));
}
