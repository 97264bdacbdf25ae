/** Presentation MathML to TeX. */

import type { MathNode } from "./_math_nodes.ts";
import { ACCENTS, commandOf, isFunction } from "./_symbols.ts";

const FONTS: Record<string, string | undefined> = {
  bold: "mathbf",
  "bold-italic": "boldsymbol",
  "double-struck": "mathbb",
  script: "mathcal",
  fraktur: "mathfrak",
  "sans-serif": "mathsf",
  monospace: "mathtt",
};
/** Unicode's mathematical letters, by the first code point after each style. Italic is TeX's default. */
const STYLED_LETTERS: [end: number, font: string][] = [
  [0x1d434, "mathbf"],
  [0x1d468, ""],
  [0x1d49c, "boldsymbol"],
  [0x1d504, "mathcal"],
  [0x1d538, "mathfrak"],
  [0x1d56c, "mathbb"],
  [0x1d5a0, "mathfrak"],
  [0x1d670, "mathsf"],
  [0x1d6a4, "mathtt"],
  [0x1d6a8, ""],
  [0x1d6e2, "boldsymbol"],
  [0x1d71c, ""],
  [0x1d7ce, "boldsymbol"],
  [0x1d800, "mathbf"],
];
/** NFKC would turn these variants into other letters. */
const ITALIC_VARIANTS: Record<string, string | undefined> = {
  "𝜖": "ϵ",
  "𝜗": "ϑ",
  "𝜙": "ϕ",
  "𝜚": "ϱ",
  "𝜛": "ϖ",
};
const MATRICES: Record<string, string | undefined> = {
  "()": "pmatrix",
  "[]": "bmatrix",
  "{}": "Bmatrix",
  "||": "vmatrix",
  "∣∣": "vmatrix",
  "‖‖": "Vmatrix",
  "∥∥": "Vmatrix",
  "{": "cases",
};
const FENCE = /^[()[\]{}|∣‖∥⟨⟩⌊⌋⌈⌉]?$/;
const TAKES_LIMITS =
  /^\\(?:sum|prod|coprod|big\w+|i+nt|oint|lim\w*|max|min|sup|inf|det|gcd|Pr|(?:over|under)brace\{.*)$/;
const INVISIBLE = /[\u2061-\u2064\u200b]/g;

export function toTex(node: MathNode): string {
  const { name, children, attribute } = node;
  const tex = (index: number): string => index < children.length ? toTex(children[index]) : "";
  switch (name) {
    case "mi":
    case "mn":
    case "mo":
      return ofToken(node);
    case "mtext":
    case "ms":
      return ofText(node.text);
    case "mspace":
      return ofSpace(parseFloat(attribute("width")));
    case "mfrac":
      return hasNoLine(node) ? `{${tex(0)} \\atop ${tex(1)}}` : `\\frac{${tex(0)}}{${tex(1)}}`;
    case "msqrt":
      return `\\sqrt{${ofRow(children)}}`;
    case "mroot":
      return `\\sqrt[${tex(1)}]{${tex(0)}}`;
    case "msub":
      return withScripts(tex(0), tex(1), "");
    case "msup":
      return withScripts(tex(0), "", tex(1));
    case "msubsup":
      return withScripts(tex(0), tex(1), tex(2));
    case "munder":
      return withLimits(children[0], children[1], undefined);
    case "mover":
      return withLimits(children[0], undefined, children[1]);
    case "munderover":
      return withLimits(children[0], children[1], children[2]);
    case "mmultiscripts":
      return ofMultiscripts(children);
    case "mtable":
      return ofTable(node, /^right left/.test(attribute("columnalign")) ? "aligned" : "matrix");
    case "mfenced":
      return ofFenced(node);
    case "menclose":
      return `\\${/strike/.test(attribute("notation")) ? "cancel" : "boxed"}{${ofRow(children)}}`;
    case "semantics":
    case "maction":
      return tex(0);
    case "mphantom":
    case "annotation":
    case "annotation-xml":
      return "";
    default:
      return ofRow(children);
  }
}

/** A command needs a space before a letter. */
function join(parts: string[]): string {
  const shown = parts.filter((part) => part !== "");
  return shown.map((part, index) => {
    const needsSpace = /^[a-z\d]/i.test(part) &&
      /\\[a-z]+$/i.test(shown[index - 1]?.slice(-24) ?? "");
    return needsSpace ? ` ${part}` : part;
  }).join("");
}

function hasNoLine({ name, attribute }: MathNode): boolean {
  return name === "mfrac" && parseFloat(attribute("linethickness")) === 0;
}

/** The node that a row of one stands for. */
function unwrap(node: MathNode): MathNode {
  while (/^(?:mrow|mstyle|texatom)$/i.test(node.name) && node.children.length === 1) {
    [node] = node.children;
  }
  return node;
}

function ofRow(nodes: MathNode[]): string {
  const [first, inner] = nodes.map(unwrap);
  const last = nodes.length > 2 ? unwrap(nodes.at(-1)!) : undefined;
  const isFence = (node?: MathNode): boolean => node?.name === "mo" && FENCE.test(node.text.trim());
  if (nodes.length < 2 || !isFence(first)) return join(nodes.map(toTex));
  const [open, close] = [first, last].map((node) => isFence(node) ? node!.text.trim() : "");
  if (nodes.length === 2 || (nodes.length === 3 && isFence(last))) {
    const matrix = inner.name === "mtable" ? MATRICES[open + close] : undefined;
    if (matrix !== undefined) return ofTable(inner, matrix);
    if (hasNoLine(inner) && open + close === "()") {
      return `\\binom${inner.children.map((child) => `{${toTex(child)}}`).join("")}`;
    }
  }
  const grows = isFence(last) &&
    (first.attribute("fence") === "true" || first.attribute("data-mjx-texclass") === "OPEN") &&
    first.attribute("stretchy") !== "false";
  if (!grows) return join(nodes.map(toTex));
  const side = (node: MathNode): string => node.text.trim() === "∣" ? "|" : toTex(node) || ".";
  return join([`\\left${side(first)}`, ...nodes.slice(1, -1).map(toTex), `\\right${side(last!)}`]);
}

function ofFenced({ children, attribute }: MathNode): string {
  const separator = attribute("separators").trim()[0] ?? ",";
  const [open, close] = [attribute("open") || "(", attribute("close") || ")"].map(ofCharacter);
  return join([`\\left${open}`, children.map(toTex).join(separator), `\\right${close}`]);
}

function ofTable({ children }: MathNode, environment: string): string {
  const rows = children.map(({ name, children: cells }) =>
    cells.slice(name === "mlabeledtr" ? 1 : 0).map(toTex).join(" & ")
  );
  return `\\begin{${environment}} ${rows.join(" \\\\ ")} \\end{${environment}}`;
}

function ofToken({ name, text, attribute }: MathNode): string {
  const token = text.replace(INVISIBLE, "").trim();
  const word = token.normalize("NFKC").replace(/\s/g, "");
  const font = FONTS[attribute("mathvariant")];
  if (font === undefined && name !== "mn" && /^[a-z]{2,}$/i.test(word)) {
    if (isFunction(word)) return `\\${word}`;
    return word === "mod" ? "\\bmod" : `\\${name === "mo" ? "operatorname" : "mathrm"}{${word}}`;
  }
  const tex = join([...token].map(ofCharacter));
  if (tex === "") return "";
  if (font !== undefined) return `\\${font}{${tex}}`;
  return attribute("mathvariant") === "normal" && /^[a-z]$/i.test(tex) ? `\\mathrm{${tex}}` : tex;
}

function ofCharacter(character: string): string {
  const known = commandOf(ITALIC_VARIANTS[character] ?? character);
  if (known !== undefined) return known;
  if (character === "−") return "-";
  if (character === "^") return "\\hat{}";
  const code = character.codePointAt(0)!;
  let font = code >= 0x1d400 ? STYLED_LETTERS.find(([end]) => code < end)?.[1] : undefined;
  if ("ℂℍℕℙℚℝℤ".includes(character)) font = "mathbb";
  else if ("ℬℰℱℋℐℒℳℛ".includes(character)) font = "mathcal";
  else if (character === "ℎ") font = "";
  if (font === undefined) return character;
  const plain = character.normalize("NFKC");
  const tex = commandOf(plain) ?? plain;
  return font === "" ? tex : `\\${font}{${tex}}`;
}

function ofText(text: string): string {
  const shown = text.replace(INVISIBLE, "");
  if (shown === "") return "";
  if (shown.trim() === "") return "\\,";
  return `\\text{${
    shown.replace(/\s+/g, " ").replace(/[\\^~]/g, " ").replace(/[{}#%&_$]/g, "\\$&")
  }}`;
}

function ofSpace(ems: number): string {
  if (ems >= 2) return "\\qquad";
  if (ems >= 1) return "\\quad";
  return ems > 0 ? "\\," : "";
}

function group(tex: string): string {
  return /^[a-z\d]$/i.test(tex) ? tex : `{${tex}}`;
}

function withScripts(base: string, lower: string, upper: string): string {
  // A base that ends in a script of its own would have two.
  const isAtom =
    /^(?:[^\\{}^_]|\d[\d.]*|\\[a-z]+|\\.|\\[a-z]+\{[^{}]*\}|\\left.*\\right\\?[^\\{}^_]+|\\(?:over|under)brace\{.*\})$/is
      .test(base) ||
    /^\(.*\)$/s.test(base);
  const primes = /^(?:\\prime)+$/.test(upper) ? "'".repeat(upper.length / "\\prime".length) : "";
  const above = primes || upper === "" ? "" : `^${group(upper)}`;
  return `${isAtom ? base : `{${base}}`}${primes}${lower === "" ? "" : `_${group(lower)}`}${above}`;
}

function withLimits(base?: MathNode, under?: MathNode, over?: MathNode): string {
  let tex = base === undefined ? "" : toTex(base);
  const [lower, upper] = [under, over].map((node) => node === undefined ? "" : toTex(node));
  if (TAKES_LIMITS.test(tex)) return withScripts(tex, lower, upper);
  const [below, above] = [under, over].map((node) =>
    node === undefined ? "" : unwrap(node).text.trim()
  );
  if (below === "⏟") tex = `\\underbrace{${tex}}`;
  else if (/^[_‾―¯]$/.test(below)) tex = `\\underline{${tex}}`;
  else if (lower !== "") tex = `\\underset{${lower}}{${tex}}`;
  if (Object.hasOwn(ACCENTS, above)) return `\\${ACCENTS[above]}{${tex}}`;
  return upper === "" ? tex : `\\overset{${upper}}{${tex}}`;
}

/** The scripts before the base follow an `mprescripts`. */
function ofMultiscripts([base, ...scripts]: MathNode[]): string {
  const split = scripts.findIndex(({ name }) => name === "mprescripts");
  const after = (split < 0 ? scripts : scripts.slice(0, split)).map(toTex);
  const before = split < 0 ? [] : scripts.slice(split + 1).map(toTex);
  const front = before.length === 0 ? "" : withScripts("", before[0], before[1] ?? "");
  return front + withScripts(base === undefined ? "" : toTex(base), after[0] ?? "", after[1] ?? "");
}
