/** Runs each highlighter, with line numbers on. */

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import hljs from "highlight.js";
import { codeToHtml } from "shiki";
import { parseHtml } from "../../html/mod.ts";
import type { Snippet } from "./snippets.ts";

type Highlighter = (snippet: Snippet) => string | Promise<string>;

function run(program: string, input: string, ...args: string[]): string {
  return execFileSync(program, args, { input, encoding: "utf8", stdio: "pipe" });
}

function inFolder(work: (folder: string) => string): string {
  const folder = mkdtempSync(join(tmpdir(), "bitloom-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function pygments(options: string): Highlighter {
  return ({ language, code }) =>
    run("pygmentize", code, "-l", language, "-f", "html", "-O", options);
}

function rouge(formatter: string): Highlighter {
  const script = `require "rouge"; F = Rouge::Formatters
    print F::${formatter}.new(F::HTML.new).format(Rouge::Lexer.find(ARGV[0]).lex(STDIN.read))`;
  return ({ language, code }) => run("ruby", code, "-Eutf-8", "-e", script, language);
}

function chroma(...flags: string[]): Highlighter {
  return ({ language, code }) =>
    run("chroma", code, "-l", language, "--html", "--html-only", "--html-lines", ...flags);
}

/** The plugins for line numbers and toolbars work only in a browser. */
function inBrowser(markup: string, scripts: string[], start: string = ""): string {
  const tags = scripts.map((path) => `<script src="${resolve("node_modules", path)}"></script>`);
  return inFolder((folder) => {
    const page = `<meta charset=utf-8><main>${markup}</main><script>hljs = {}</script>`;
    writeFileSync(`${folder}/a.html`, `${page}${tags.join("")}<script>${start}</script>`);
    const flags = ["--headless", "--no-sandbox", `--user-data-dir=${folder}`, "--dump-dom"];
    return /<main>(.*)<\/main>/s.exec(run("chromium", "", ...flags, `${folder}/a.html`))![1];
  });
}

function prism({ language, code }: Snippet): string {
  const text = code.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const plugins = ["line-numbers", "toolbar", "show-language", "copy-to-clipboard"];
  return inBrowser(
    `<pre class=line-numbers><code class=language-${language}>${text}</code></pre>`,
    [
      "prismjs/prism.js",
      `prismjs/components/prism-${language}.js`,
      ...plugins.map((name) => `prismjs/plugins/${name}/prism-${name}.js`),
    ],
  );
}

function highlightJs({ language, code }: Snippet): string {
  const { value } = hljs.highlight(code, { language });
  return inBrowser(
    `<pre><code class="hljs language-${language}">${value}</code></pre>`,
    ["highlightjs-line-numbers.js/src/highlightjs-line-numbers.js"],
    'hljs.lineNumbersBlockSync(document.querySelector("code"), { singleLine: true })',
  );
}

function shiki({ language, code }: Snippet): Promise<string> {
  return codeToHtml(code, {
    lang: language,
    theme: "min-light",
    transformers: [{
      line(node, line): void {
        const children = [{ type: "text" as const, value: String(line) }];
        const properties = { class: "line-number" };
        node.children.unshift({ type: "element", tagName: "span", properties, children });
      },
    }],
  });
}

function doxygen({ extension, code }: Snippet): string {
  return inFolder((folder) => {
    writeFileSync(`${folder}/a.${extension}`, `${code}\n`);
    writeFileSync(`${folder}/a.dox`, `/** \\mainpage\n\\include{lineno} a.${extension}\n*/`);
    const settings = `INPUT=${folder}/a.dox\nEXAMPLE_PATH=${folder}\nOUTPUT_DIRECTORY=${folder}`;
    run("doxygen", `${settings}\nGENERATE_LATEX=NO\nHAVE_DOT=NO\n`, "-");
    return parseHtml(readFileSync(`${folder}/html/index.html`)).querySelector(".fragment")!
      .outerHTML;
  });
}

export const HIGHLIGHTERS: Record<string, Highlighter> = {
  "Pygments, table": pygments("linenos=table"),
  "Pygments, inline": pygments("linenos=inline,lineanchors=l,anchorlinenos,linespans=s"),
  "Pygments, styles": pygments("linenos=inline,noclasses"),
  "Rouge, table": rouge("HTMLTable"),
  "Rouge, rows": rouge("HTMLLineTable"),
  "Chroma, inline": chroma(),
  "Chroma, table": chroma("--html-lines-table"),
  "Chroma, styles": chroma("--html-inline-styles"),
  "Prism": prism,
  "highlight.js": highlightJs,
  "Shiki": shiki,
  "Doxygen": doxygen,
};
