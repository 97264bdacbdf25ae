/** Pages of about `size` characters on which a careless parser takes quadratic time. */
export const HOSTILE_PAGES: Record<string, (size: number) => string> = {
  "a huge attribute": (size) => `<a href="${"a>b&".repeat(size / 4)}">`,
  "many attributes": (size) =>
    `<a ${Array.from({ length: size / 10 }, (_, i) => `a${i}=">"`).join(" ")}>`,
  "a huge name": (size) => `<${"aB".repeat(size / 2)}>`,
  "an unclosed comment": (size) => `<!--${"-- >".repeat(size / 4)}`,
  "an unclosed script": (size) => `<script>${"<!--<script></scrip>".repeat(size / 20)}`,
  "many escaped scripts": (size) => "<script><!--</script>".repeat(size / 20),
  "many names": (size) => Array.from({ length: size / 8 }, (_, i) => `<x${i}>`).join(""),
  "many metas": (size) => "<meta charset=x>".repeat(size / 16),
  "many names of dates": (size) =>
    Array.from({ length: size / 40 }, (_, i) => `<meta name=a${i}:published content=x>`).join(""),
  "deep blocks with stray end tags": (size) =>
    `<b hidden><x>${"<div><span>".repeat(size / 30)}${"</b></x></li></p><li>".repeat(size / 30)}`,
  "misnested formatting": (size) => "<b hidden><div>".repeat(size / 20) + "</b>".repeat(size / 20),
  "formatting that opens again": (size) =>
    `<p>${Array.from({ length: size / 20 }, (_, i) => `<b id=${i}>`).join("")}${
      "<p>a".repeat(size / 8)
    }`,
  "many body tags": (size) => Array.from({ length: size / 12 }, (_, i) => `<body a${i}>`).join(""),
  "deep tables": (size) =>
    "<table><td>a<form>".repeat(size / 25) + "</tr></form>".repeat(size / 50),
  "a long style": (size) => `<p style="${"display/**/:none !x;(/*);".repeat(size / 25)}">`,
  "a long title": (size) => `<title>${"word ".repeat(size / 5)}`,
  "deep lists and quotes": (size) => "<ul><li><blockquote><i>a".repeat(size / 25),
  "many short lines": (size) =>
    `<h1>a</h1><p class=author>${"By 1 <b>_</b><br>".repeat(size / 17)}`,
  "many author links": (size) => `<div>${"<a rel=author><table><td>".repeat(size / 25)}`,
  "a paragraph of marks": (size) => "<b>*</b>a<code>`</code>www.[".repeat(size / 30),
  "deep JSON-LD": (size) =>
    `<script type=application/ld+json>${"[".repeat(size / 2)}${"]".repeat(size / 2)}`,
  "a run of &": (size) => "&".repeat(size),
  "a run of <": (size) => "<".repeat(size),
  "a run of spaces": (size) => `<a href=x>a${" ".repeat(size)}b`,
  "a long number": (size) => `&#${"0".repeat(size)}`,
  "a long srcset": (size) => `<img srcset="a${",".repeat(size / 2)}b ${"(".repeat(size / 2)}">`,
  "deep svg with stray end tags": (size) =>
    `<svg>${"<g>".repeat(size / 8)}${"</x>".repeat(size / 8)}`,
  "deep HTML within svg": (size) =>
    `${"<svg><desc><b>".repeat(size / 20)}${"</i>".repeat(size / 20)}`,
};
