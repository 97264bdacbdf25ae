/** TeX that stands as text, for a script to render. A price is no formula. */

import { attributeOf } from "../../document/_relatives.ts";
import { type FlatDocument, nameIndex } from "../../engine/_flat_document.ts";
import { isCommand } from "./_symbols.ts";

export interface Formula {
  readonly tex: string;
  readonly isBlock: boolean;
}

/** The bounds keep a search linear. A single dollar follows Pandoc's rule: no space inside, and no digit after. */
const DELIMITED = /* @__PURE__ */ (() =>
  [
    String.raw`\$\$((?:[^$]|\$(?!\$)){1,4000}?)\$\$`,
    String.raw`(?<!\\)\\\[((?:[^\\]|\\[^[]){1,4000}?)\\\]`,
    String
      .raw`(\\begin\{(?<name>(?:equation|align|alignat|gather|multline|eqnarray|displaymath)\*?)\}(?:(?!\\begin\{\k<name>\})[^]){1,8000}?\\end\{\k<name>\})`,
    String.raw`(?<!\\)\\\(((?:[^\\]|\\[^(]){1,2000}?)\\\)`,
    String.raw`(?<![\\$\w])\$(?![\s$])((?:[^$\\]|\\.){1,500}?)(?<!\s)\$(?![\d$])`,
  ].join("|"))();
const ANYWHERE = /* @__PURE__ */ new RegExp(DELIMITED, "g");
const ALONE = /* @__PURE__ */ new RegExp(DELIMITED, "y");
const RENDERER = /mathjax|katex/i;
const LOOKS_LIKE_PRICE = /^\d[\d.,]*[kKMB]?(?:$|[-–—/,;)]$|\s+\p{L}{2})/u;
const SCRIPT = /* @__PURE__ */ nameIndex("script");
const LONGEST_SETUP = 4000;

/** One line, without comments, and without the wrapper that MediaWiki puts around each formula. */
export function tidyTex(tex: string): string {
  const line = tex.replace(/\\[^]|%[^\n]*\n/g, (it) => it[0] === "%" ? "" : it).replace(/\s+/g, " ")
    .trim();
  const inner = /^\{\\(?:display|text)style (.*)\}$/.exec(line)?.[1];
  return inner !== undefined && isBalanced(inner) ? inner.trim() : line;
}

function isBalanced(tex: string): boolean {
  let depth = 0;
  for (const [brace] of tex.matchAll(/\\.|[{}]/g)) {
    if (brace === "{") depth++;
    else if (brace === "}" && --depth < 0) return false;
  }
  return depth === 0;
}

/** The formula of a text that is one formula, with its delimiters. */
export function readDelimited(written: string): Formula | undefined {
  const text = written.trim().replace(/^\$ (.*) \$$/s, "$$$1$$");
  // A known formula may have any length, and `\\[2pt]` within it.
  const bracketed = /^\\\[((?:(?!\\\])[^])*)\\\]$/.exec(text.slice(0, 50_000));
  if (bracketed) return { tex: tidyTex(bracketed[1]), isBlock: true };
  ALONE.lastIndex = 0;
  const match = ALONE.exec(text);
  return match?.[0].length === text.length ? toFormula(match) : undefined;
}

function toFormula(
  [, dollars, brackets, environment, , parentheses, dollar]: RegExpMatchArray,
): Formula {
  const block = dollars ?? brackets ?? environment;
  // WordPress has `$latex x$`.
  const tex = block ?? parentheses ?? dollar.replace(/^latex /, "");
  return { tex: tidyTex(tex), isBlock: block !== undefined };
}

export class TexInText {
  readonly #page: FlatDocument;
  #hasRenderer: boolean | undefined;

  constructor(page: FlatDocument) {
    this.#page = page;
  }

  /** The formulas in some text of the page, with their ranges. */
  find(text: string): (Formula & { start: number; end: number })[] | undefined {
    if (!text.includes("$") && !text.includes("\\")) return undefined;
    return [...text.matchAll(ANYWHERE)].flatMap((match) => {
      const formula = toFormula(match);
      const isMeant = formula.tex !== "" && this.#isMeant(formula.tex, /^\$(?!\$)/.test(match[0]));
      return isMeant ? { ...formula, start: match.index, end: match.index + match[0].length } : [];
    });
  }

  /** On a page that loads no renderer, only a known command or a plain equation shows a formula. */
  #isMeant(tex: string, hasOneDollar: boolean): boolean {
    if (tex.match(/\\[a-zA-Z]+/g)?.some((command) => isCommand(command.slice(1)))) return true;
    this.#hasRenderer ??= loadsRenderer(this.#page);
    if (this.#hasRenderer) {
      return !hasOneDollar || !LOOKS_LIKE_PRICE.test(tex) || /^\d+$/.test(tex);
    }
    return !hasOneDollar && /^[\w\s^{}()+\-=/<>,.]+$/.test(tex) &&
      /\w(?:\^|_\{| = )|\b[a-z]_\w\b/i.test(tex);
  }
}

function loadsRenderer(page: FlatDocument): boolean {
  for (const script of page.elementsNamed(SCRIPT)) {
    const run = page.firstRun(script);
    const start = run < page.runsEnd(script) ? page.runStart(run) : 0;
    const setup = start === 0
      ? ""
      : page.text(start, Math.min(page.runEnd(run), start + LONGEST_SETUP));
    const labels = ["src", "id", "type"].map((name) => attributeOf(page, script, name));
    if (RENDERER.test(labels.join() + setup)) return true;
  }
  return false;
}
