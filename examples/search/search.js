// @ts-check
/// <reference lib="dom" />
// Searches `site.index`, which lies beside the page, as the user types.

import { SearchIndex } from "@bitloom/bitloom";

const input = /** @type {HTMLInputElement} */ (document.querySelector("input"));
const status = /** @type {HTMLElement} */ (document.querySelector("#status"));
const list = /** @type {HTMLElement} */ (document.querySelector("ol"));
/** @type {() => Promise<SearchIndex>} */
const open = () => SearchIndex.open(new URL("site.index", location.href));
let opening = open();

/** @type {string | undefined} */
let shown;

/**
 * A string that is appended becomes text, and never markup.
 * @type {(name: string, ...children: (Node | string)[]) => HTMLElement}
 */
function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

/** @type {(hit: import("@bitloom/bitloom").Hit) => HTMLElement} */
function toItem({ url, title, snippet, highlights }) {
  const link = element("a", title || url);
  const target = URL.parse(url, location.href);
  if (target !== null && /^https?:$/.test(target.protocol)) link.setAttribute("href", target.href);
  const cuts = [0, ...highlights.flat()];
  const pieces = cuts.map((from, i) => snippet?.slice(from, cuts[i + 1]) ?? "")
    .map((piece, i) => i % 2 === 1 ? element("mark", piece) : piece);
  return element("li", link, element("cite", url), element("p", ...pieces));
}

/** @type {() => Promise<void>} */
async function update() {
  const typed = input.value;
  if (typed === shown) return;
  // The last word may be unfinished.
  const query = typed.replace(/(?<![\p{L}\p{M}\p{N}])(?!OR$)[\p{L}\p{M}\p{N}]{2,}$/u, "$&*");
  let text;
  let hits = /** @type {import("@bitloom/bitloom").Hit[]} */ ([]);
  try {
    // The site may have got a new index since this one was opened.
    hits = await opening.then((index) => index.search(query))
      .catch(() => (opening = open()).then((index) => index.search(query)));
    const index = await opening;
    const pages = `${index.length.toLocaleString("en")} pages`;
    text = typed.trim() === ""
      ? `${pages}. Try "a phrase", -word or a OR b.`
      : `${(await index.count(query)).toLocaleString("en")} of ${pages}`;
  } catch (error) {
    text = /** @type {Error} */ (error).message;
  }
  shown = typed;
  status.textContent = text;
  list.replaceChildren(...hits.map(toItem));
}

// One query runs at a time, so fast typing skips those in between.
let updating = update();
input.addEventListener("input", () => updating = updating.then(update));
