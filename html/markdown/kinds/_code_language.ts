/** The ways in which highlighters name a language. */

import { attributeOf, classOf, findWithin, tagOf } from "../../document/_relatives.ts";
import type { FlatDocument } from "../../engine/_flat_document.ts";

const AFTER_PREFIX =
  /(?:^|\s)(?:(?:mw-highlight-)?lang(?:uage)?[-:]|highlight-(?:source-|text-)?|blob-wrapper.*\stype-|src-|sp-(?=[a-z]*script\b|css|html|json)|brush:\s*)([\w#+.-]{1,32})(?![^\s;])/i;
const AFTER_HIGHLIGHTER =
  /(?:^|\s)(?:sourceCode|syntaxhighlighter)\s+(?:numberSource\s+)?([\w#+.-]{1,32})(?!\S)/;
/** A class that is one of these alone names a language too. */
const KNOWN =
  /(?:^|\s)(bash|c|clojure|console|cpp|csharp|css|dart|diff|dockerfile|elixir|erlang|go|graphql|groovy|haskell|html|ini|java|javascript|js|json|jsx|julia|kotlin|latex|lean|lisp|lua|makefile|markdown|matlab|nginx|objectivec|ocaml|perl|php|powershell|py|python|r|ruby|rust|scala|scheme|scss|sh|shell|sql|swift|toml|ts|tsx|typescript|xml|yaml|yml|zig|zsh)(?!\S)/;
const ATTRIBUTES = [
  "data-language",
  "data-lang",
  "data-code-language",
  "data-tagsearch-lang",
  "language",
];
const NAME = /^[\w#+.-]{1,32}$/;
const NO_LANGUAGE =
  /^(?:default|none|plain|plaintext|text|txt|undefined|auto|rouge|wrap|wrapper|lines?)$/i;
const MOST_LEVELS = 5;

export function languageOf(page: FlatDocument, block: number): string {
  const inner = ["code", "pre"].map((tag) =>
    findWithin(page, block, (it) => tagOf(page, it) === tag && nameIn(page, it) !== undefined)
  );
  for (const element of [...inner.filter((it) => it >= 0), block, ...wrappersOf(page, block)]) {
    const name = nameIn(page, element);
    if (name !== undefined) return NO_LANGUAGE.test(name) ? "" : name;
  }
  return "";
}

function nameIn(page: FlatDocument, element: number): string | undefined {
  const classes = classOf(page, element);
  const isCode = /^(?:pre|code)$/.test(tagOf(page, element));
  const names = isCode ? [...ATTRIBUTES, "lang"] : ATTRIBUTES;
  return AFTER_PREFIX.exec(classes)?.[1] ??
    names.map((name) => attributeOf(page, element, name)).find((value) =>
      NAME.test(value) && !/^en\b/.test(value)
    )?.toLowerCase() ??
    AFTER_HIGHLIGHTER.exec(classes)?.[1] ??
    (isCode || /highlight|code/i.test(classes) ? KNOWN.exec(classes)?.[1] : undefined);
}

/** An element with other text has a class such as `lang-en` for that. */
function wrappersOf(page: FlatDocument, block: number): number[] {
  const wrappers: number[] = [];
  for (
    let outer = page.parent(block);
    outer > 0 && wrappers.length < MOST_LEVELS;
    outer = page.parent(outer)
  ) {
    const hasProse = findWithin(page, outer, (it) => /^(?:p|h[1-6])$/.test(tagOf(page, it))) >= 0;
    if (hasProse || /^(?:body|main|article|section)$/.test(tagOf(page, outer))) break;
    wrappers.push(outer);
  }
  return wrappers;
}
