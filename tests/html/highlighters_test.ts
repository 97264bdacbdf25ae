import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractContent, parseHtml, toMarkdown } from "../../mod.ts";
import cases from "../fixtures/highlighted.json" with { type: "json" };
import { render } from "./markdown_oracle.ts";

/** These two name the language in their markup. */
const NAMING = ["Prism", "highlight.js"];

describe("highlighted code with line numbers", () => {
  for (const name of Object.keys(cases[0].pages)) {
    it(`comes back exactly from ${name}`, () => {
      for (const { language, code, pages } of cases) {
        // Doxygen itself turns tabs into spaces.
        const expected = name === "Doxygen" ? code.replaceAll("\t", "    ") : code;
        const blocks = parseHtml(render(toMarkdown(pages[name]))).querySelectorAll("body > *");
        assertEquals(blocks.map((block) => block.textContent), [`${expected}\n`]);
        assertEquals(extractContent(pages[name], { include: "body" }).text, expected);
        if (!NAMING.includes(name)) continue;
        assertEquals(blocks[0].querySelector("code").getAttribute("class"), `language-${language}`);
      }
    });
  }
});
