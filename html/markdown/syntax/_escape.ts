/** Writes text so that Markdown reads it as text. A backslash is added only where a parser needs one. */

export interface TextPlace {
  /** Whether the paragraph has only one of this character, so that it cannot pair up. */
  isLone(character: string): boolean;
  readonly isInLink: boolean;
  readonly isInCell: boolean;
  /** The markup that follows the text at once, or `""`. */
  readonly next: string;
}

const MAY_BE_MARKUP = /[\\`*_~[\]<&|!$]/g;
const SLICE_SIZE = 0x10000;
const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;
const TAG_OR_ADDRESS = /<(?:[A-Za-z/!?]|[^\s<>]*@|$)/y;
const REFERENCE = /&#?\w{1,32};/y;
/** GitHub makes a link of such a word, and then takes its backslashes and the markup after it as they are. */
const BARE_ADDRESS = /(?:(https?|ftp):\/\/|www\.)\S*/gi;

export function escapeText(text: string, place: TextPlace): string {
  // A search that finds nothing costs a fraction of a `replace` with a function.
  const escaped = text.search(MAY_BE_MARKUP) < 0 ? text : escapeMarkup(text, place);
  const isAtRisk = !place.isInLink && (escaped !== text || place.next !== "");
  if (!isAtRisk || escaped.search(BARE_ADDRESS) < 0) return escaped;
  return escaped.replace(BARE_ADDRESS, (word, _, at: number) => {
    const isSafe = !word.includes("\\") && (place.next === "" || at + word.length < escaped.length);
    return isSafe ? word : word.replace(/(?<=https?|ftp):|(?<=www)\./gi, "\\$&");
  });
}

/** `replace` holds all its matches at once, so a long text is taken in slices. */
function escapeMarkup(text: string, place: TextPlace): string {
  let escaped = "";
  for (let start = 0; start < text.length; start += SLICE_SIZE) {
    escaped += text.slice(start, start + SLICE_SIZE).replace(
      MAY_BE_MARKUP,
      (it, at: number) => isMarkup(text, start + at, place) ? `\\${it}` : it,
    );
  }
  return escaped;
}

function isMarkup(text: string, at: number, place: TextPlace): boolean {
  const character = text[at];
  const before = text[at - 1] ?? "";
  const after = text[at + 1] ?? "";
  switch (character) {
    case "\\":
      return after === "" || ASCII_PUNCTUATION.test(after);
    case "_":
    case "*":
    case "~": {
      const isInWord = character === "_" && WORD_CHARACTER.test(before) &&
        (after === "(" || WORD_CHARACTER.test(after));
      return !isInWord && !(before === " " && after === " ") && !place.isLone(character);
    }
    case "$":
      return !place.isLone(character);
    case "[":
      return place.isInLink || after === "^";
    case "]":
      return place.isInLink || after === "(" || after === ":";
    case "<":
      return standsAt(TAG_OR_ADDRESS, text, at);
    case "&":
      return standsAt(REFERENCE, text, at);
    case "|":
      return place.isInCell;
    case "!":
      return after === "" && place.next === "[";
    default:
      return true;
  }
}

function standsAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** A heading, a quote, an item, a rule, an underline, a task, or the second line of a table. */
const BLOCK_START =
  /^(?:(?:#{1,6}|[-+*]|\[[ xX]\])(?: |$)|>|(?:=+ *|\*[* ]*|_[_ ]*|[|: ]*-[-|: ]*)$)/;

/** Keeps a line of a paragraph from starting a block. */
export function escapeLineStart(line: string): string {
  if (line[0] >= "0" && line[0] <= "9") return line.replace(/^(\d{1,9})(?=[.)](?: |$))/, "$1\\");
  return BLOCK_START.test(line) ? `\\${line}` : line;
}

/** A parser drops the number signs that end a heading. */
export function escapeHeading(text: string): string {
  let start = text.length;
  while (text[start - 1] === "#") start--;
  const isDropped = start < text.length && (start === 0 || text[start - 1] === " ");
  return isDropped ? `${text.slice(0, start)}\\${text.slice(start)}` : text;
}

/** More backticks than stand together in `code`, and at least `least`. */
export function fenceFor(code: string, least: number): string {
  let length = least;
  for (const [backticks] of code.matchAll(/`+/g)) length = Math.max(length, backticks.length + 1);
  return "`".repeat(length);
}

export function codeSpan(code: string, isInCell: boolean): string {
  const fence = fenceFor(code, 1);
  const space = code[0] === "`" || code.endsWith("`") ? " " : "";
  return fence + space + (isInCell ? code.replaceAll("|", "\\|") : code) + space + fence;
}

/** The part in parentheses of a link or an image. */
export function destination(url: string, isInCell: boolean): string {
  if (!/[\p{Cc} \\<>()&|]/u.test(url)) return `(${url})`;
  const hasPairs = !/[()]/.test(url.replace(/\([^()]*\)/g, ""));
  const needsEscape = (sign: string): boolean => {
    if (sign === "|") return isInCell;
    if (sign === "(" || sign === ")") return !hasPairs;
    return true;
  };
  const escaped = url.replace(/[\p{Cc} <>]/gu, encodeURIComponent).replace(
    /[\\()|]|&(?=#?\w{1,32};)/g,
    (sign) => needsEscape(sign) ? `\\${sign}` : sign,
  );
  return `(${escaped})`;
}

/** What a renderer that knows no maths would take for a tag, a link, code or a reference. */
const RISKS_IN_TEX: [RegExp, string][] = [
  [/\\`/g, "\\grave "],
  [/`/g, "{\\char96}"],
  [/\\\$/g, "{\\char36}"],
  [/\$([^$]*)\$/g, "\\($1\\)"],
  [/\$/g, "{\\char36}"],
  [/<(?=[A-Za-z/!?]|[^\s<>]{0,200}@)/g, "< "],
  [/\](?=[(:])/g, "] "],
  [/^(?=~~~)/, "{}"],
  [/(?<!\\)((?:\\\\)*)\\$/, "$1"],
];

/** TeX cannot be escaped with a backslash. These changes keep what it means. */
export function escapeTex(tex: string, isInCell: boolean): string {
  const safe = RISKS_IN_TEX.reduce((text, [risk, remedy]) => text.replace(risk, remedy), tex);
  return isInCell
    ? safe.replace(/\\?\|/g, (bar) => bar === "|" ? "\\vert " : "\\Vert ").trimEnd()
    : safe;
}
