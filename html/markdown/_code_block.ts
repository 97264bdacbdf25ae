import { shownRange } from "../document/_element_text.ts";
import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";
import { fenceFor } from "./_escape.ts";
import { Kind, kindOf } from "./_kinds.ts";

/** The ways in which highlighters name a language in a class. */
const LANGUAGE =
  /(?:^|\s)(?:lang(?:uage)?-|highlight-(?:source-)?|brush:\s*)([\w#+.-]{1,32})(?![^\s;])/i;
const NO_LANGUAGE = /^(?:default|none|plain|plaintext|text|undefined)$/;
const Key = /* @__PURE__ */ nameIndexes({ CLASS: "class" });

/** A fenced block with the text of a `pre`, or `""` if that is blank. */
export function codeBlock(page: FlatDocument, pre: number): string {
  const text = shownRange(page, pre).replace(/\r\n?/g, "\n").trimEnd();
  // Only whole blank lines go, so that the first line keeps its indent.
  const code = text.slice(text.lastIndexOf("\n", text.length - text.trimStart().length) + 1),
    fence = fenceFor(code, 3);
  return code === "" ? "" : `${fence}${languageOf(page, pre)}\n${code}\n${fence}`;
}

function languageOf(page: FlatDocument, pre: number): string {
  const parent = page.parent(pre), children = page.children(pre);
  const code = children.find((child) => kindOf(page, child) === Kind.CODE) ?? pre;
  for (const element of [code, pre, parent, Math.max(page.parent(parent), 0)]) {
    const [byClass, ...named] = [
      Key.CLASS,
      page.indexOfName("data-language"),
      page.indexOfName("data-lang"),
    ]
      .map((name) => page.shortValue(element, name));
    const language = LANGUAGE.exec(byClass)?.[1] ?? named.find((it) => /^[\w#+.-]{1,32}$/.test(it));
    if (language !== undefined) return NO_LANGUAGE.test(language) ? "" : language;
  }
  return "";
}
