import { tagOf } from "../../document/_relatives.ts";
import type { Handler, Rule } from "../writer/_rule.ts";
import type { Writer } from "../writer/_writer.ts";
import { anchorOf } from "./_anchors.ts";

/** A term with an id starts a place of its own, which ends with its description. */
export const definitions: Rule = { tags: "dl dt dd", serves: "both", start };

/** A term is bold, and so is the label of a `details`. */
export const terms: Rule = {
  tags: "dt summary",
  serves: "markdown",
  start: (writer) => (element) => {
    writer.emphasize(element, "**");
    return "inside";
  },
};

function start(writer: Writer): Handler {
  const { page } = writer;
  let placeOfList = writer.place;

  function enterList(element: number): void {
    const outer = placeOfList;
    const own = placeOfList = writer.place;
    writer.atEnd(element, () => {
      writer.endPart();
      if (writer.place.headings === own.headings) writer.place = own;
      placeOfList = outer;
    });
  }

  function enterTerm(element: number): void {
    const { headings } = writer.place;
    const anchor = anchorOf(page, element);
    // Several terms in a row share their description.
    const isFirst = tagOf(page, page.previousSibling(element)) !== "dt";
    const isInList = headings === placeOfList.headings;
    if (isFirst && isInList) writer.place = placeOfList;
    if (anchor !== undefined && (isFirst || writer.place === placeOfList)) {
      writer.place = { headings, anchor };
    }
    writer.role = "term";
    writer.atEnd(element, () => {
      writer.endPart();
      writer.role = "body";
    });
  }

  function enterDescription(element: number): void {
    writer.depth++;
    writer.atEnd(element, () => {
      writer.endPart();
      writer.depth--;
    });
  }

  const handlers: Record<string, (element: number) => void> = {
    dl: enterList,
    dt: enterTerm,
    dd: enterDescription,
  };
  return (element) => {
    if (writer.asides > 0 || writer.role !== "body") return "pass";
    writer.endPart();
    handlers[tagOf(page, element)](element);
    return "pass";
  };
}
