/** A small site, for pages of each kind. */

import { extractContent } from "../../mod.ts";

const menu = (...names) =>
  `<ul>${names.map((name) => `<li><a href="/${name}">${name}</a>`).join("")}</ul>`;

export const inSite = (main, head = "") =>
  `<!doctype html><html lang=en><head>${head}</head><body>
  <header><img src=/logo.png alt="Sea News"><nav>${
    menu("Home", "Weather", "Boats", "Subscribe")
  }</nav></header>
  ${main}
  <aside class=sidebar><h3>Most read</h3>${
    menu("Ten knots to know", "A winter in port", "Letters")
  }<img src=/ad.jpg></aside>
  <footer><p>© 2026 Sea News. All rights reserved.</p>${menu("Privacy", "Contact")}</footer>`;

export const PARAGRAPHS = [
  "The highest tides come just after a new moon or a full moon. The sun and the moon then pull along one line, and the sea answers a day or two later.",
  "Harbour masters publish the heights for a whole year, because the dates never change. Wind and air pressure do change, and they can add half a metre.",
  "Boats that dry out on a spring tide may stay aground for two weeks, until the water is that high again. Sailors call this being neaped.",
];

export const ARTICLE = inSite(
  `<main><article><h1>Spring tides</h1><p class=byline>By <a href=/author/ada>Ada Marsh</a> | 3 May 2026</p>
  <div class=entry-content><p>${PARAGRAPHS[0]}</p>
  <figure><img src=img/quay.jpg alt="The quay" width=800><figcaption>Photo: Sea News</figcaption></figure>
  <h2>Heights<a href=#heights>¶</a><span class=mw-editsection>[<a href=?e>edit</a>]</span></h2><p>${
    PARAGRAPHS[1]
  }</p>
  <table><tr><th>Port<th>Metres<tr><td><a href=/brest>Brest</a><td>7.5<tr><td>Calais<td>7.3</table>
  <p>To get the table for your own port, run the program with the name of the port and the year:</p>
  <pre class=language-sh>tides Brest \\\n  2026</pre>
  <ul><li>Check the depth of your berth at low water.<li><a href=/lines>Lines</a><li>Leave enough slack in every line.</ul>
  <p>${PARAGRAPHS[2]}</p></div>
  <div class=share-buttons><a href=/share><img src=/share.png>Share</a> <a href=/print>Print</a></div></article></main>`,
  "<title>Spring tides | Sea News</title>",
);

/** The content of an article with this head and byline. */
export const above = (head, byline = "", options = {}) =>
  extractContent(
    inSite(`<article><h1>Spring tides</h1>${byline}<p>${PARAGRAPHS.join("<p>")}</article>`, head),
    options,
  );
export const jsonLd = (value) =>
  `<script type="application/ld+json">${JSON.stringify(value)}</script>`;
