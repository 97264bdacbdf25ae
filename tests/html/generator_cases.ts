/** Markup in the manner of common generators, and its Markdown. */
export const GENERATOR_CASES = {
  "Hexo": [
    '<figure class="highlight js"><table><tr><td class="gutter"><pre><span class="line">1</span><br><span class="line">2</span><br></pre></td><td class="code"><pre><span class="line">a()</span><br><span class="line"></span><br><span class="line">  b()</span><br></pre></td></tr></table></figure>',
    "```js\na()\n\n  b()\n```",
  ],
  "Expressive Code": [
    '<div class="expressive-code"><figure class="frame"><figcaption class="header"><span class=title></span><span class="sr-only">Terminal window</span></figcaption><pre data-language="sh"><code><div class="ec-line"><div class="gutter"><div class="ln" aria-hidden="true">1</div></div><div class="code"><span>npm i</span></div></div><div class="ec-line"><div class="code">\n</div></div><div class="ec-line"><div class="code"><span class=indent>  </span>x</div></div></code></pre><div class="copy"><button data-code="npm i"><div></div></button></div></figure></div>',
    "```sh\nnpm i\n\n  x\n```",
  ],
  "Rehype Pretty Code": [
    '<figure data-rehype-pretty-code-figure><pre data-language="ts"><code data-language="ts" style="display:grid"><span data-line><span>a</span></span>\n<span data-line> </span>\n<span data-line><span>  b</span></span></code></pre></figure>',
    "```ts\na\n\n  b\n```",
  ],
  "Docusaurus": [
    '<div class="language-js codeBlockContainer_Ckt0 theme-code-block"><div class="codeBlockContent_biex"><pre class="prism-code language-js"><code class="codeBlockLines_e6Vv"><span class="token-line"><span class="token">a</span><br></span><span class="token-line"><span class="token plain" style="display:inline-block"></span><br></span><span class="token-line">  b<br></span></code></pre><div class="buttonGroup__atx"><button aria-label="Copy code to clipboard" class=clean-btn></button></div></div></div>',
    "```js\na\n\n  b\n```",
  ],
  "VitePress": [
    '<div class="language-ts vp-adaptive-theme line-numbers-mode"><button title="Copy Code" class="copy"></button><span class="lang">ts</span><pre class="shiki"><code><span class="line">a</span>\n<span class="line"></span>\n<span class="line">  b</span></code></pre><div class="line-numbers-wrapper" aria-hidden="true"><span class="line-number">1</span><br><span class="line-number">2</span><br></div></div>',
    "```ts\na\n\n  b\n```",
  ],
  "SyntaxHighlighter": [
    '<div class="syntaxhighlighter java"><table><tbody><tr><td class="gutter"><div class="line number1">1</div><div class="line number2">2</div></td><td class="code"><div class="container"><div class="line number1"><code class="java keyword">int</code> <code class="java plain">a;</code></div><div class="line number2"><code class="java spaces">&nbsp;&nbsp;</code><code class="java plain">b();</code></div></div></td></tr></tbody></table></div>',
    "```java\nint a;\n  b();\n```",
  ],
  "Prettify": [
    '<pre class="prettyprint linenums"><ol class="linenums"><li class="L0"><span>a</span></li><li class=L1></li><li class="L2">  b</li></ol></pre>',
    "```\na\n\n  b\n```",
  ],
  "Pandoc": [
    '<div class="sourceCode" id="cb1"><pre class="sourceCode numberSource r"><code class="sourceCode r"><span id="cb1-1"><a href="#cb1-1" aria-hidden="true"></a>x &lt;- 1</span>\n<span id="cb1-2"><a href="#cb1-2"></a>  y</span></code></pre></div>',
    "```r\nx <- 1\n  y\n```",
  ],
  "MDN": [
    '<div class="code-example"><div class="example-header"><span class="language-name">js</span><button class="copy-icon">Copy to Clipboard</button></div><pre class="brush: js notranslate"><code>a()</code></pre></div>',
    "```js\na()\n```",
  ],
  "CodeMirror in a pre": [
    '<pre><div><span>Python</span><button></button><div class="cm-editor"><div class="cm-scroller"><div class="cm-content"><span>a</span><br><span>  b</span></div></div></div></div></pre>',
    "```\na\n  b\n```",
  ],
  "numbers with no class": [
    "<pre><code><div><span>1</span><span>let a</span></div><div><span>2</span><span>  b</span></div><div><span>3</span><span>c</span></div></code></pre>",
    "```\nlet a\n  b\nc\n```",
  ],
  "Verso": [
    '<code class="hl lean block"><span class="keyword token">def</span> a :=\n  <span class="token">b<span class="hover-container"><span class="hover-info"><code>Nat</code></span></span></span></code>',
    "```lean\ndef a :=\n  b\n```",
  ],
  "code with no pre": [
    '<code class="language-py">def a():\n  b\n  c</code>',
    "```py\ndef a():\n  b\n  c\n```",
  ],
  "code with line breaks": [
    '<div class="highlight"><code>a<br>&nbsp;&nbsp;b<br>c</code></div>',
    "```\na\n  b\nc\n```",
  ],
  "a listing of LaTeXML": [
    '<div class="ltx_listing"><div class="ltx_listingline"><span class="ltx_tag ltx_tag_listingline">1</span>a</div><div class="ltx_listingline"><span class="ltx_tag ltx_tag_listingline">2</span>&nbsp;&nbsp;b</div></div>',
    "```\na\n  b\n```",
  ],
  "aligned equations of LaTeXML": [
    '<table class="ltx_equationgroup ltx_eqn_align ltx_eqn_table"><tr class="ltx_equation ltx_eqn_row"><td class="ltx_td"><math alttext="\\displaystyle a" display="inline"><mi>a</mi></math></td><td class="ltx_td"><math alttext="\\displaystyle=b" display="inline"><mi>a</mi></math></td><td>(2)</td></tr></table>',
    "$$\na =b\n$$\n\n(2)",
  ],
  "an indented formula of MediaWiki": [
    '<dl><dd><span class="mwe-math-element"><span class="mwe-math-mathml-inline mwe-math-mathml-a11y" style="display: none;"><math alttext="{\\displaystyle a=b}"><semantics><mi>a</mi><annotation encoding="application/x-tex">{\\displaystyle a=b}</annotation></semantics></math></span><img src=x class="mwe-math-fallback-image-inline" alt="{\\displaystyle a=b}"></span></dd></dl>',
    "$$\na=b\n$$",
  ],
  "MathJax 2": [
    '<p>So <span class="math-container"><span class="MathJax_Preview"></span><span class="MathJax" data-mathml="&lt;math&gt;&lt;mi&gt;x&lt;/mi&gt;&lt;/math&gt;"><nobr aria-hidden=true>x</nobr><span class="MJX_Assistive_MathML"><math><mi>x</mi></math></span></span><script type="math/tex">x_1</script></span> and <span class="math-container">$y$</span>, <span class="math-container">$$z$$</span></p>',
    "So $x_1$ and $y$,\n\n$$\nz\n$$",
  ],
  "a formula of Substack": [
    '<div class="latex-rendered" data-attrs=\'{"persistentExpression":"a^2+b","id":"X"}\' data-component-name="LatexBlockToDOM"></div>',
    "$$\na^2+b\n$$",
  ],
  "a side note": [
    '<p>A<label for="sn" class="margin-toggle sidenote-number"></label><input type="checkbox" id="sn" class="margin-toggle"><span class="sidenote">The side note.</span> rest.</p>',
    "A[^1] rest.\n\n[^1]: The side note.",
  ],
  "a footnote of Substack": [
    '<p>A<a class="footnote-anchor" id="footnote-anchor-1" href="https://a.substack.com/p/x#footnote-1-9">1</a> b</p><div class="footnote"><a id="footnote-1-9" href="#footnote-anchor-1" class="footnote-number">1</a><div class="footnote-content"><p>The note here.</p></div></div>',
    "A[^1] b\n\n[^1]: The note here.",
  ],
  "a reference of MediaWiki": [
    '<p>A<sup id="cite_ref-1" class="reference"><a href="#cite_note-1"><span class="cite-bracket">[</span>1<span class="cite-bracket">]</span></a></sup></p><h2>References</h2><ol class="references"><li id="cite_note-1"><span class="mw-cite-backlink">^ <a href="#a"><sup>a</sup></a></span> <span class="reference-text">A book, 1990.</span></li></ol><h2>More</h2><p>x',
    "A[^1]\n\n## More\n\nx\n\n[^1]: A book, 1990.",
  ],
  "a footnote of GitHub": [
    '<p>A<sup><a href="#user-content-fn-1" data-footnote-ref>1</a></sup></p><section data-footnotes class="footnotes"><h2 class="sr-only">Footnotes</h2><hr><ol><li id="user-content-fn-1"><p>The note. <a href="#r" data-footnote-backref class="data-footnote-backref">↩</a></p></li></ol></section>',
    "A[^1]\n\n[^1]: The note.",
  ],
  "an infobox": [
    '<table class="infobox"><tr><th colspan=2>Rome</th></tr><tr><td colspan=2><img src=a.jpg></td></tr><tr><th>Country<td>Italy<tr><th colspan=2>Area<tr><th>Total<td>1 km<sup>2</sup></table>',
    "| Rome |  |\n| --- | --- |\n| ![](a.jpg) |  |\n| Country | Italy |\n| Area |  |\n| Total | 1 km² |",
  ],
  "callouts": [
    '<div class="markdown-alert markdown-alert-note"><p class="markdown-alert-title"><svg></svg>Note</p><p>Mind.</p></div><div class="callout" data-callout="tip"><div class="callout-title"><div class="callout-title-inner">Tip</div></div><div class="callout-content"><p>Do.</p></div></div>',
    "> **Note**\n>\n> Mind.\n\n> **Tip**\n>\n> Do.",
  ],
};
