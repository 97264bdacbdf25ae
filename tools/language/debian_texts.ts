/** The words of each language in Debian's packages. None of them has the text that is scored. */

import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { unpackedPackages } from "../sources/debian.ts";

function filesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => pattern.test(path)).sort().map((path) => join(folder, path));
}

let wikiFiles: Map<string, string[]> | undefined;

export function wikiFilesByLocale(): Map<string, string[]> {
  return wikiFiles ??= Map.groupBy(
    filesIn(unpackedPackages("mediawiki"), /i18n\/.*\.json$/),
    (path) => basename(path, ".json"),
  );
}

/** MediaWiki's messages, without their markup. */
export function wikiMessages(locale: string): string[] {
  return wikiFilesByLocale().get(locale)!
    .flatMap((path) => Object.values(JSON.parse(readFileSync(path, "utf8"))))
    .filter((message) => typeof message === "string")
    .map((message) =>
      message
        .replace(/<(code|kbd|var|nowiki)>.*?<\/\1>|<[^>]*>|\[\[[^|\]]*\|?|\[http\S*|&\w+;/g, " ")
        .replace(/\{\{[^|{}]*\|?|\}\}|\]|\$\d|\||'''?/g, " ")
    );
}

/** Firefox's messages, without their markup. */
export function firefoxMessages(locale: string): string[] {
  const [archive] = filesIn(unpackedPackages(`firefox-esr-l10n-${locale}`), /\.xpi$/);
  const skipped = ["-x", "*devtools*"];
  const text = execFileSync("unzip", ["-p", archive, "*.ftl", "*.properties", ...skipped], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: "pipe",
  });
  return text.split("\n").filter((line) => !line.startsWith("#"))
    .map((line) => line.replace(/^[\s\w.-]*=|^\s*\*?\[\w+\]|\{[^}]*\}?|<[^>]*>|%\S+|\\n|&/g, " "));
}

/** The keywords of emoji in Unicode's CLDR. They name things of daily life, which programs do not. */
export function emojiKeywords(locale: string): string[] {
  const folder = join(unpackedPackages("unicode-cldr-core"), "usr/share/unicode/cldr/common");
  const path = join(folder, "annotations", `${locale}.xml`);
  if (!existsSync(path)) return [];
  return Array.from(
    readFileSync(path, "utf8").matchAll(/<annotation [^>]*>([^<]*)/g),
    ([, keywords]) => keywords,
  );
}

/** The packages with code, and the files of each programming language. */
const CODE: [name: string, files: RegExp][] = [
  ["mediawiki", /includes\/[a-e].*\.php$/],
  ["mediawiki", /resources\/(?:lib|src)\/[a-m].*\.js$/],
  ["mediawiki", /resources\/.*\.(?:css|less)$/],
  ["mediawiki", /\.sql$/],
  ["libpython3.11-stdlib", /\.py$/],
  ["linux-libc-dev", /\.h$/],
  ["bash-completion", /completions\/\w+$/],
];
const COMMENT_OR_STRING = /\/\*[^]*?\*\/|"""[^]*?"""|(?:\/\/|# |-- ).*|"[^"\n]*"|'[^'\n]*'/g;

/** For each programming language, its lines without comments and strings. */
export function linesOfCode(): string[][] {
  return CODE.map(([name, files]) =>
    filesIn(unpackedPackages(name), files).filter((path) => lstatSync(path).isFile())
      .flatMap((path) => readFileSync(path, "utf8").replace(COMMENT_OR_STRING, " ").split("\n"))
  );
}

/** The parts of a model of Tesseract. */
const WORD_GRAPH = 19;
const CHARACTERS = 21;
const LAST_EDGE = 1;
const ENDS_WORD = 4;

/** The dictionary in a model of Tesseract. Its words were gathered from the web, and have no counts. */
export function dictionaryWords(model: string): string[] {
  const [path] = filesIn(unpackedPackages(`tesseract-ocr-${model}`), /\.traineddata$/);
  const file = readFileSync(path);
  const part = (index: number) => file.subarray(Number(file.readBigInt64LE(4 + 8 * index)));
  const graph = part(WORD_GRAPH);
  const size = graph.readInt32LE(2);
  const characters = part(CHARACTERS).toString().split("\n", size + 1).slice(1)
    .map((line) => line.split(" ")[0]);
  const letterRange = 2 ** Math.ceil(Math.log2(size + 1));
  const words: string[] = [];
  function addWords(firstEdge: number, start: string): void {
    for (let edge = firstEdge;; edge++) {
      const record = graph.readUIntLE(10 + 8 * edge, 6);
      const word = start + characters[record % letterRange];
      const flags = Math.floor(record / letterRange) % 8;
      const next = Math.floor(record / letterRange / 8);
      if (flags & ENDS_WORD) words.push(word);
      if (next !== 0) addWords(next, word);
      if (flags & LAST_EDGE) return;
    }
  }
  addWords(0, "");
  return words;
}
