import { readableText } from "../../document/_readable_text.ts";
import { tagOf } from "../../document/_relatives.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import { heading } from "../syntax/_blocks.ts";
import type { Place } from "../writer/_part.ts";
import type { Rule } from "../writer/_rule.ts";
import { anchorOf } from "./_anchors.ts";

const TAGS = "h1 h2 h3 h4 h5 h6";

/** Its anchor takes a search, and plain Markdown seldom needs it. */
class Section implements Place {
  readonly headings: Place["headings"];
  readonly #page: FlatDocument;
  readonly #heading: number;
  #anchor: string | null | undefined;

  constructor(page: FlatDocument, heading: number, headings: Place["headings"]) {
    this.headings = headings;
    this.#page = page;
    this.#heading = heading;
  }

  get anchor(): string | null {
    if (this.#anchor === undefined) this.#anchor = anchorOf(this.#page, this.#heading) ?? null;
    return this.#anchor;
  }
}

/** A heading starts a section. */
export const sections: Rule = {
  tags: TAGS,
  serves: "both",
  start: (writer) => (element) => {
    const { page } = writer;
    if (writer.asides > 0 || writer.role === "heading") return "pass";
    const text = readableText(page, element, writer.options.excluded);
    if (text === "") return "pass";
    const level = levelOf(tagOf(page, element));
    const outer = writer.place.headings.filter((other) => other.level < level);
    const { role } = writer;
    writer.endPart();
    writer.place = new Section(page, element, [...outer, { level, text }]);
    writer.role = "heading";
    writer.atEnd(element, () => {
      writer.endPart();
      writer.role = role;
    });
    return "pass";
  },
};

export const headings: Rule = {
  tags: TAGS,
  serves: "markdown",
  start: (writer) => (element) => {
    if (writer.asides > 0) writer.emphasize(element, "**");
    else if (writer.line === undefined) {
      const level = levelOf(tagOf(writer.page, element));
      writer.gather(element, "heading", (pieces) => writer.addBlock(heading(level, pieces)));
    }
    return "inside";
  },
};

function levelOf(tag: string): number {
  return Number(tag[1]);
}
