import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractContent, parseHtml } from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { above, ARTICLE, inSite, jsonLd, PARAGRAPHS } from "./content_pages.ts";

const BOILERPLATE =
  /Subscribe|Most read|knots|rights reserved|Privacy|Share|logo|ad\.jpg|share\.png/;

function assertContent(text, parts) {
  for (const part of parts) assert(text.includes(part), `${part} is not in ${text}`);
  assert(!BOILERPLATE.test(text), text);
}

describe("main content", () => {
  it("is the article, from a string, bytes or a document", () => {
    const content = extractContent(ARTICLE);
    assertContent(content.text, [
      PARAGRAPHS[0],
      `Heights\n\n${PARAGRAPHS[1]}`,
      "Brest\t7.5\nCalais",
      PARAGRAPHS[2],
    ]);
    assertEquals({ ...content, text: "" }, {
      text: "",
      headline: "Spring tides",
      author: "Ada Marsh",
      published: "2026-05-03",
    });
    assertEquals([utf8(ARTICLE), parseHtml(ARTICLE)].map(extractContent), [content, content]);
  });

  it("keeps whole lists, tables and code in Markdown, with the images among them", () => {
    assertContent(
      extractContent(ARTICLE, { format: "markdown", pageUrl: "https://sea.example/news/1" }).text,
      [
        "![The quay](https://sea.example/news/img/quay.jpg)",
        "## Heights\n\n",
        "| Port | Metres |\n| --- | --- |\n| [Brest](https://sea.example/brest) | 7.5 |\n| Calais | 7.3 |",
        "```sh\ntides Brest \\\n  2026\n```",
        "low water.\n- [Lines](https://sea.example/lines)\n- Leave",
      ],
    );
  });

  it("has every post of a forum thread", () => {
    const posts = PARAGRAPHS.map((text, i) =>
      `<div class=post><a class=username href=/u/${i}>user${i}</a><div class=post-content>${text}</div></div>`
    );
    assertContent(
      extractContent(inSite(`<div class=thread><h1>Neaped?</h1>${posts.join("")}</div>`)).text,
      PARAGRAPHS,
    );
  });

  it("is found in other scripts, on a page that is laid out by a table", () => {
    const texts = [
      "Самые высокие приливы бывают сразу после новолуния или полнолуния. Солнце и Луна тогда тянут воду вдоль одной линии, и море отвечает через день или два.",
      "大潮は新月や満月の直後に起こる。太陽と月が一直線に並んで海水を引くため、海は一日か二日遅れて応える。港では一年分の潮位が公表されている。",
      "يحدث أعلى مد بعد المحاق أو البدر مباشرة. عندها تجذب الشمس والقمر الماء على خط واحد، ويستجيب البحر بعد يوم أو يومين.",
    ];
    const links = ["Subscribe", "Privacy", "Ten knots"].map((name) => `<a href=/x>${name}</a><br>`)
      .join("");
    for (const text of texts) {
      assertContent(
        extractContent(
          `<table><tr><td>${links}<td>${text}<br><br>1 ${text}<br><br>2 ${text}</table>`,
        ).text,
        [text, `2 ${text}`],
      );
    }
  });

  it("is empty only if the page shows no text", () => {
    const pages = [
      "x",
      "<nav><a href=/>x</a></nav>",
      "<footer>x",
      "<h1><a href=#a>#</a></h1>",
      "<frameset></frameset>x",
      "<select><option>x",
    ];
    for (const format of ["text", "markdown"]) {
      for (const html of pages) {
        assert(/^[^\w\n]*[x#]/.test(extractContent(html, { format }).text), html);
      }
      assertEquals(extractContent("<p hidden>x<p>&nbsp;<img src=a>", { format }), {
        text: "",
        headline: null,
        author: null,
        published: null,
      });
    }
  });

  it("has a paragraph once that the page repeats", () => {
    const { text } = extractContent(
      inSite(`<article><p>${[...PARAGRAPHS, PARAGRAPHS[1]].join("<p>")}</article>`),
    );
    assertEquals(text, PARAGRAPHS.join("\n\n"));
  });

  it("refuses wrong arguments", () => {
    assertThrows(() => extractContent("", { format: "html" }), RangeError, '"markdown"');
    assertThrows(() => extractContent("", { format: 1 }), TypeError, "the format");
    assertThrows(() => extractContent("", { pageUrl: "/a" }), TypeError, "absolute");
    assertThrows(
      () => extractContent(parseHtml("<p>").querySelector("p")),
      TypeError,
      "its document",
    );
    assertThrows(() => extractContent({}), TypeError, "a document");
  });
});

describe("the headline", () => {
  it("is the heading that the page shows, or its title without the site", () => {
    const cases = {
      "<title>Tides - Sea News</title><h1>Sea News</h1><meta property=og:site_name content='Sea News'>":
        "Tides",
      "<title>Sea | The tides of spring</title>": "The tides of spring",
      "<title>Spring tides – Sea News</title><h2>Menu</h2><h2>Spring tides</h2>": "Spring tides",
      "<title>Page</title><h1>Spring<br>tides<a href=#>¶</a></h1>": "Spring tides",
      [`<title>Page</title>${jsonLd({ "@type": "NewsArticle", headline: "Ebb &amp; flow" })}`]:
        "Ebb & flow",
      "<p>Only text": null,
    };
    for (const [html, headline] of Object.entries(cases)) {
      assertEquals(extractContent(html).headline, headline, html);
    }
  });
});

describe("the author", () => {
  it("comes from JSON-LD or a meta", () => {
    const graph = [{ "@type": "Article", author: [{ "@id": "#a" }, "Bo Lind"] }, {
      "@type": "Person",
      "@id": "#a",
      name: "Ada Marsh",
    }];
    const cases = {
      [jsonLd({ "@graph": graph })]: "Ada Marsh; Bo Lind",
      '<script type=application/ld+json>//<![CDATA[\n{"@type":"Article","author":"Ada\nMarsh"};//]]></script>':
        "Ada Marsh",
      "<meta name=author content='By Ada Marsh, PhD and Bo Lind'>": "Ada Marsh; Bo Lind",
      "<meta name=citation_author content='Marsh, Ada'><meta name=citation_author content='Lind, Bo'>":
        "Marsh, Ada; Lind, Bo",
      "<meta property=article:author content=https://a.example/ada><meta name=author content=admin>":
        null,
    };
    for (const [head, author] of Object.entries(cases)) {
      assertEquals(above(head).author, author, head);
    }
  });

  it("comes from a byline, also where the site names itself", () => {
    const head =
      "<meta property=og:site_name content='Sea News'><meta name=author content='Sea News'>";
    const cases = {
      "<p>Written by<b>Ada Marsh</b><i>Senior Editor</i>": "Ada Marsh",
      "<p>03.05.2026 | Von <a href=/1>Ada Marsh</a> und <a href=/2>Bo Lind</a>":
        "Ada Marsh; Bo Lind",
      "<div>By</div><div>Ada Marsh on May 3, 2026</div>": "Ada Marsh",
      "<p><span class=author-name>Ada Marsh</span> <span class=author-title>Harbour Master</span>":
        "Ada Marsh",
      "<p>Learn it <b>today</b> by sailing!": "Sea News",
    };
    for (const [byline, author] of Object.entries(cases)) {
      assertEquals(above(head, byline).author, author, byline);
    }
  });
});

describe("the date", () => {
  it("is the day as the head gives it, or the URL", () => {
    const cases = {
      [
        jsonLd([{
          "@type": ["Article"],
          dateModified: "2026-06-01",
          datePublished: "2026-05-03T23:30:00-08:00",
        }])
      ]: "2026-05-03",
      "<meta property=article:published_time content='Sun, 03 May 2026 10:00:00 GMT'>":
        "2026-05-03",
      "<meta name=date content=20260503>": "2026-05-03",
      "<meta name=date content=1970-01-01><meta name=pubdate content=2026-02-30>": null,
    };
    for (const [head, date] of Object.entries(cases)) {
      assertEquals(above(head).published, date, head);
    }
    assertEquals(
      above("", "", { pageUrl: new URL("https://a.example/2026/05/03/tides") }).published,
      "2026-05-03",
    );
  });

  it("is read from a byline in many languages", () => {
    const bylines = [
      "<time datetime=2026-05-03>yesterday</time>",
      "Updated June 1, 2026<p>May 3rd, 2026",
      "3. Mai 2026",
      "le 3 mai 2026",
      "3 de mayo de 2026",
      "3 мая 2026 г.",
      "2026年5月3日",
      "03.05.26",
      "05/03/2026",
    ];
    for (const byline of bylines) {
      assertEquals(above("", `<p>${byline}`).published, "2026-05-03", byline);
    }
    assertEquals(
      extractContent("<html lang=fr><h1>Marées</h1><p>05/03/2026").published,
      "2026-03-05",
    );
    assertEquals(above("", "<p>Version 1.2.2026.1 has 12 fixes").published, null);
  });
});
