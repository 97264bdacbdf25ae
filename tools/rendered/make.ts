/**
 * `npm run fixtures:code` writes `tests/fixtures/highlighted.json`. It needs Debian's packages chromium,
 * doxygen, golang-chroma, python3-pygments and ruby-rouge.
 */

import { writeFileSync } from "node:fs";
import { HIGHLIGHTERS } from "./highlighters.ts";
import { SNIPPETS } from "./snippets.ts";

const cases = [];
for (const snippet of SNIPPETS) {
  const pages: Record<string, string> = {};
  for (const [name, highlight] of Object.entries(HIGHLIGHTERS)) {
    pages[name] = await highlight(snippet);
  }
  cases.push({ language: snippet.language, code: snippet.code, pages });
}
writeFileSync("tests/fixtures/highlighted.json", `${JSON.stringify(cases, null, 2)}\n`);
