/** Generated pages and selectors. They use only what a browser's DOM and our document both have. */

import { pick } from "../fuzz/dice.ts";

/** Each kind of markup, with the tags that it is made of. */
export const SOUPS = {
  "omitted end tags":
    "p div span li ul ol dl dd dt h1 h2 button select option optgroup pre br hr img ruby rt rp x-y",
  tables: "table table tr tr td td th tbody thead tfoot caption colgroup col div p input span",
  "misnested formatting": "a a b b i font nobr p p div li span br h1 object button",
  "formatting in tables": "a b i table tr td caption p div",
  "the head": "html head body title meta link noscript style template p br td",
};

/** Tags in any order. Each run of text is another letter. */
export function someTagSoup(random, tags, length = 16) {
  let letter = 0;
  return Array.from({ length: 1 + random.nextInt(length) }, () => {
    const name = pick(random, tags.split(" "));
    const isStart = random.nextInt(5) < 3;
    const attributes = pick(random, ["", "", "", " class=x", " class='y x'", ` id=n${letter}`]);
    const text = pick(random, ["", "", " ", String.fromCharCode(97 + letter++ % 26)]);
    const content = isStart && /title|style/.test(name) ? `t</${name}>` : "";
    return (isStart ? `<${name}${attributes}>` : `</${name}>`) + content + text;
  }).join("");
}

/** The names, attributes and texts of a tree, on one line. */
export function outlineOf(element) {
  const attributes = [...element.attributes].map((it) =>
    ` ${it.name ?? it[0]}=${it.value ?? it[1]}`
  );
  const children = [...element.children].map(outlineOf).join("");
  return `<${element.localName}${attributes.join("")}>${
    JSON.stringify(element.textContent)
  }${children}</>`;
}

const escapeName = (name) =>
  name.replace(
    /^-?\d|^-$|[^\w\u0080-\uffff-]/g,
    (it) => [...it].map((c) => `\\${c.charCodeAt(0).toString(16)} `).join(""),
  );
const quoted = (value) =>
  `"${value.replace(/["\\\n\r\f]/g, (it) => `\\${it.charCodeAt(0).toString(16)} `)}"`;

function someAttribute(random, element) {
  const all = [...element.attributes].map((it) => [it.name ?? it[0], it.value ?? it[1]]);
  if (all.length === 0) return "";
  const [name, value] = pick(random, all);
  const cut = 1 + random.nextInt(8);
  const [operator, part] = pick(random, [
    ["=", value],
    ["~=", pick(random, value.split(" "))],
    ["|=", value.split("-")[0]],
    ["^=", value.slice(0, cut)],
    ["$=", value.slice(-cut)],
    ["*=", value.slice(cut >> 1, cut + 3)],
    [],
  ]);
  if (operator === undefined) return `[${escapeName(name)}]`;
  const isChanged = random.nextInt(4) === 0;
  const flag = isChanged && random.nextBoolean() ? " i" : "";
  return `[${escapeName(name)}${operator}${quoted(isChanged ? part.toUpperCase() : part)}${flag}]`;
}

function somePseudoClass(random, element, depth) {
  const formula = () =>
    pick(random, ["1", "2", "odd", "even", "2n+1", "3n", "-n+3", "n+2", "3n - 1"]);
  const other = () => someCompound(random, element.nextElementSibling ?? element, depth + 1);
  const own = () => someSelector(random, element, depth + 1);
  return pick(random, [
    () => `:${pick(random, ["first", "last", "only"])}-${pick(random, ["child", "of-type"])}`,
    () => `:nth-${pick(random, ["", "last-"])}${pick(random, ["child", "of-type"])}(${formula()})`,
    () => `:nth-${pick(random, ["", "last-"])}child(${formula()} of ${other()})`,
    () => `:not(${other()})`,
    () => `:${pick(random, ["is", "where"])}(${other()}, ${own()})`,
    () => depth > 0 ? ":not(:root)" : `:has(${pick(random, ["+", "~"])} ${other()})`,
    () => {
      const child = element.children[0];
      if (depth > 0 || !child) return pick(random, [":empty", ":not(:empty)"]);
      const inner = child.children[0]
        ? pick(random, [" ", ">"]) + someCompound(random, child.children[0], 2)
        : "";
      return `:has(${pick(random, ["", "> "])}${someCompound(random, child, 2)}${inner})`;
    },
  ])();
}

function someCompound(random, element, depth) {
  const id = element.getAttribute("id");
  const classes = element.getAttribute("class")?.match(/[^\t\n\f\r ]+/g);
  const type = pick(random, [
    escapeName(element.localName),
    escapeName(element.localName),
    "",
    "*",
  ]);
  const more = pick(random, [
    () => "",
    () => id ? `#${escapeName(id)}` : "",
    () => classes ? `.${escapeName(pick(random, classes))}` : "",
    () => classes?.map((name) => `.${escapeName(name)}`).join("") ?? "",
    () => someAttribute(random, element),
    () => depth < 2 ? somePseudoClass(random, element, depth) : "",
  ])();
  return type + more || (element.parentElement ? escapeName(element.localName) : ":root");
}

/** A selector in any supported form, made of the names around `element`. It is likely to match that one. */
export function someSelector(random, element, depth = 0) {
  let selector = someCompound(random, element, depth);
  for (let steps = random.nextInt(4); steps > 0; steps--) {
    const combinator = pick(random, [" ", " ", " > ", ">", " + ", " ~ "]);
    const step = (from) =>
      /[+~]/.test(combinator) ? from.previousElementSibling : from.parentElement;
    if (!step(element)) continue;
    element = step(element);
    if (/^ $|~/.test(combinator) && random.nextBoolean()) element = step(element) ?? element;
    selector = someCompound(random, element, depth) + combinator + selector;
  }
  return random.nextInt(10) === 0
    ? `${selector}, ${someCompound(random, element, depth)}`
    : selector;
}

export const SELECTOR_PAGE =
  "<!doctype html><html id=R><ul id=a class='x  Y'><li id=b lang=en-US data-v=''>" +
  "<li id=c class='md:w-1/2 é' data-v='a b'><i id=d></i>t<li id=e type=A><b id=f><!----></b></ul>" +
  "<svg id=g viewBox=1><clipPath id=h type=A /></svg><x-y id=i title='\"]'></x-y>";

/** The ids that each selector finds in that page. A browser checks these values too. */
export const SELECTOR_CASES = {
  "LI": "bce",
  "x-y, ul.x.Y": "ai",
  ".y, x-z, [data-z]": "",
  "ul>*>*": "df",
  "#b + li": "c",
  "#b ~ li:not(.é) b": "f",
  "\t/* c */ul /**/ i ": "d",
  ".md\\:w-1\\/2, #\\62 ": "bc",
  "[data-v]": "bc",
  "[data-v=''], [ DATA-V = 'A B' i ]": "bc",
  "[data-v~=b]": "c",
  "[data-v~='a b'], [data-v^=''], [data-v$=''], [data-v*=''], [data-v~='']": "",
  "[lang|=EN], [lang|=e]": "b",
  "[lang^=en][lang$=us][lang*='-']": "b",
  "[type=a]": "e",
  '[title=\'"]\'][title="\\"]"]': "i",
  "[viewBox] > clipPath": "h",
  ":root, :scope > body > :first-child": "Ra",
  "[id]:empty": "bdfhi",
  "li:last-child, li :only-child": "def",
  "body > :only-of-type:nth-last-child(-n + 2)": "gi",
  "li:nth-child(ODD)": "be",
  "li:nth-of-type(+2), li:nth-last-of-type(3n)": "bc",
  ":nth-child(2 of [data-v], [type])": "c",
  "li:is(#b, :has(> b)):where(ul > *)": "be",
  "[id]:has(+ li i), [id]:has(~ x-y)": "abg",
};
