import { show } from "../../internal/checks.ts";
import { wordsOf } from "../abi/_names.ts";
import { normalizeName } from "../engine/_element.ts";
import type {
  AttributeSelector,
  Combinator,
  NthSelector,
  SelectorList,
  SimpleSelector,
  Step,
} from "./_selector_syntax.ts";

/** Matching recurses once for each combinator and each parenthesis, so their number is limited. */
const MAX_NESTING = 256;

const PATTERNS = /* @__PURE__ */ (() => {
  const space = String.raw`[ \t\n\f\r]`;
  const escape = String.raw`\\(?:[\da-f]{1,6}(?:\r\n|${space})?|[^\n\f\r])`;
  return {
    space: new RegExp(`${space}+`, "y"),
    comment: /\/\*[^]*?\*\//y,
    nameStart: new RegExp(String.raw`--|-?(?:[a-z_\u0080-\uffff]|${escape})`, "iy"),
    namePart: new RegExp(String.raw`[\w\-\u0080-\uffff]+|${escape}`, "iy"),
    escape: new RegExp(String.raw`${escape}|\\(?:\r\n|[\n\f\r])`, "gi"),
    stringPart: new RegExp(String.raw`[^"'\\\n\f\r]+|${escape}|\\(?:\r\n|[\n\f\r])`, "iy"),
    formula: new RegExp(
      String.raw`(odd|even|([+-]?\d*)n(?:${space}*([+-])${space}*(\d+))?|[+-]?\d+)(?![\w-])`,
      "iy",
    ),
  };
})();

/** The HTML standard compares the values of these attributes in any letter case. */
const CASELESS_VALUES = /* @__PURE__ */ (() =>
  new Set(wordsOf(
    "accept accept-charset align alink axis bgcolor charset checked clear codetype color compact " +
      "declare defer dir direction disabled enctype face frame hreflang http-equiv lang language " +
      "link media method multiple nohref noresize noshade nowrap readonly rel rev rules scope " +
      "scrolling selected shape target text type valign valuetype vlink",
  )))();

export interface Selector {
  readonly list: SelectorList;
  readonly usesScope: boolean;
}

/** @throws {SyntaxError} If the selector is not valid, or not supported. */
export function parseSelector(text: string): Selector {
  return new SelectorParser(text).parse();
}

/** `flag` is the `i` or `s` after an attribute's value. */
function caseRuleOf(name: string, flag: string | undefined): AttributeSelector["ignoresCase"] {
  if (flag === "i") return "always";
  if (flag === "s") return "never";
  return CASELESS_VALUES.has(name) ? "in HTML" : "never";
}

class SelectorParser {
  readonly #text: string;
  #at = 0;
  #nesting = 0;
  #usesScope = false;

  constructor(text: string) {
    this.#text = text.replace(/\0|\p{Cs}/gu, "\ufffd");
  }

  parse(): Selector {
    const list = this.#list(false);
    if (this.#at < this.#text.length) this.#fail("expected a combinator, a comma or the end");
    return { list, usesScope: this.#usesScope };
  }

  #list(isRelative: boolean): SelectorList {
    const list: Step[][] = [];
    do list.push(this.#complex(isRelative)); while (this.#accept(","));
    return list;
  }

  #complex(isRelative: boolean): Step[] {
    const steps: Step[] = [];
    const nesting = this.#nesting;
    this.#skipSpace();
    let combinator: Combinator | undefined = (isRelative ? this.#combinator() : undefined) ?? " ";
    while (combinator !== undefined) {
      if (++this.#nesting > MAX_NESTING) this.#fail(`it nests more than ${MAX_NESTING} deep`);
      steps.push({ combinator, compound: this.#compound() });
      const isSpaced = this.#skipSpace();
      const goesOn = !",)".includes(this.#text[this.#at] ?? ",");
      combinator = this.#combinator() ?? (isSpaced && goesOn ? " " : undefined);
    }
    this.#nesting = nesting;
    return steps;
  }

  #combinator(): Combinator | undefined {
    const combinator = this.#match(/[>+~]/y)?.[0] as Combinator | undefined;
    this.#skipSpace();
    return combinator;
  }

  #compound(): SimpleSelector[] {
    const start = this.#at;
    const compound: SimpleSelector[] = [];
    const name = this.#accept("*") ? undefined : this.#identifier();
    if (name !== undefined) compound.push({ kind: "type", name: normalizeName(name) });
    for (;;) {
      while (this.#match(PATTERNS.comment));
      if (this.#accept("#")) compound.push(shorthand("id", "=", this.#name("an id")));
      else if (this.#accept(".")) compound.push(shorthand("class", "~=", this.#name("a class")));
      else if (this.#accept("[")) compound.push(this.#attribute());
      else if (this.#accept(":")) compound.push(...this.#pseudoClass());
      else break;
    }
    if (this.#text[this.#at] === "|") this.#fail("namespaces are not supported");
    if (this.#at === start) this.#fail("expected a selector");
    return compound;
  }

  #attribute(): AttributeSelector {
    this.#skipSpace();
    const name = normalizeName(this.#name("an attribute's name"));
    this.#skipSpace();
    const operator = (this.#match(/[~|^$*]?=/y)?.[0] ?? "") as AttributeSelector["operator"];
    this.#skipSpace();
    const value = operator === ""
      ? ""
      : this.#string() ?? this.#name("a name, or a value in quotes");
    this.#skipSpace();
    const flag = operator === "" ? undefined : this.#match(/[is]/iy)?.[0].toLowerCase();
    this.#close("]");
    return {
      kind: "attribute",
      name,
      operator,
      value: new TextEncoder().encode(value),
      ignoresCase: caseRuleOf(name, flag),
    };
  }

  #pseudoClass(): SimpleSelector[] {
    const start = this.#at - 1;
    if (this.#accept(":")) this.#fail("pseudo-elements are not supported", start);
    const name = normalizeName(this.#name("a pseudo-class"));
    const hasArgument = this.#accept("(");
    const [, position, type] = /^(first|last|only|nth|nth-last)-(?:child|of-(type))$/.exec(name) ??
      [];
    const among = type === undefined ? "all" : "same type";
    if (position?.startsWith("nth") && hasArgument) {
      return [this.#nth(position === "nth-last", among)];
    }
    if (position?.startsWith("nth") === false && !hasArgument) {
      const ends = position === "only" ? [false, true] : [position === "last"];
      return ends.map((isFromEnd) => ({ kind: "nth", step: 0, offset: 1, isFromEnd, among }));
    }
    if (!hasArgument && (name === "root" || name === "scope" || name === "empty")) {
      this.#usesScope ||= name === "scope";
      return [{ kind: name }];
    }
    if (!hasArgument || !(name === "is" || name === "where" || name === "not" || name === "has")) {
      this.#fail(`${show(`:${name}${hasArgument ? "()" : ""}`)} is not supported`, start);
    }
    const list = this.#list(name === "has");
    this.#close(")");
    return [{ kind: name === "where" ? "is" : name, list }];
  }

  #nth(isFromEnd: boolean, among: NthSelector["among"]): NthSelector {
    this.#skipSpace();
    const [, whole, factor, sign = "", digits = "0"] = this.#match(PATTERNS.formula) ??
      this.#fail('expected a position such as "3", "odd" or "2n+1"');
    let step = 0;
    let offset = Number(whole);
    if (factor !== undefined) {
      step = Number(/\d/.test(factor) ? factor : `${factor}1`);
      offset = Number(sign + digits);
    } else if (Number.isNaN(offset)) [step, offset] = [2, whole.toLowerCase() === "odd" ? 1 : 0];
    if (this.#skipSpace() && among === "all" && this.#match(/of(?![\w-])/iy)) {
      among = this.#list(false);
    }
    this.#close(")");
    return { kind: "nth", step, offset, isFromEnd, among };
  }

  #identifier(): string | undefined {
    const start = this.#at;
    if (this.#match(PATTERNS.nameStart) === null) return undefined;
    while (this.#match(PATTERNS.namePart));
    return unescapeCss(this.#text.slice(start, this.#at));
  }

  #name(role: string): string {
    const hint = /\d/.test(this.#text[this.#at] ?? "") ? ", which cannot start with a digit" : "";
    return this.#identifier() ?? this.#fail(`expected ${role}${hint}`);
  }

  #string(): string | undefined {
    const mark = this.#match(/["']/y)?.[0];
    const start = this.#at;
    if (mark === undefined) return undefined;
    while (this.#match(PATTERNS.stringPart) || this.#accept(mark === '"' ? "'" : '"'));
    if (!this.#accept(mark)) this.#fail("the string has no closing quote", start - 1);
    return unescapeCss(this.#text.slice(start, this.#at - 1));
  }

  #close(bracket: string): void {
    this.#skipSpace();
    if (!this.#accept(bracket)) this.#fail(`expected "${bracket}"`);
  }

  /** Skips white space and comments. Tells whether there was any white space. */
  #skipSpace(): boolean {
    let isSpaced = false;
    do isSpaced = this.#match(PATTERNS.space) !== null || isSpaced; while (
      this.#match(PATTERNS.comment)
    );
    return isSpaced;
  }

  #accept(character: string): boolean {
    if (this.#text[this.#at] !== character) return false;
    this.#at++;
    return true;
  }

  /** `pattern` must be sticky. */
  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match !== null) this.#at = pattern.lastIndex;
    return match;
  }

  #fail(problem: string, at: number = this.#at): never {
    const rest = at < this.#text.length ? `before ${show(this.#text.slice(at))}` : "its end";
    throw new SyntaxError(
      `Cannot parse the selector ${show(this.#text)} at position ${at}, ${rest}: ${problem}`,
    );
  }
}

function shorthand(name: string, operator: "=" | "~=", text: string): AttributeSelector {
  const value = new TextEncoder().encode(text);
  return { kind: "attribute", name, operator, value, ignoresCase: "in quirks mode" };
}

function unescapeCss(text: string): string {
  return text.replace(PATTERNS.escape, (escape) => {
    if (/^\\[\n\f\r]/.test(escape)) return "";
    const code = parseInt(/^\\([\da-f]*)/i.exec(escape)![1], 16);
    if (Number.isNaN(code)) return escape.slice(1);
    const isValid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return isValid ? String.fromCodePoint(code) : "\ufffd";
  });
}
