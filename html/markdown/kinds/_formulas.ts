/** A formula is written once, as TeX, however many forms of it the page has. */

import { textContentOf } from "../../document/_element_text.ts";
import { breaksLine } from "../../document/_kinds.ts";
import {
  attributeOf,
  classOf,
  fills,
  findWithin,
  shortTextOf,
  tagOf,
} from "../../document/_relatives.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";
import { readMathJax, readMathMl } from "../math/_math_nodes.ts";
import { toTex } from "../math/_mathml_to_tex.ts";
import { type Formula, readDelimited, tidyTex } from "../math/_tex_in_text.ts";
import type { Rule } from "../writer/_rule.ts";

const DATA = ["data-latex", "data-tex", "data-math", "data-formula", "data-equation", "data-expr"];
const WRAPPERS = "katex katex-display mwe-math-element math arithmatex math-container " +
  "latex-rendered wp-katex-eq mathjax mathjax_preview mathjax_display mathjax_svg mathjax_svg_display mathjax_chtml " +
  "mathjax_mathml mjx-chtml mjxc-display";
const IMAGE_CLASS = /(?:^|[\s_-])(?:math|(?:la)?tex|equation|formula(?:Inl|Dsp)?)(?:$|[\s_-])/i;
const IMAGE_SOURCE =
  /codecogs\.com|latex\.php|[?&]cht=tx|\/math\/render\/|m(?:ath|ime)tex\.cgi|equation\?tex=/i;
const DISPLAY_CLASS = /display|-block|Dsp/i;
/** MathJax 2 puts a preview and the result before each script. */
const MOST_FORMS = 3;
const MOST_RUNS_IN_TEXT = 100;
/** A larger element is not searched. A `math` within it still has its own turn. */
const MOST_ELEMENTS = 8000;

export const formulas: Rule = {
  tags: "math mjx-container script img math-renderer d-math p",
  classes: WRAPPERS,
  attributes: /* @__PURE__ */ DATA.join(" "),
  serves: "both",
  start: (writer) => (element) => {
    const { page } = writer;
    const isStandIn = /mathjax|mjx/i.test(classOf(page, element)) && isBeforeScript(page, element);
    const formula = isStandIn ? undefined : findFormula(page, element);
    if (!isStandIn && !formula?.tex) return "pass";
    writer.replaceElement();
    if (formula !== undefined) writer.addFormula(formula.tex, formula.isBlock);
    return "done";
  },
};

/** LaTeXML cuts each line of aligned equations into cells. */
export const equationRows: Rule = {
  classes: "ltx_eqn_row",
  serves: "both",
  start: (writer) => (row) => {
    const { page } = writer;
    const parts = page.children(row).map((cell) => page.firstChild(cell))
      .filter((inner) => tagOf(page, inner) === "math" && !writer.isExcluded(inner));
    const tex = parts.map((math) => ofMathMl(page, math).tex.replace(/^\\displaystyle\b ?/, ""));
    if (tex.join("") === "") return "pass";
    for (const math of parts) writer.moved.add(math);
    writer.addFormula(tex.join(" "), true);
    return "inside";
  },
};

export function isFormulaImage(page: FlatDocument, image: number): boolean {
  const parent = page.parent(image);
  return Boolean(ofImage(page, image)?.tex) ||
    [parent, page.parent(parent)].some((outer) =>
      /(?:^|\s)math(?:\s|$)/.test(classOf(page, outer))
    );
}

function findFormula(page: FlatDocument, element: number): Formula | undefined {
  switch (tagOf(page, element)) {
    case "script":
      return ofScript(page, element);
    case "img":
      return ofImage(page, element);
    case "math":
      return ofMathMl(page, element);
    case "d-math":
      return {
        tex: tidyTex(textContentOf(page, element)),
        isBlock: page.value(element, page.indexOfName("block")) !== null,
      };
    case "p":
      return /math/.test(classOf(page, element))
        ? ofWrapper(page, element)
        : ofParagraph(page, element);
    default:
      return ofWrapper(page, element);
  }
}

function isBeforeScript(page: FlatDocument, element: number): boolean {
  for (let count = 0; count < MOST_FORMS && (element = page.nextSibling(element)) >= 0; count++) {
    if (tagOf(page, element) === "script") return ofScript(page, element) !== undefined;
    if (!/mathjax|mjx/i.test(classOf(page, element))) break;
  }
  return false;
}

function ofScript(page: FlatDocument, script: number): Formula | undefined {
  const type = attributeOf(page, script, "type");
  if (!/^\s*math\/tex/i.test(type)) return undefined;
  const tex = textContentOf(page, script).replace(/^\s*%?\s*<!\[CDATA\[|%?\s*\]\]>\s*$/g, "");
  return { tex: tidyTex(tex), isBlock: /mode\s*=\s*display/i.test(type) };
}

function ofImage(page: FlatDocument, image: number): Formula | undefined {
  const alt = page.value(image, page.indexOfName("alt")) ?? "";
  const own = classOf(page, image);
  const isNamed = IMAGE_CLASS.test(own) || IMAGE_SOURCE.test(attributeOf(page, image, "src"));
  // LaTeX2HTML names no class, and a price has no command.
  if (!isNamed && !/[\\^_]/.test(alt)) return undefined;
  const delimited = readDelimited(alt);
  if (delimited !== undefined || !isNamed) return delimited;
  return { tex: tidyTex(alt), isBlock: DISPLAY_CLASS.test(own) };
}

function ofMathMl(page: FlatDocument, math: number): Formula {
  const isBlock = attributeOf(page, math, "display") === "block" ||
    attributeOf(page, math, "mode") === "display";
  const semantics = tagOf(page, page.firstChild(math)) === "semantics"
    ? page.firstChild(math)
    : math;
  const annotation = page.children(semantics).find((child) =>
    tagOf(page, child) === "annotation" &&
    /tex/i.test(attributeOf(page, child, "encoding").replace(/text/i, ""))
  );
  const tex = annotation === undefined
    ? dataOf(page, math, ["alttext", ...DATA])
    : textContentOf(page, annotation);
  return { tex: tidyTex(tex?.trim() || toTex(readMathMl(page, math))), isBlock };
}

function dataOf(page: FlatDocument, element: number, names: string[]): string | undefined {
  return names.map((name) => page.value(element, page.indexOfName(name))).find(Boolean) ??
    undefined;
}

function ofWrapper(page: FlatDocument, wrapper: number): Formula | undefined {
  if (page.end(wrapper) - wrapper > MOST_ELEMENTS) return undefined;
  const classes = classOf(page, wrapper);
  const isBlock = DISPLAY_CLASS.test(classes) || isIndented(page, wrapper) ||
    /^(?:true|block)$/.test(attributeOf(page, wrapper, "display"));
  const inner = findWithin(
    page,
    wrapper,
    (it) => /^(?:math|img|mjx-math|svg)$/.test(tagOf(page, it)),
  );
  const isShownAlone = isBlock || breaksLine(page, wrapper);
  const data = dataOf(page, wrapper, DATA) ?? expressionOf(page, wrapper);
  // A script of the page may keep any expression in such an attribute.
  const isMath = /math|tex|formula|equation/i.test(classes) || inner >= 0 ||
    dataOf(page, wrapper, DATA.slice(0, 3));
  if (data !== undefined && isMath) {
    return readDelimited(data) ?? { tex: tidyTex(data), isBlock: isShownAlone };
  }
  if (
    !/katex|mwe-math|mathjax|mjx/i.test(`${classes} ${tagOf(page, wrapper)}`) ||
    /arithmatex/.test(classes)
  ) {
    return ofPlainWrapper(page, wrapper, inner, isShownAlone);
  }
  const math = page.findElement(wrapper, page.end(wrapper), page.indexOfName("math"));
  if (math < page.end(wrapper)) {
    // A page may give its whole text the class of a formula.
    if (!isOneFormula(page, wrapper, math)) return undefined;
    const formula = ofMathMl(page, math);
    return { ...formula, isBlock: isBlock || formula.isBlock };
  }
  if (inner < 0) return ofPlainWrapper(page, wrapper, inner, isShownAlone);
  const tex = tagOf(page, inner) === "img"
    ? attributeOf(page, inner, "alt") && page.value(inner, page.indexOfName("alt"))!
    : toTex(readMathJax(page, inner));
  return { tex: tidyTex(tex), isBlock };
}

/** A wiki shows a formula apart by making it all of a `dd`. */
function isIndented(page: FlatDocument, wrapper: number): boolean {
  const parent = page.parent(wrapper);
  return tagOf(page, parent) === "dd" && page.end(parent) === page.end(wrapper) &&
    fills(page, parent, wrapper);
}

/** Substack keeps the TeX in JSON. */
function expressionOf(page: FlatDocument, wrapper: number): string | undefined {
  try {
    const tex = JSON.parse(dataOf(page, wrapper, ["data-attrs"]) ?? "{}").persistentExpression;
    return typeof tex === "string" ? tex : undefined;
  } catch {
    return undefined;
  }
}

function isOneFormula(page: FlatDocument, wrapper: number, math: number): boolean {
  return tagOf(page, wrapper) === "mjx-container" ||
    /katex|mwe-math/.test(classOf(page, wrapper)) ||
    /mjx_assistive|mathjax_mathml/i.test(classOf(page, page.parent(math)) + classOf(page, wrapper));
}

/** Sphinx and Pandoc leave the TeX as text, or as an image. Any other formula in it has its own turn. */
function ofPlainWrapper(
  page: FlatDocument,
  wrapper: number,
  inner: number,
  isBlock: boolean,
): Formula | undefined {
  const number = findWithin(page, wrapper, (it) => classOf(page, it) === "eqno");
  const text = sourceOf(
    page,
    number < 0 ? page.firstRun(wrapper) : page.runsEnd(number),
    page.runsEnd(wrapper),
  );
  if (text === undefined) return undefined;
  if (inner >= 0) {
    const alt = tagOf(page, inner) === "img" && text.trim() === ""
      ? page.value(inner, page.indexOfName("alt"))
      : null;
    return alt ? readDelimited(alt) ?? { tex: tidyTex(alt), isBlock } : undefined;
  }
  const formula = readDelimited(text) ??
    (page.firstChild(wrapper) < 0 && /[\\^_]/.test(text) && !/\$|\\[([]/.test(text)
      ? { tex: tidyTex(text), isBlock }
      : undefined);
  const label = number < 0 ? undefined : /\d[\d.]*/.exec(shortTextOf(page, number) ?? "")?.[0];
  return formula && label ? { ...formula, tex: `${formula.tex} \\tag{${label}}` } : formula;
}

/** A blog's editor puts a `br` after each line of a formula. */
function ofParagraph(page: FlatDocument, paragraph: number): Formula | undefined {
  if (tagOf(page, page.firstChild(paragraph)) !== "br") return undefined;
  const text = sourceOf(page, page.firstRun(paragraph), page.runsEnd(paragraph)) ?? "";
  const formula = /\\[a-z]{2}/i.test(text) ? readDelimited(text) : undefined;
  return formula?.isBlock ? formula : undefined;
}

/** The text of some runs as it is written, where a line end closes a comment. */
function sourceOf(page: FlatDocument, from: number, to: number): string | undefined {
  if (to - from > MOST_RUNS_IN_TEXT) return undefined;
  let text = "";
  for (let run = from; run < to; run++) {
    text += `${page.text(page.runStart(run), page.runEnd(run))} `;
  }
  return text;
}
