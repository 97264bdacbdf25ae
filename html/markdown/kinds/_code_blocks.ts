import { breaksLine } from "../../document/_kinds.ts";
import { attributeOf, classOf, fills, findWithin, tagOf } from "../../document/_relatives.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import type { Rule } from "../writer/_rule.ts";
import { languageOf } from "./_code_language.ts";
import { codeTextOf, hasOnlyNumbers, Label, labelsOf } from "./_code_text.ts";

const PREFORMATTED = /^(?:pre|listing|plaintext|xmp)$/;
/** The last declaration counts. `pre-wrap` is for prose too. */
const KEEPS_SPACES = /white-space\s*:\s*pre\s*(?:!important\s*)?(?:;(?!.*white-space)|$)/is;
const CLASS_OF_BLOCK = /(?:^|\s)(?:block|hljs|language-\S+|whitespace-pre)(?!\S)/;

export const codeBlocks: Rule = {
  tags: "pre listing plaintext xmp table code",
  classes: "fragment cm-content ltx_listing w3-code",
  attributes: "style",
  serves: "both",
  start: (writer) => (element) => {
    const { page } = writer;
    if (!isCode(page, element) || (writer.code >= 0 && tagOf(page, element) === "code")) {
      return "pass";
    }
    const code = codeTextOf(page, element, writer.options.excluded);
    if (code !== "") writer.addCode(code, languageOf(page, element));
    return "done";
  },
};

function isCode(page: FlatDocument, element: number): boolean {
  const tag = tagOf(page, element);
  if (PREFORMATTED.test(tag)) return true;
  if (tag === "table") return isNumberedCode(page, element);
  if (KEEPS_SPACES.test(attributeOf(page, element, "style"))) {
    if (tag === "code") return page.innerSource(element).includes("\n");
    return breaksLine(page, element) && !/^(?:t[dhr]|h[1-6]|li|body|br)$/.test(tag);
  }
  if (tag === "code") return isBlockOfCode(page, element);
  if (/w3-code/.test(classOf(page, element))) return true;
  // Doxygen, CodeMirror and LaTeXML have an element for each line, and no `pre`.
  const first = page.firstChild(element);
  return first >= 0 && /fragment|cm-content|ltx_listing/.test(classOf(page, element)) &&
    (labelsOf(page, first) & Label.LINE) !== 0;
}

/** A `code` of several lines, which a style sheet or a `br` lays out as a block. */
function isBlockOfCode(page: FlatDocument, code: number): boolean {
  const parent = page.parent(code);
  if (CLASS_OF_BLOCK.test(classOf(page, code)) && tagOf(page, parent) !== "p") {
    return page.innerSource(code).trim().includes("\n");
  }
  return page.firstChild(code) >= 0 && /^(?:div|p)$/.test(tagOf(page, parent)) &&
    findWithin(page, code, (inner) => tagOf(page, inner) === "br") >= 0 &&
    fills(page, parent, code);
}

/** A table whose first column has the numbers of the lines, in one row or in a row for each line. */
function isNumberedCode(page: FlatDocument, table: number): boolean {
  const numbers = findWithin(page, table, (inner) => /^t[dh]$/.test(tagOf(page, inner)));
  const code = numbers < 0 ? -1 : page.nextSibling(numbers);
  if (code < 0 || tagOf(page, numbers) === "th" || page.nextSibling(code) >= 0) return false;
  if (!hasOnlyNumbers(page, numbers)) return false;
  if (labelsOf(page, numbers) & Label.NUMBERS || labelsOf(page, code) & Label.CODE) return true;
  const hasPre = (cell: number): boolean =>
    findWithin(page, cell, (it) => tagOf(page, it) === "pre") >= 0;
  return hasPre(numbers) && hasPre(code);
}
