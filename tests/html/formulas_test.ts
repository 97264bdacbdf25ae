import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseHtml, toMarkdown } from "../../mod.ts";
import { FORMULAS } from "./formulas.ts";

/** The renderers are large, so one runtime loads them. */
const onDeno = { ignore: !globalThis.Deno };
const load = async (name) => (await import(name)).default;

async function mathJax(output, hasMathMl) {
  const part = (path) => load(`mathjax-full/js/${path}.js`);
  const adaptor = (await part("adaptors/liteAdaptor")).liteAdaptor();
  const handler = (await part("handlers/html")).RegisterHTMLHandler(adaptor);
  if (hasMathMl) (await part("a11y/assistive-mml")).AssistiveMmlHandler(handler);
  await part("input/tex/ams/AmsConfiguration");
  const { mathjax } = await part("mathjax");
  const page = mathjax.document("", {
    InputJax: new (await part("input/tex")).TeX({ packages: ["base", "ams"] }),
    OutputJax: new (await part(`output/${output.toLowerCase()}`))[output](),
  });
  mathjax.handlers.unregister(handler);
  return (tex) => adaptor.outerHTML(page.convert(tex, { display: true }));
}

const texOf = (html) => /^\$\$\n(.*)\n\$\$$/.exec(toMarkdown(html))?.[1] ?? "";
const LAYOUT = /^(?:mfrac|msqrt|mroot|msub|msup|msubsup|munder|mover|munderover|mtable|mtr|mtd)$/;

/** The signs of MathML with their fonts, within its fractions, roots, scripts and tables. */
function structureOf(element) {
  const parts = element.children.filter((it) => it.localName !== "annotation").map(structureOf);
  if (LAYOUT.test(element.localName)) return `${element.localName}(${parts.join(",")})`;
  if (element.children.length > 0) return parts.join("");
  const font = element.getAttribute("mathvariant")?.replace("normal", "") ?? "";
  return font + element.textContent.replace(/[\s\u2061]/g, "");
}

async function checkStructure(renderer) {
  const katex = await load("katex");
  const structure = (tex) => {
    const options = { displayMode: true, throwOnError: false, strict: false, output: "mathml" };
    return structureOf(parseHtml(katex.renderToString(tex, options)).querySelector("span"));
  };
  const wrong = FORMULAS.map((tex) => [tex, texOf(renderer(tex))])
    .filter(([tex, found]) => structure(tex) !== structure(found));
  assertEquals(wrong, [], wrong.map((it) => it.join("   ")).join("\n"));
}

describe("rendered formulas", () => {
  it("come back from KaTeX as their TeX", onDeno, async () => {
    const katex = await load("katex");
    for (const tex of FORMULAS) {
      assertEquals(texOf(katex.renderToString(tex, { displayMode: true })), tex);
      if (tex.includes("\\begin")) continue;
      assertEquals(toMarkdown(`If ${katex.renderToString(tex)}, go`), `If $${tex}$, go`);
    }
  });

  it("keep their structure from KaTeX's bare MathML", onDeno, async () => {
    const katex = await load("katex");
    await checkStructure((tex) => {
      const html = katex.renderToString(tex, { displayMode: true, output: "mathml" });
      assert(html.includes("<annotation"));
      return html.replace(/<annotation.*<\/annotation>/s, "");
    });
  });

  for (const [output, hasMathMl] of [["CHTML", true], ["CHTML", false], ["SVG", false]]) {
    const name = `MathJax's ${output} ${hasMathMl ? "with" : "without"} MathML`;
    it(`keep their structure from ${name}`, onDeno, async () => {
      await checkStructure(await mathJax(output, hasMathMl));
    });
  }
});
