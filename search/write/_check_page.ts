import { checkInteger, wrongType } from "../../internal/checks.ts";
import { tooLarge } from "../../internal/errors.ts";
import { LONGEST_PAGE, LONGEST_SECTION_NAME } from "../format/_layout.ts";
import type { PageToIndex, Section } from "../write_index.ts";

/** A page with all its members, and with its sections in order. `size` counts its UTF-16 units. */
export interface CheckedPage extends Required<PageToIndex> {
  readonly size: number;
}

export function checkPage(page: PageToIndex): CheckedPage {
  const url = stringOf(page?.url, "the URL of a page");
  const title = stringOf(page.title ?? "", "the title of a page");
  const keywords = stringOf(page.keywords ?? "", "the keywords of a page");
  const text = stringOf(page.text, "the text of a page");
  const given = page.sections ?? [];
  if (!Array.isArray(given)) throw wrongType(given, "the sections of a page", "an array");
  const sections = given.map((section) => checkSection(section, text)).sort((a, b) =>
    a.offset - b.offset
  );
  const size = sections.reduce(
    (sum, { title, anchor }) => sum + title.length + anchor.length,
    url.length + title.length + keywords.length + text.length,
  );
  if (size > LONGEST_PAGE) {
    throw tooLarge(`Cannot index a page of ${size} characters: the limit is ${LONGEST_PAGE}`);
  }
  return { url, title, keywords, text, sections, size };
}

function checkSection(section: Section, text: string): Section {
  const title = stringOf(section?.title, "the title of a section");
  const anchor = stringOf(section.anchor, "the anchor of a section");
  checkInteger(section.offset, "the offset of a section", 0, text.length);
  if (title.length + anchor.length > LONGEST_SECTION_NAME) {
    throw tooLarge(
      `Cannot index a section whose title and anchor have over ${LONGEST_SECTION_NAME} characters`,
    );
  }
  // A snippet ends with its section, so that must not be within a character.
  const splitsPair = text.codePointAt(section.offset - 1)! > 0xffff;
  return { offset: section.offset + Number(splitsPair), title, anchor };
}

function stringOf(value: unknown, role: string): string {
  if (typeof value === "string") return value;
  throw wrongType(value, role, "a string");
}
