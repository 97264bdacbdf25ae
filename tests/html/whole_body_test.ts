import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractContent } from "../../mod.ts";
import { ARTICLE, inSite, PARAGRAPHS } from "./content_pages.ts";

const TITLE = "<title>Spring tides | Sea News</title>";
const [FIRST, SECOND, THIRD] = PARAGRAPHS.map((text) => `<p>${text}</p>`);

const article = (middle, after = "") =>
  inSite(
    `<article><h1>Spring tides</h1>${FIRST}${middle}${SECOND}${THIRD}</article>${after}`,
    TITLE,
  );

function check(html, kept, dropped = [], options = {}) {
  const { text } = extractContent(html, options);
  for (const part of kept) assert(text.includes(part), `${part} is missing from: ${text}`);
  for (const part of [...dropped, "Subscribe", "Most read"]) {
    assert(!text.includes(part), `${part} is in: ${text}`);
  }
}

const COMMENTS = ["Bo", "Cy", "Di"].map((name) =>
  `<div><b>${name}</b><p>I was neaped once, said ${name}, and it took a fortnight before the water came ` +
  "back. We painted the hull twice, and read every book that we had on board.</p></div>"
).join("");

describe("the body of a page", () => {
  it("opens with the page's heading, also where accents are decomposed", () => {
    const html = article("<p>La marée d'équinoxe dépasse déjà la jetée, à côté du môle.</p>");
    for (const form of ["NFC", "NFD"]) {
      const { text } = extractContent(html.normalize(form));
      assertEquals(text.normalize("NFC"), extractContent(html).text);
      assert(text.startsWith("Spring tides\n"));
    }
  });

  it("keeps a value that is all links beside its key", () => {
    const links = (...names) => names.map((name) => `<a href=/${name}>${name}</a>`).join("<br>");
    const rows = `<tr><td><b>Area</b><td>19 square miles, of which five are dry at low water
      <tr><td><b>The ports that it serves all year</b><td>${links("Dover", "Deal", "Rye", "Hythe")}
      <tr><td><b>Depth</b><td>Nine metres at high water, and two at low water`;
    check(article(`<table>${rows}</table>`), ["serves all year", "Dover", "Hythe"]);
  });

  it("leaves out adverts, counters of visits and fillers, and keeps pictures", () => {
    const kept = [
      "<img src=/quay.jpg>",
      "<noscript><img src=/late.png></noscript>",
      "<noscript><img src=/photo/7 alt=Quay></noscript>",
      "<img src=/photo/8>",
      "<img src=/wait.gif alt='A boat waits'>",
      "<img src=/catalogo.jpg>",
      "<img src=/thumbnail?sz=w1000>",
    ];
    const dropped = [
      "<a href=/jump><img src=//ad.doubleclick.net/ad/sea width=728></a>",
      "<img src='/ad/sea;sz=300x250;ord=1' alt='Click here'>",
      "<noscript><img src=/count?page=1></noscript>",
      "<img src=/em_image alt style='position:absolute; left:-5px'>",
      "<img src=/images/wait.gif>",
      "<img src=/sealogo152x23.gif alt=Sea>",
    ];
    const hasImage = (image) =>
      extractContent(article(image), { format: "markdown" }).text.includes("![");
    assertEquals([...kept, ...dropped].filter(hasImage), kept);
  });

  it("keeps together what belongs together", () => {
    const cases = {
      "<dl><dt><a href=/t>tide</a>(<a href=/p>port</a>)<dd><p>Gives the height of the next tide.</dl>":
        ["tide(port)", "Gives the height"],
      "<div class=warning><p class=title>Warning<p>Do not.</div>": ["Warning", "Do not."],
      "<figure><img src=a.jpg><figcaption>Low water</figcaption></figure>": ["Low water"],
      "<blockquote>Time and tide.</blockquote>": ["Time and tide."],
      "<div><button aria-expanded=false><span>When are they highest?</span></button></div>": [
        "highest?",
      ],
      "<h2>Heights</h2>": ["Heights"],
      "<p>The heights are in the following table:<table><tr><th>A<th>B<tr><td>1<td>2</table>": [
        "A\tB\n1\t2",
      ],
    };
    for (const [html, kept] of Object.entries(cases)) check(article(html), kept);
  });

  it("keeps a footnote with its mark", () => {
    const mark =
      "<p>The range at Brest is over seven metres on such a day.<sup><a href=#n>1</a></sup>";
    check(article(mark, "<footer><ol><li id=n><a href=/s>Survey</a>, p. 4</ol></footer>"), [
      "day.[1]",
      "[1] Survey, p. 4",
    ]);
  });

  it("keeps a product's price", () => {
    const offer = "<h1>Spring tides</h1><div class=price>€24.90</div><button>Add to cart</button>";
    check(inSite(`<main><div>${offer}</div><div>${FIRST}${SECOND}</div></main>`, TITLE), [
      "€24.90",
    ]);
  });

  it("keeps what a click opens", () => {
    const tabs =
      "<div><div role=tablist><button role=tab>npm</button><button role=tab>deno</button></div>" +
      "<div role=tabpanel><pre>npm i tides</pre></div><div role=tabpanel hidden><pre>deno add tides</pre></div></div>";
    check(article(tabs), ["npm i tides", "deno add tides"]);
    check(article("<details><summary>Why?</summary><p>The moon.</details>"), ["Why?", "The moon."]);
    const found =
      "The neap tides come a week later, when the moon is in its first or last quarter.";
    check(article(`<div hidden=until-found><p>${found}</div>`), [found]);
    check(article(`<div hidden><p>${found}</div>`), [], [found]);
  });

  it("keeps what streamed React sends later", () => {
    const shell = '<main><!--$?--><template id="B:0"></template><p>Loading</p><!--/$--></main>';
    const late = `<div hidden id="S:0"><h1>Spring tides</h1>${FIRST}${SECOND}</div>`;
    check(
      `${inSite(shell, TITLE)}${late}<script>$RC("B:0","S:0")</script>`,
      PARAGRAPHS.slice(0, 2),
      [
        "Loading",
      ],
    );
  });

  it("has no readers' comments", () => {
    const sections = [
      `<div class=comments>${COMMENTS}</div>`,
      `<details><summary>3 comments</summary>${COMMENTS}</details>`,
      `<section><h2>3 Comments</h2>${COMMENTS}</section>`,
    ];
    for (const section of sections) {
      const inside = article("").replace("</article>", `${section}</article>`);
      const ofBlog = inside.replace("<article>", "<article class=category-open-thread>");
      for (const html of [article("", section), inside, ofBlog]) {
        check(html, PARAGRAPHS, ["fortnight"]);
      }
    }
  });

  it("has no maintenance notice of a wiki", () => {
    const notice =
      '<table class="box-More_citations ambox"><tr><td class=mbox-text>This article needs ' +
      "additional citations for verification. Please help improve it by adding reliable sources.</table>";
    check(article(notice), PARAGRAPHS, ["citations"]);
  });
});

describe("include and exclude", () => {
  it("make the matches the content, whole and in order", () => {
    const { text, headline } = extractContent(ARTICLE, { include: "footer p, .share-buttons" });
    assertEquals(text, "Share Print\n\n© 2026 Sea News. All rights reserved.");
    assertEquals(headline, "Spring tides");
  });

  it("leave the choice to the model if nothing matches", () => {
    assertEquals(extractContent(ARTICLE, { include: ".none" }), extractContent(ARTICLE));
  });

  it("keep the excluded out, also of what is included", () => {
    for (const include of [undefined, "article"]) {
      check(ARTICLE, PARAGRAPHS, ["Calais", "Heights"], { include, exclude: "table, h2" });
    }
  });

  it("refuse what is no selector", () => {
    assertThrows(() => extractContent(ARTICLE, { include: "a[" }), SyntaxError);
    assertThrows(() => extractContent(ARTICLE, { exclude: 1 }), TypeError, "selector");
  });
});
