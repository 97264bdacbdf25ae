import { assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractContent, parseHtml, readTable, toMarkdown } from "../../mod.ts";
import { GENERATOR_CASES } from "./generator_cases.ts";

/** Each case is the page, its Markdown, and its plain content if that is checked. */
function check(...cases) {
  const wrong = cases.flatMap(([html, markdown, plain]) => {
    const text = plain && extractContent(html, { include: "body" }).text;
    const found = [toMarkdown(html), text];
    return found[0] === markdown && text === plain ? [] : [[html, ...found]];
  });
  assertEquals(wrong, [], wrong.map((it) => JSON.stringify(it)).join("\n"));
}

const same = (html, text) => [html, text, text];
const fenced = (code, language = "") => `\`\`\`${language}\n${code}\n\`\`\``;

describe("the forms of Markdown", () => {
  it("starts a list at 1 if CommonMark has no form for its first number", () =>
    check(
      ['<ol start=" 3"><li>a</ol>', "3. a"],
      ["<ol start=-3><li>a</ol>", "1. a"],
      ["<ol start=1234567890><li>a</ol>", "1. a"],
    ));

  it("takes words over columns of numbers for a header", () =>
    check([
      "<table><tr><td>Port<td>High<td>Low<tr><td>Rye<td>7<td>1</table>",
      "| Port | High | Low |\n| --- | --- | --- |\n| Rye | 7 | 1 |",
    ]));

  it("takes two pre in a table for code with line numbers, also without classes", () =>
    check(["<table><tr><td><pre>1\n2</pre><td><pre>a\nb</pre></table>", fenced("a\nb")]));

  it("has superscripts and subscripts", () =>
    check(
      same("2<sup>32</sup> H<sub>2</sub>O 10<sup>-3</sup> m", "2³² H₂O 10⁻³ m"),
      same("$12<sup>99</sup>", "$12⁹⁹"),
      same("x<sup>a/b</sup> y<sub>a/b</sub>", "x^(a/b) y_(a/b)"),
      same("1<sup>st</sup> Acme<sup>®</sup>", "1st Acme®"),
      same("<sup>1</sup>&frasl;<sub>2</sub> cup", "¹⁄₂ cup"),
      same("2<sup>2<sup>n</sup></sup>", "2^(2ⁿ)"),
      ["<code>2<sup>8</sup></code><pre>2<sup>8</sup></pre>", `\`2⁸\`\n\n${fenced("2⁸")}`],
    ));

  it("has each formula once, as TeX", () =>
    check(
      same("<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>", "$\\frac{1}{2}$"),
      same('It is <script type="math/tex">Q = mc</script> in all', "It is $Q = mc$ in all"),
      same(
        "a <span class=MathJax_Preview>x</span><span class=MathJax><nobr>x2</nobr></span>" +
          '<script type="math/tex; mode=display">x^2</script> b',
        "a\n\n$$\nx^2\n$$\n\nb",
      ),
      same(
        'so <span class=mwe-math-element><span style="display: none;"><math alttext="{\\displaystyle a_1}">' +
          '<mi>a</mi></math></span><img src=a.svg alt="{\\displaystyle a_1}"></span>.',
        "so $a_1$.",
      ),
      same('<span class="math notranslate">\\(a*b*c_1\\)</span>', "$a*b*c_1$"),
      same('<div class=math><p><img src=f.png alt="e^{x}"></p></div>', "$$\ne^{x}\n$$"),
      same('Let <img class=latex src=f.png alt="\\pi"> be', "Let $\\pi$ be"),
      same('<span data-latex="a_i">ai</span>', "$a_i$"),
      same("Let $\\alpha_1 * \\beta_2$ be", "Let $\\alpha_1 * \\beta_2$ be"),
      same("<script src=mathjax.js></script><p>If \\(n_1\\) and $k$", "If $n_1$ and $k$"),
    ));

  it("takes no price for a formula, and lets no formula become markup", () =>
    check(
      ["<script src=katex.js></script>From $5 to $10", "From \\$5 to \\$10", "From $5 to $10"],
      ["Use <code>$a\\times b$</code>", "Use `$a\\times b$`"],
      ['<math alttext="a<b>c[d](e)"></math>', "$a< b>c[d] (e)$"],
    ));

  it("has code that can be pasted", () =>
    check(
      ["<pre><span class=linenos>1</span>x = 4</pre>", fenced("x = 4"), "x = 4"],
      [
        "<table><tr><td class=gutter><pre>1<br>2</pre><td class=code><pre>cd app<br>make</pre></table>",
        fenced("cd app\nmake"),
        "cd app\nmake",
      ],
      [
        "<pre><div>bash <button>Copy</button></div><code class=language-bash>make</code></pre>",
        fenced("make", "bash"),
      ],
      ["<pre><code><div>a</div>\n<div>b</div></code></pre>", fenced("a\nb")],
      ['<div style="white-space: pre">if a:\n  b</div>', fenced("if a:\n  b")],
      [
        '<table class=highlight data-tagsearch-lang=Go>\n<tr>\n<td class=blob-num data-line-number=1></td>\n<td class="blob-code">a</td>\n</tr>\n' +
        '<tr><td class=blob-num></td><td class="blob-code">\n</td></tr><tr><td class=blob-num></td><td class="blob-code">  b</td></tr></table>',
        fenced("a\n\n  b", "go"),
      ],
    ));

  it("has footnotes without back links, and no permalinks", () =>
    check(
      ["sold 40<sup><a href=#n1>1</a></sup> units", "sold 40[1] units", "sold 40[1] units"],
      [
        "<p>a<sup id=r><a href=#n>[7]</a></sup> b<ol><li id=n><a href=#r>↩</a> Note.</ol><p>End",
        "a[^7] b\n\nEnd\n\n[^7]: Note.",
        "a[7] b\n\nEnd\n\n[7] Note.",
      ],
      [
        "<p>a <a class=footnote-reference href=#f id=r>[1]</a><aside class=footnote id=f>" +
        "<span class=label>[<a href=#r role=doc-backlink>1</a>]</span><p>One.<p>Two.</aside>",
        "a [^1]\n\n[^1]: One.\n\n    Two.",
      ],
      ["<h2 id=a>Use<a class=headerlink href=#a>¶</a></h2>", "## Use", "Use"],
    ));

  it("keeps each value of a table under its heading", () => {
    const hidden =
      '<table><tr><th>Item<th>Price<tr><td>Tea<td style="display:none">id7<td>3<tr hidden><td>Old<td>9</table>';
    assertEquals(readTable(parseHtml(hidden).querySelector("table")), [
      ["Item", "Price"],
      ["Tea", "3"],
    ]);
    check(
      [hidden, "| Item | Price |\n| --- | --- |\n| Tea | 3 |", "Item\tPrice\nTea\t3"],
      [
        "<table><tr><th>Born<td>1900<tr><th>Died<td><p>1990<p>Rome</table>",
        "|  |  |\n| --- | --- |\n| Born | 1900 |\n| Died | 1990<br>Rome |",
      ],
      [
        "<table><tr><th>A<th>B<tr><td rowspan=2>x<td>1<tr><td>2</table>",
        "| A | B |\n| --- | --- |\n| x | 1 |\n| x | 2 |",
        "A\tB\nx\t1\n2",
      ],
    );
  });

  it("has definitions, notes and tasks", () =>
    check(
      ["<dl><dt>a<dd>b<dt>c<dd>d</dl>", "**a**\n\nb\n\n**c**\n\nd", "a\nb\nc\nd"],
      ["<div class=tip><h3 class=title>Tip</h3><p>Rest.</div>", "> **Tip**\n>\n> Rest."],
      [
        '<div class="admonition warning"><p class=admonition-title>Warning<p>Hot.</div>',
        "> **Warning**\n>\n> Hot.",
      ],
      [
        "<ul><li><input type=checkbox checked> a<li><input type=checkbox> b</ul>",
        "- [x] a\n- [ ] b",
      ],
      ['<b style="font-weight:normal"><p>Bring a coat.</p></b>', "Bring a coat."],
    ));

  it("reads the markup of common generators", () => check(...Object.values(GENERATOR_CASES)));

  it("has each image once", () =>
    check(
      ["<picture><source srcset='a.webp 1x'><img alt=b></picture>", "![b](a.webp)"],
      ["<img src=blank.gif data-src=a.png><noscript><img src=a.png></noscript>", "![](a.png)"],
      ["<a href=b><img src=a></a><noscript><img src=c></noscript>", "[![](a)](b) ![](c)"],
      ["<img src=blur.jpg alt=b><noscript><img src=a.jpg alt=b></noscript>", "![b](a.jpg)"],
    ));

  it("leaves out links, images and the matches of `exclude` on request", () => {
    const html = "<a href=a>b</a> <img src=c alt=d> <i>e</i>";
    assertEquals(toMarkdown(html, { links: false }), "b ![d](c) *e*");
    assertEquals(toMarkdown(html, { images: false }), "[b](a) *e*");
    assertEquals(toMarkdown(html, { exclude: "a, i" }), "![d](c)");
    assertThrows(() => toMarkdown(html, { links: "no" }), TypeError, "links");
  });
});
