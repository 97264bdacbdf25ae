/** The text of a block of code, as it would be pasted: without line numbers, toolbars or doubled line ends. */

import { Style } from "../../abi/_style.ts";
import { breaksLine, isRendered } from "../../document/_kinds.ts";
import { classClassifier } from "../../document/_labels.ts";
import { attributeOf, findWithin, holds, shortTextOf, tagOf } from "../../document/_relatives.ts";
import { scriptOf } from "../../document/_scripts.ts";
import { type Visitor, walk } from "../../document/_walk.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";

export const Label = { NUMBERS: 1, LINE: 2, CONTROL: 4, CODE: 8 };
export const labelsOf = /* @__PURE__ */ classClassifier({
  NUMBERS:
    "lineno linenos linenodiv linenum linenumber line-number line-numbers line-numbers-rows " +
    "line-num line-no ln lnt lnlinks gl gutter rouge-gutter hljs-ln-numbers blob-num cm-gutters " +
    "codemirror-linenumber codemirror-gutter-wrapper crayon-nums ltx_tag_listingline react-syntax-highlighter-line-number",
  LINE: "line code-line token-line cm-line ec-line highlight-line ltx_listingline",
  CONTROL: "toolbar copy copybtn copy-button ttc tooltip hover-info twoslash-popup-container",
  CODE: "code rouge-code blob-code hljs-ln-code crayon-code",
}, Label);

/** Highlighters that write their styles inline keep a number out of a selection, or pad it. */
const STYLE_OF_NUMBER = /user-select\s*:\s*none|padding-(?:left|right)|text-align\s*:\s*right/i;
const CLASS_OF_NUMBER = /select-none|unselectable|line-?n(?:um|o)|gutter|text-(?:right|end)/i;
/** The start of a column shows whether it is one of numbers. */
const MOST_RUNS_READ = 40;
const MOST_BYTES_READ = 400;
const MOST_RUNS_IN_TOOLBAR = 12;
const NUMBERS = /^[\d\s.:|]*$/;
const ROW_PARTS = /^(?:td|th|tbody|thead|table)$/;

export function codeTextOf(page: FlatDocument, root: number, excluded?: Uint8Array): string {
  const reader = new CodeReader(page, root, excluded);
  walk(page, root, reader);
  const text = reader.lines.join("\n").replace(/\r\n?/g, "\n").replaceAll("\xa0", " ")
    .replace(/^\u200b$/gm, "").trimEnd();
  // Only whole blank lines go, so that the first line keeps its indent.
  return text.slice(text.lastIndexOf("\n", text.length - text.trimStart().length) + 1);
}

/** Whether an element shows nothing but numbers. */
export function hasOnlyNumbers(page: FlatDocument, element: number): boolean {
  const end = Math.min(page.runsEnd(element), page.firstRun(element) + MOST_RUNS_READ);
  for (let run = page.firstRun(element); run < end; run++) {
    const start = page.shownStartOf(run);
    if (!NUMBERS.test(page.text(start, Math.min(page.shownEndOf(run), start + MOST_BYTES_READ)))) {
      return false;
    }
  }
  return true;
}

class CodeReader implements Visitor {
  /** The last one is still open. */
  readonly lines: string[] = [""];
  readonly #page: FlatDocument;
  readonly #root: number;
  readonly #excluded: Uint8Array | undefined;
  /** The `code` within a `pre`. A block beside it is a toolbar. */
  readonly #code: number;
  /** The elements that are a line each, and the number of lines at the start of each. */
  readonly #open: { element: number; lines: number }[] = [];
  /** Only `br` ends its lines, and white space collapses as in any text. */
  readonly #isFlowing: boolean;
  /** An element has ended the line, so a line feed that follows it in the source ends no other. */
  #hasEndedLine = false;

  constructor(page: FlatDocument, root: number, excluded: Uint8Array | undefined) {
    this.#page = page;
    this.#root = root;
    this.#excluded = excluded;
    this.#code = tagOf(page, root) === "pre" ? findCode(page, root) : -1;
    this.#isFlowing = (page.style(root) & Style.PREFORMATTED) === 0 &&
      !attributeOf(page, root, "style").includes("white-space") &&
      findWithin(page, root, (it) => page.parent(it) === root && tagOf(page, it) === "br") >= 0;
  }

  enter(element: number): boolean {
    const page = this.#page;
    if (element === this.#root) return true;
    if (!isRendered(page, element) || this.#excluded?.[element]) return false;
    const tag = tagOf(page, element);
    const labels = labelsOf(page, element);
    if (this.#isControl(element, tag, labels) || this.#isNumber(element, tag, labels)) return false;
    if (tag === "br") this.#addText("\n");
    else if (tag === "sup" || tag === "sub") return !this.#addScript(element, tag === "sup");
    else if (this.#isLine(element, tag, labels)) {
      const isIndent = this.lines.at(-1)!.trim() === "";
      if (!isIndent && labels & Label.LINE && !breaksLine(page, element)) return true;
      if (!isIndent) this.lines.push("");
      else if (this.#hasEndedLine || breaksLine(page, element)) {
        this.lines[this.lines.length - 1] = "";
      }
      this.#open.push({ element, lines: this.lines.length });
      this.#hasEndedLine = false;
    }
    return true;
  }

  /** A line has one line end, whether it holds none, one or two. */
  leave(element: number): void {
    if (this.#open.at(-1)?.element !== element) return;
    const { lines } = this;
    const first = this.#open.pop()!.lines;
    if (this.#hasEndedLine && lines.at(-1)!.trim() === "") lines.pop();
    else while (lines.length > first && lines.at(-1) === "") lines.pop();
    // One space only keeps an empty line from collapsing.
    if (/^[ \xa0]$/.test(lines.at(-1)!)) lines[lines.length - 1] = "";
    lines.push("");
    this.#hasEndedLine = true;
  }

  run(run: number, parent: number): void {
    const page = this.#page;
    if (page.shownStartOf(run) < 0) return;
    // The kernel keeps white space only in a `pre`, and not by a style.
    const text = page.text(page.runStart(run), page.runEnd(run));
    const isBesideParts = ROW_PARTS.test(tagOf(page, parent)) && page.firstChild(parent) >= 0 &&
      (page.style(parent) & Style.PREFORMATTED) === 0;
    if (isBesideParts && text.trim() === "" && text.includes("\n")) return;
    if (page.style(parent) & Style.BETWEEN_CELLS && text.trim() === "") return;
    if (!this.#isFlowing) return this.#addText(text);
    const collapsed = text.replace(/[\t\n\r ]+/g, " ");
    this.#addText(this.lines.at(-1) === "" ? collapsed.replace(/^ /, "") : collapsed);
  }

  #addText(text: string): void {
    if (text === "") return;
    const rest = this.#hasEndedLine ? text.replace(/^[ \t]*\r?\n/, "") : text;
    const [first, ...more] = rest.split("\n");
    this.#hasEndedLine &&= more.length === 0 && first.trim() === "" && text !== "\n";
    this.lines[this.lines.length - 1] += first;
    for (const line of more) this.lines.push(line);
  }

  #addScript(element: number, isRaised: boolean): boolean {
    const text = shortTextOf(this.#page, element);
    if (!text) return false;
    const before = this.lines.at(-1)!.slice(-8);
    this.#addText(scriptOf(text, isRaised, before) ?? `${isRaised ? "^" : "_"}(${text})`);
    return true;
  }

  #isLine(element: number, tag: string, labels: number): boolean {
    const page = this.#page;
    if (ROW_PARTS.test(tag)) return false;
    return (labels & Label.LINE) !== 0 ||
      page.value(element, page.indexOfName("data-line")) !== null ||
      (breaksLine(page, element) &&
        (this.#open.length === 0 || this.lines.at(-1) === "" || tag !== "span"));
  }

  #isControl(element: number, tag: string, labels: number): boolean {
    const page = this.#page;
    const code = this.#code;
    if (holds(page, element, code)) return false;
    const isBesideCode = code >= 0 && !holds(page, code, element) && tag !== "br" &&
      (breaksLine(page, element) || tagOf(page, code) !== "code");
    return isBesideCode || tag === "button" || (labels & Label.CONTROL) !== 0;
  }

  /** The first of the two boxes of a line, if it shows the number of that line. */
  #countsLine(element: number): boolean {
    const page = this.#page;
    const line = page.parent(element);
    const rest = page.nextSibling(element);
    return line === this.#open.at(-1)?.element && breaksLine(page, line) && rest >= 0 &&
      page.firstRun(rest) === page.runsEnd(element) && page.runsEnd(rest) === page.runsEnd(line) &&
      attributeOf(page, element, "class") === "" &&
      shortTextOf(page, element) === String(this.lines.length);
  }

  #isNumber(element: number, tag: string, labels: number): boolean {
    const page = this.#page;
    // Rouge gives a whole row the class of a number.
    if (tag === "tr") return false;
    if (this.lines.at(-1)!.trim() !== "" && (labels & Label.NUMBERS) === 0) return false;
    const isHinted = (labels & Label.NUMBERS) !== 0 ||
      (tag === "td" && page.nextSibling(element) >= 0) ||
      STYLE_OF_NUMBER.test(attributeOf(page, element, "style")) ||
      CLASS_OF_NUMBER.test(attributeOf(page, element, "class")) ||
      attributeOf(page, element, "aria-hidden") === "true" || this.#countsLine(element);
    if (!isHinted || !hasOnlyNumbers(page, element)) return false;
    // A line that is only a number has no other text after it.
    const isFollowed = page.nextSibling(element) >= 0 ||
      page.runsEnd(element) < page.runsEnd(page.parent(element));
    return (labels & Label.NUMBERS) !== 0 || (isFollowed && (labels & Label.LINE) === 0);
  }
}

/** The one `code` of a `pre` that has its text. Some pages have a `code` for each line, or none. */
function findCode(page: FlatDocument, pre: number): number {
  const isCode = (inner: number): boolean =>
    tagOf(page, inner) === "code" || attributeOf(page, inner, "class").includes("cm-content");
  const code = findWithin(page, pre, (inner) => isCode(inner) && !hasOnlyNumbers(page, inner));
  if (code < 0) return -1;
  const hasOthers =
    page.findElement(page.end(code), page.end(pre), page.name(code)) < page.end(pre);
  const runsBeside = page.runsEnd(pre) - page.firstRun(pre) -
    (page.runsEnd(code) - page.firstRun(code));
  const isAlone = runsBeside <= MOST_RUNS_IN_TOOLBAR;
  return !hasOthers && isAlone ? code : -1;
}
