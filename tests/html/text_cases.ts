/** Small pages with their text. Every runtime checks the values, and a browser checks them against itself. */

import { pick } from "../fuzz/dice.ts";

/** With `skipHidden`. */
export const HIDDEN_CASES = {
  "a<span hidden>x</span>b<div hidden=until-found>x</div>c<div popover>x</div>": "abc",
  '<p style="color: red; DISPLAY : None !important; display: block">x</p>a': "a",
  '<p style="display:none;display:block">a</p><p hidden style="display: flex">b': "a\nb",
  '<p style="display:none;display:nonsense">x<p style="/* c */display:/**/none">x': "",
  "<p style=\"content:';display:none;';--display:none;x:url(;display:none;)\">a": "a",
  '<p style="display:none x">a<p style="display:&#110;one">x': "a",
  '<div style="visibility:hidden">x<b style="visibility:visible">a</b><i>x</i></div>': "a",
  '<div style="display:none"><b style="display:block;visibility:visible">x</b></div>': "",
  "<dialog>x</dialog><dialog open>a</dialog><details><summary>b</summary>c</details>": "a\nb\nc",
  "a<textarea>x</textarea>b<datalist><option>x</datalist>c": "a bc",
  "<video>x<a>x</a></video>a<audio>x</audio><meter>x</meter><progress>x</progress>": "a",
  "<p>Tides</p><fencedframe><p>Buy boots</p></fencedframe><p>Winds</p>": "Tides\nWinds",
  "a<geolocation>x</geolocation><usermedia>x</usermedia><camera>x</camera><microphone>x": "a",
  "<canvas>a</canvas><noscript>b</noscript><select>x<option>c<option>d</select>": "ab\nc\nd",
  "<svg>x<desc>x</desc><metadata>x</metadata><text display=none>x</text><text>a</text></svg>": "a",
  "<svg><foreignObject><p hidden>x<p>a</p></foreignObject><text hidden>b</svg>": "a\nb",
  "<math><semantics><mi>x</mi><annotation>ex</annotation></semantics></math>": "x",
  "<ul><li hidden>x<li>a<li hidden><div>x<li>b<li hidden><ul><li>x</ul>x</ul>c": "a\nb\nc",
  "<p hidden style=display:inline-table>a<p style=display:none;display:-webkit-box>b": "a\nb",
  "<p hidden style='display:block flow'>a<p hidden style=display:unset>b": "a\nb",
  "<p hidden style='display:inline flex'>a": "a",
  "<div hidden><svg></div>a<svg style=display:none><g></svg>b": "ab",
  "<a hidden><svg><a></a></svg>x</a>a": "a",
  "<x-y hidden><svg><x-y></svg>x</x-y>a<x-y hidden><svg></x-y>b": "ab",
  [`<my-a hidden>${Array.from({ length: 99 }, (_, i) => `<my-${i}></my-${i}>`).join("")}</my-a>a`]:
    "a",
  "<dl><dt hidden>x<dd>a<dd hidden>x<dt>b</dl>": "a\nb",
  "<p hidden>x<div>a</div><p hidden><button><div>x</div></button></p>b": "a\nb",
  "<h1 hidden>x</h2>a<h3 hidden>x<h4>b": "a\nb",
  "<div><span hidden>x</div>a<span hidden><div></span>x</div>x": "a",
  "<table><tr hidden><td>x<tr><td hidden>x<td>a<tbody hidden><tr><td>x<tfoot><td>b</table>": "a\nb",
  "<table hidden>a<tr><td>x</td><b>b</b></table><td hidden>c": "abc",
  "<table><form hidden><tr><td>a</form></table><form hidden><div></form>x</div>b": "a\nb",
  "<p><b hidden>x</p>x<b>x</b>x</b>a<i hidden>x<p>x</i>b": "ab",
  "<table><td><a hidden>x<td>a</table><a hidden>x<a>b": "a\nb",
  "<br hidden><img hidden>a<div hidden/>x</div>b<svg style=display:none /><hr hidden>c": "abc",
  "<div><svg style=display:none><g>x</div>a<svg style=display:none><p>b": "a\nb",
};

/** With `skipHidden` and `paragraphs`. */
export const PARAGRAPH_CASES = {
  "<h1>Title</h1><p>One <b>bi</b>t.<p>Two<div>three</div><div><div>four":
    "Title\n\nOne bit.\n\nTwo\n\nthree\nfour",
  "a<br>b <br> <br> c</br>d<br><p>e": "a\nb\n\nc\nd\n\n\ne",
  "a<table><caption>b<tr><th>c <td> <td> d<tr><td hidden>x<td>e<td>f</table>g":
    "a\nb\nc\t\td\ne\tf\ng",
  "<table><td><p>a<td><table><td>b<td>c</table><td>d</table>": "a\n\n\t\nb\tc\n\td",
  "a<pre>\n b  c\n</pre>d</p>e<ul><li>f<li>g</ul>": "a\n b  c\n\nd\n\ne\nf\ng",
  "a <img> b <button> c </button> d <span style=visibility:hidden>x</span> e": "a  b c d  e",
  "a<span style=visibility:hidden>x </span> b<span style=visibility:hidden>x</span> c": "ab c",
  "<div style=display:flex><b>a</b> <b>b<i>c</i></b></div>": "a\nbc",
  "<table><td><pre>a  b<td>c   d</table>": "a  b\n\tc d",
  "<svg><foreignObject><table><tr><td>a</td><td>b</td></tr><tr><td>c</td></tr></table>": "a\tb\nc",
  "<div style=display:inline>a</div><span style=display:block>b</span>c": "a\nb\nc",
};

const HIDING = ["", "", "", " hidden", " style=display:none", " style=visibility:hidden"];
const SOUP =
  "p div span li ul dd dt h1 h2 table tr td tbody caption form button select pre br hr x-y"
    .split(" ");

/** Tags in any order. Each run of text is another letter. */
export function someSoup(random) {
  let letter = 97;
  return Array.from({ length: 1 + random.nextInt(14) }, () => {
    const name = pick(random, SOUP);
    const kind = random.nextInt(5);
    return (kind < 3 ? `<${name}${pick(random, HIDING)}>` : `</${name}>`) +
      (random.nextBoolean() ? String.fromCharCode(letter++) : "");
  }).join("");
}

/** Properly nested blocks, inline elements and tables, with white space all around. */
export function someLayout(random, depth = 0, isInline = false) {
  const several = (make) => Array.from({ length: 1 + random.nextInt(3) }, make).join("");
  const space = () => pick(random, ["", "", " ", "\n  "]);
  const element = (name, content) =>
    `<${name}${random.nextInt(10) === 0 ? " hidden" : ""}>${content}</${name}>`;
  const within = (inline) => someLayout(random, depth + 1, inline);
  const kindsWithin = isInline ? 5 : 9;
  return several(() => {
    const kind = random.nextInt(depth > 2 ? 4 : kindsWithin);
    if (kind < 3) return space() + pick(random, ["a", "b c", "&nbsp;d", "", " <img> "]) + space();
    if (kind === 3) return "<br>";
    if (kind === 4) return element(pick(random, ["b", "span"]), within(true));
    if (kind === 5) return element(pick(random, ["p", "h2", "pre"]), within(true));
    if (kind < 8) return element(pick(random, ["div", "blockquote"]), within(false));
    const row = () =>
      space() + element("tr", several(() => element("td", within(false)) + space()));
    return element("table", several(row));
  });
}
