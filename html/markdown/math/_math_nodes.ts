/** MathML as a tree, from a page's own `math`, or from what MathJax 3 has drawn. */

import { textContentOf } from "../../document/_element_text.ts";
import { attributeOf, classOf, findWithin, tagOf } from "../../document/_relatives.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";

export interface MathNode {
  readonly name: string;
  /** Only a token has text, and only another node has children. */
  readonly text: string;
  readonly children: MathNode[];
  attribute(name: string): string;
}

/** A deeper part of a formula becomes its text. */
const MOST_LEVELS = 60;
const TOKEN = /^m(?:i|n|o|text|s)$/;
const DRAWN =
  /^mjx-(m(?:i|n|o|text|s|row|frac|sqrt|root|su[bp]|subsup|over|under|underover|table|tr|td|style|space|phantom)|texatom)$/;
/** The first piece of a stretched bracket tells which it is. */
const WHOLE_OF_PIECE: Record<string, string | undefined> = {
  "⎛": "(",
  "⎞": ")",
  "⎡": "[",
  "⎤": "]",
  "⎧": "{",
  "⎫": "}",
  "\ue150": "⏞",
  "\ue152": "⏟",
  "\u2013": "―",
};

export function readMathMl(page: FlatDocument, element: number, level: number = 0): MathNode {
  const name = level > MOST_LEVELS ? "mtext" : tagOf(page, element).replace(/^\w+:/, "");
  const attribute = (key: string): string => attributeOf(page, element, key);
  const children = page.children(element);
  // KaTeX wraps a fraction or a script in a token, to set its spacing.
  const isWrapper = TOKEN.test(name) && level <= MOST_LEVELS &&
    /^m/.test(tagOf(page, children[0] ?? -1));
  if (!isWrapper && (TOKEN.test(name) || (children.length === 0 && name === "math"))) {
    return {
      name: name === "math" ? "mn" : name,
      text: textContentOf(page, element),
      children: [],
      attribute,
    };
  }
  const nodes = children.map((child) => readMathMl(page, child, level + 1));
  return { name: isWrapper ? "mrow" : name, text: "", children: nodes, attribute };
}

/** MathJax keeps the names of MathML, in `data-mml-node` of its SVG and in the tags of its HTML. */
export function readMathJax(page: FlatDocument, root: number): MathNode {
  return { name: "mrow", text: "", children: drawnNodes(page, root, 0), attribute: () => "" };
}

function nameOf(page: FlatDocument, element: number): string {
  const name = attributeOf(page, element, "data-mml-node") || DRAWN.exec(tagOf(page, element))?.[1];
  // A box of the HTML form has the name of the node that it is a part of.
  return name === "munder" && tagOf(page, page.parent(element)) === "mjx-box" ? "" : name ?? "";
}

/** The outermost nodes within an element. */
function drawnNodes(page: FlatDocument, parent: number, level: number): MathNode[] {
  const nodes: MathNode[] = [];
  for (let element = parent + 1; element < page.end(parent) && level < MOST_LEVELS;) {
    const name = nameOf(page, element);
    if (name !== "") nodes.push(drawnNode(page, element, name, level));
    element = name === "" ? element + 1 : page.end(element);
  }
  return nodes;
}

function drawnNode(page: FlatDocument, element: number, name: string, level: number): MathNode {
  const isSvg = !tagOf(page, element).startsWith("mjx-");
  const hasLine = name !== "mfrac" ||
    (isSvg
      ? page.children(element).some((it) => tagOf(page, it) === "rect")
      : attributeOf(page, element + 1, "atop") === "");
  if (TOKEN.test(name)) {
    const attribute = attributes(isCalligraphic(page, element) ? { mathvariant: "script" } : {});
    return { name, text: drawnText(page, element), children: [], attribute };
  }
  const children = inOrderOfMathMl(name, drawnNodes(page, element, level + 1), isSvg);
  // MathJax draws a row of its own for `\left` and `\right`.
  if (name === "mrow" && children[0]?.name === "mo") {
    children[0] = { ...children[0], attribute: attributes({ fence: "true" }) };
  }
  return { name, text: "", children, attribute: attributes(hasLine ? {} : { linethickness: "0" }) };
}

function attributes(values: Record<string, string | undefined>): MathNode["attribute"] {
  return (name) => values[name] ?? "";
}

/** This font has the code points of plain letters. */
function isCalligraphic(page: FlatDocument, token: number): boolean {
  const glyph = page.firstChild(token);
  const labels = ["class", "href", "xlink:href"].map((name) => attributeOf(page, glyph, name));
  return /\bTEX-C\b/.test(labels.join());
}

function drawnText(page: FlatDocument, token: number): string {
  const codeOf = (it: number): string | undefined =>
    attributeOf(page, it, "data-c") || /\bmjx-c([\dA-F]+)\b/.exec(classOf(page, it))?.[1];
  const codes: string[] = [];
  findWithin(page, token, (inner) => Boolean(codeOf(inner)) && codes.push(codeOf(inner)!) < 0);
  const characters = codes.map((code) => parseInt(code, 16)).filter((code) => code <= 0x10ffff)
    .map((code) => String.fromCodePoint(code));
  const whole = WHOLE_OF_PIECE[characters[0]];
  return whole ?? (characters.join("") || textContentOf(page, token));
}

/** MathJax draws the parts of a node in another order, and adds the sign of a root. */
function inOrderOfMathMl(name: string, children: MathNode[], isSvg: boolean): MathNode[] {
  const [first, second, third] = children;
  if (name === "msqrt") return isSvg ? children.slice(0, -1) : children.slice(1);
  if (children.length < 2) return children;
  if (name === "mover" && !isSvg) return [second, first];
  if (children.length < 3) return children;
  if (name === "mroot") return isSvg ? [first, second] : [third, first];
  if (name === "msubsup") return [first, third, second];
  return name === "munderover" && !isSvg ? [second, third, first] : children;
}
