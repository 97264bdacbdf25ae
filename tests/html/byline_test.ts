/** The rules for the headline, the author and the date, one by one. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { findDate, toDate } from "../../html/content/byline/_dates.ts";
import { extractContent } from "../../mod.ts";
import { above, jsonLd, PARAGRAPHS } from "./content_pages.ts";

function check(read, cases) {
  for (const [input, expected] of Object.entries(cases)) assertEquals(read(input), expected, input);
}

const pageIn = (lang, byline, head = "") =>
  extractContent(
    `<html lang="${lang}">${head}<article><h1>Tides</h1>${byline}<p>${PARAGRAPHS.join("<p>")}`,
  );
const meta = (name, content) => `<meta name="${name}" content="${content}">`;

describe("a written date", () => {
  const LOCALES =
    "en-US en-GB de de-AT fr es it pt nl sv da nb is fi et lv lt pl cs sk sl hr bs sr " +
    "mk bg ru uk be ro hu el tr az ca gl eu af id ms sw fil sq cy ka hy kk he ar ar-EG ar-SY ur hi " +
    "bn ta th vi ja ko zh ja-u-ca-japanese zh-TW-u-ca-roc";

  function* writtenDays(style) {
    for (const locale of Intl.DateTimeFormat.supportedLocalesOf(LOCALES.split(" "))) {
      const format = new Intl.DateTimeFormat(locale, { ...style, timeZone: "UTC" });
      for (let month = 0; month < 12; month++) {
        const day = new Date(Date.UTC(2015 + month, month, 2 * month + 1));
        // A page's text has its white space collapsed.
        const text = format.format(day).replace(/\s/g, " ");
        // A runtime that lacks the names of a locale writes "M01".
        if (/M\d\d/.test(text)) continue;
        yield { language: locale.toLowerCase(), text, date: day.toISOString().slice(0, 10) };
      }
    }
  }

  it("is read in each month, as the runtime writes it in full in many locales", () => {
    for (const dateStyle of ["long", "full"]) {
      for (const { language, text, date } of writtenDays({ dateStyle })) {
        assertEquals(findDate(text, language), date, `${language}: ${text}`);
        assertEquals(findDate(text, ""), date, text);
      }
    }
  });

  it("has the month that its name means in the page's language", () =>
    check((input) => pageIn(input.split(":")[0], `<p>${input.split(":")[1]}`).published, {
      "hr:5. lipnja 2020.": "2020-06-05",
      "pl:5 lipca 2020": "2020-07-05",
      "hr:5. lip 2020.": "2020-06-05",
      "pl:5 lip 2020": "2020-07-05",
      "hr-HR:5. srp 2020.": "2020-07-05",
      "cs:5. srp 2020": "2020-08-05",
      "hr:5 listopada 2020": "2020-10-05",
      "pl:5. listopada 2020": "2020-11-05",
      "cs:5. červen 2020": "2020-06-05",
      "fi:5. marrask. 2020": "2020-11-05",
      "en:5. lipnja 2020.": "2020-06-05",
      "en:5. Okt. 2020": "2020-10-05",
      ":5 lip 2020": null,
      "en:5 Pro 2020": null,
      "en:10 novels 2020": null,
      "en:Marathon 5, 2020": null,
    }));

  it("is read in other long and short forms", () => {
    const forms = [
      "5 ΙΟΥΝΙΟΥ 2020",
      "5η Ιουνίου 2020",
      "5 Ιούνιος 2020",
      "2020. jún. 5.",
      "2020. június 05., péntek 10:30",
      "2020. június 5-én",
      "ngày 5 tháng 6 năm 2020",
      "5 Tháng Sáu, 2020",
      "5 thg 6, 2020",
      "Tháng Sáu 5, 2020",
      "5 มิ.ย. 2563",
      "5 VI 2020",
      "5-го июня 2020",
      "２０２０年６月５日",
      "Fri Jun 5 10:30:00 UTC 2020",
      "June 5,2020",
      "05/Jun/2020",
    ];
    for (const form of forms) assertEquals(findDate(form, "en"), "2020-06-05", form);
  });

  it("is a day of the calendar from 1500 to 2099", () => {
    const lengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    const pad = (number) => String(number).padStart(2, "0");
    for (const year of [1499, 1500, 1800, 1968, 2023, 2024, 2099, 2100]) {
      for (let month = 0; month <= 13; month++) {
        const length = lengths[month - 1] + Number(month === 2 && [1968, 2024].includes(year));
        for (const day of [0, 1, 28, 29, 30, 31, 32]) {
          const isReal = year >= 1500 && year < 2100 && day >= 1 && day <= length;
          const date = isReal ? `${year}-${pad(month)}-${pad(day)}` : undefined;
          assertEquals(toDate(year, month, day), date);
        }
      }
    }
  });

  it("is the first in its text, and no part of a longer number", () =>
    check((text) => findDate(text, "en"), {
      "3 May 2026, then 2026-06-01": "2026-05-03",
      "2026-06-01, then 3 May 2026": "2026-06-01",
      "on 1 Foo 2020 or 3rd of May, 2026 or 4 May 2026": "2026-05-03",
      "Sept. 3 2026": "2026-09-03",
      "03-May-2026": "2026-05-03",
      "1er mai 2026": "2026-05-01",
      "2026 / 5 / 3": "2026-05-03",
      "20260503T1200 and 2026-06-01": "2026-05-03",
      "202605031200": "2026-05-03",
      "13/05/2026": "2026-05-13",
      "05-03-2026": "2026-05-03",
      "5. 3. 2026": "2026-03-05",
      "3/5.2026": undefined,
      "x20260503": undefined,
      "12026-05-03": undefined,
      "2026-05-031": undefined,
      "1.03.05.26": undefined,
      "03.05.26.1": undefined,
      "03.05.46": undefined,
    }));
});

describe("the date of a page", () => {
  it("comes from the first source that has one", () => {
    const dayOf = (i) => `2026-01-1${i}`;
    const sources = [
      (day) => ({ head: jsonLd({ "@type": "WebPage", datePublished: day }) }),
      (day) => ({ head: `<meta itemprop=datePublished content=${day}>` }),
      (day) => ({ byline: `<p>${day}` }),
      (day) => ({
        head: `<meta property=og:url content=https://a.example/${day.replaceAll("-", "")}/a>`,
      }),
      (day) => ({ head: `<meta name=x-release_date content=${day}>` }),
      (day) => ({ head: jsonLd({ "@type": "WebPage", dateCreated: day }) }),
      (day) => ({
        byline: `<p hidden><time datetime=${day}T10></time><time datetime=${day}T11></time>`,
      }),
      (day) => ({ head: jsonLd({ "@type": "BlogPosting", dateModified: day }) }),
    ].map((make, i) => make(dayOf(i)));
    for (let first = 0; first < sources.length; first++) {
      const joined = (key) => sources.slice(first).reverse().map((it) => it[key] ?? "").join("");
      assertEquals(above(joined("head"), joined("byline")).published, dayOf(first));
    }
  });

  it("is not taken from several times, or from the last change of a page that is no article", () => {
    const times = "<p hidden><time datetime=2026-01-01></time><time datetime=2026-01-02></time>";
    const head = jsonLd({ "@type": "WebPage", dateModified: "2026-01-01" });
    assertEquals(above(head, times).published, null);
  });

  it("has its month first only in American English", () =>
    check((lang) => extractContent(`<html lang="${lang}"><h1>Tides</h1><p>05/03/2026`).published, {
      "": "2026-05-03",
      "EN-us": "2026-05-03",
      "en_US": "2026-05-03",
      "en-GB": "2026-03-05",
      "ven": "2026-03-05",
    }));

  it("is found at the end of an article, and before the word of an update", () => {
    const page = (end) =>
      `<article><h1>Tides</h1>${"<h2>Part</h2>".repeat(12)}<p>${PARAGRAPHS.join("<p>")}${end}`;
    assertEquals(extractContent(page("<p>3 May 2026")).published, "2026-05-03");
    assertEquals(above("", "<p>3 May 2026, updated since<p>4 May 2026").published, "2026-05-03");
    assertEquals(above("", "<p>Updated 3 May 2026").published, "2026-05-03");
  });
});

describe("the day of publication", () => {
  it("is not taken from a marked element with no date, or with two", () =>
    check((byline) => pageIn("en", byline).published, {
      "<p><span class=published>Posted</span> 3 May 2026": "2026-05-03",
      "<p><span class=published>Updated 5 May 2026, published 3 May 2026</span>": "2026-05-03",
    }));

  it("is read in Basque, which some runtimes cannot write", () =>
    assertEquals(pageIn("eu", "<p>2026(e)ko maiatzaren 3(a)").published, "2026-05-03"));

  it("may be long ago, unless it stands for a missing value", () =>
    check(
      (datePublished) =>
        above(jsonLd({ "@type": "Article", datePublished, dateModified: "2020-01-02" })).published,
      {
        "1969-07-21": "1969-07-21",
        "1851-09-18T00:00:00Z": "1851-09-18",
        "1970-01-02": "1970-01-02",
        "1970-01-01T00:00:00Z": "2020-01-02",
        "1969-12-31T19:00:00-05:00": "2020-01-02",
        "1900-01-01": "2020-01-02",
        "0001-01-01T00:00:00": "2020-01-02",
      },
    ));

  it("beats the day of an update in the same line", () => {
    const bylines = [
      "<time itemprop=dateModified datetime=2025-03-06>04/03/2025 | Actualizado a 06/03/2025</time>",
      "<time datetime=2025-03-06>04/03/2025 | Actualizado a 06/03/2025</time>",
      "<p>Actualizado: 06/03/2025 | Publicado: 04/03/2025",
      "<p>Updated <time datetime=2025-03-06>today</time>, posted <time datetime=2025-03-04>then</time>",
      "<p><time class=updated datetime=2025-03-06>6.3.2025</time> <time datetime=2025-03-04>4.3.2025</time>",
      "<p><span class=updated>6 March 2025</span> <span class=published>4 March 2025</span>",
      "<p>Updated on<p>6 March 2025<p>4 March 2025",
      "<p>Joined: 1 March 2025<p>4 March 2025",
    ];
    for (const byline of bylines) {
      assertEquals(pageIn("es", byline).published, "2025-03-04", byline);
    }
  });

  it("comes from other names in metas, JSON-LD, microdata and microformats", () => {
    const names = "DC.issued DCTERMS.issued dc:date DC.Date.created prism.publicationDate " +
      "citation_online_date bepress_citation_date uploadDate datePosted og:video:release_date";
    const heads = [
      ...names.split(" ").map((name) => meta(name, "2026-05-03")),
      jsonLd({ "@type": "VideoObject", uploadDate: "2026-05-03T10:00:00Z" }),
      jsonLd({ "@type": "JobPosting", datePosted: "2026-05-03" }),
      jsonLd({ "@type": "RealEstateListing", datePosted: "2026-05-03" }),
      jsonLd({ "@type": "Article", datePublished: { "@value": "2026-05-03" } }),
    ];
    for (const head of heads) assertEquals(above(head).published, "2026-05-03", head);
    const bylines = [
      "<span itemprop=datePublished content=2026-05-03></span>",
      "<span hidden itemprop='dateCreated datePublished'>3 May 2026</span>",
      "<data itemprop=datePosted value=2026-05-03>Sunday</data>",
      "<span property='dc:date dc:created' content=2026-05-03T10:00>Sunday</span>",
      "<p><abbr class=published title=2026-05-03T10:00>Sunday</abbr>",
    ];
    for (const byline of bylines) assertEquals(above("", byline).published, "2026-05-03", byline);
    assertEquals(above(meta("dc.date.modified", "2026-05-03")).published, null);
  });

  it("may open the first paragraph, but is not what a sentence is about", () =>
    check((start) => above("", `<p>${start}`).published, {
      [`Brest, 3 May 2026 – ${PARAGRAPHS[0]}`]: "2026-05-03",
      [`(3 May 2026) ${PARAGRAPHS[0]}`]: "2026-05-03",
      [`3 May 2026 was calm. ${PARAGRAPHS[0]}`]: null,
      "The harbour has been closed since 3 May 2026.": null,
      "21 July 1969": null,
      "Published 21 July 1969": "1969-07-21",
    }));

  it("is the shown one if the page declares its last build as both dates", () => {
    const stamps = (datePublished) =>
      jsonLd({ "@type": "Article", datePublished, dateModified: "2026-08-01" });
    assertEquals(above(stamps("2026-08-01"), "<p>3 May 2026").published, "2026-05-03");
    assertEquals(above(stamps("2026-08-01"), "<p>31 July 2026").published, "2026-08-01");
    assertEquals(above(stamps("2026-07-01"), "<p>3 May 2026").published, "2026-07-01");
  });
});

describe("a comment or a teaser", () => {
  const entry =
    "<p><a class=author href=/author/cy>Cy Roy</a> <time datetime=2026-06-01>1 June 2026</time>" +
    `<p>${PARAGRAPHS[0]} ${PARAGRAPHS[1]}`;
  const item =
    "<meta itemprop=datePublished content=2026-06-01><meta itemprop=author content='Cy Roy'>";
  const SECTIONS = [
    "<section id=comments><p class=comment-author>Cy Roy<p><time datetime=2026-06-01>1 June</time></section>",
    `<section id=comments>${entry}</section>`,
    `<ol class=commentlist><li>${entry}</ol>`,
    `<div id=disqus_thread>${entry}</div>`,
    `<div class=UserComments_item__x1>${entry}</div>`,
    `<div class=kommentare>${entry}</div>`,
    `<div class=h-cite>${entry}</div>`,
    `<div class=h-entry>${entry}</div>`,
    `<div id=commentsection>${entry}</div>`,
    `<div typeof=schema:Comment>${entry}</div>`,
    `<section aria-label=Comments>${entry}</section>`,
    `<comment-list>${entry}</comment-list>`,
    `<div class=responses>${entry}</div>`,
    `<div itemscope itemtype=https://schema.org/Comment>${item}${entry}</div>`,
    `<div itemprop=review>${item}</div>`,
    `<h2>2 Comments</h2><div>${entry}</div>`,
    `<details><summary>Comments (2)</summary>${entry}</details>`,
    `<article>${entry}</article>`,
    `<div class=related-posts>${entry}</div>`,
  ];
  const bylineOf = (html) => {
    const { author, published } = extractContent(html);
    return [author, published];
  };
  const body = `<h1>Tides</h1><p>${PARAGRAPHS.join("<p>")}</p>`;

  it("does not sign or date the article", () => {
    for (const section of SECTIONS) {
      assertEquals(bylineOf(`<article>${body}${section}</article>`), [null, null], section);
      assertEquals(bylineOf(`<article>${body}</article>${section}`), [null, null], section);
    }
    assertEquals(bylineOf(`<h1>Tides</h1><p>Look.</p>${SECTIONS[1]}`), [null, null]);
  });

  it("does not hide a byline at the end of the article", () => {
    for (const section of SECTIONS) {
      const html = `<article>${body}<p>By Ada Marsh, 3 May 2026</article>${section}`;
      assertEquals(bylineOf(html), ["Ada Marsh", "2026-05-03"], section);
    }
  });

  it("is not the first post of a forum, or an article that allows comments", () => {
    const own = ["Cy Roy", "2026-06-01"];
    assertEquals(bylineOf(`<h1>Tides</h1><div class=comment>${entry}</div>`), own);
    assertEquals(bylineOf(`<div class=comments><h1>Tides</h1>${entry}</div>`), own);
  });
});

describe("the JSON-LD of a page", () => {
  const own = { author: { name: "Ada Marsh" }, datePublished: "2026-05-03" };
  const other = { author: { name: "Cy Roy" }, datePublished: "2020-01-02" };
  const bylineOf = (data) => {
    const { author, published } = above(`<title>Spring tides</title>${jsonLd(data)}`);
    return [author, published];
  };

  it("is its own item, in any order and shape", () => {
    const person = { "@type": "Person", "@id": "#a", givenName: "Ada", familyName: "Marsh" };
    const shapes = [
      [{ "@type": "Review", ...other }, { "@type": "NewsArticle", ...own }],
      [{ "@type": "ClaimReview", ...other }, { "@type": "WebPage", ...own }],
      [{ "@type": "VideoObject", ...other }, { "@type": "WebPage", ...own }],
      [{ "@type": "Article", headline: "Knots", ...other }, {
        "@type": "Article",
        headline: "Spring tides",
        ...own,
      }],
      { "@type": ["WebPage", "ItemList"], ...own },
      { "@type": ["Thing", "https://schema.org/AboutPage"], ...own },
      { "@graph": [{ "@graph": { "@type": "schema:BlogPosting", ...own } }] },
      { "@type": "Product", mainEntityOfPage: { "@type": "ItemPage", ...own } },
      { "@type": "Review", itemReviewed: { "@type": "Book", ...other }, ...own },
      { "@graph": [person, { "@type": "Article", ...own, author: "#a" }] },
      { "@type": "Article", ...own, author: { "@type": "Role", author: person } },
      [{ "@type": "Product" }, { "@type": "Review", "@id": "#r", ...own }, {
        mainEntity: { "@id": "#r" },
      }],
      { "@type": "Dataset", creator: person, datePublished: own.datePublished },
    ];
    for (const shape of shapes) {
      assertEquals(bylineOf(shape), ["Ada Marsh", "2026-05-03"], JSON.stringify(shape));
    }
  });

  it("is not a review or a video that stands beside its own item", () => {
    const pairs = [["Review", "Article"], ["Review", "Product"], ["VideoObject", "Article"]];
    for (const [type, ownType] of pairs) {
      assertEquals(bylineOf([{ "@type": type, ...other }, { "@type": ownType }]), [null, null]);
    }
  });
});

describe("a field that holds one name", () => {
  const NAMES = [
    "Vargas Llosa, Mario",
    "José Ortega y Gasset",
    "Di Wang",
    "Von Miller",
    "Ursula K. Le Guin",
    "Ana Maria de Sousa e Silva",
    "María de los Ángeles García de la Torre",
    "Martin Luther King, Jr.",
    "Padmini Rao",
    "Bill Press",
    "Kim In Soo",
    "王迪",
  ];
  const person = (name) => jsonLd({ "@type": "Article", author: { "@type": "Person", name } });

  it("gives the whole name", () => {
    for (const name of NAMES) {
      const heads = ["citation_author", "DC.creator", "author"].map((key) => meta(key, name));
      for (const head of [person(name), ...heads]) assertEquals(above(head).author, name, head);
      const bylines = [
        `<p><a rel=author href=/a>${name}</a>`,
        `<p itemprop=author itemscope><span itemprop=name>${name}</span>`,
        `<p itemprop=author itemscope><meta itemprop=name content="${name}">`,
      ];
      for (const byline of bylines) assertEquals(above("", byline).author, name, byline);
    }
  });

  it("keeps a particle that means 'by' in the page's language", () => {
    assertEquals(pageIn("it", "", person("Di Wang")).author, "Di Wang");
    assertEquals(pageIn("de", "", person("Von Miller")).author, "Von Miller");
    assertEquals(pageIn("de", "<p>Von Miller").author, "Miller");
  });

  it("is parted only if it clearly holds a byline", () =>
    check((name) => above(person(name)).author, {
      "García Márquez, Gabriel José": "García Márquez, Gabriel José",
      "Ministry of Ships and Harbours": "Ministry of Ships and Harbours",
      "By Ada Marsh and Bo Lind": "Ada Marsh; Bo Lind",
      "Ada Marsh, Bo Lind, Cy Roy": "Ada Marsh; Bo Lind; Cy Roy",
      "Ada Marsh, Senior Editor": "Ada Marsh",
    }));
});

describe("a shown byline", () => {
  it("has no author in a label, a sentence or the start of the title", () => {
    const title = "<title>Spring Tides Could Result in Floods</title>";
    check((byline) => pageIn("en", byline, title).author, {
      "<p class=author><a href=mailto:a@a.example>Email to Author</a>": null,
      "<p>By contrast, the neap tides are the lowest of all.": null,
      "<p>By moonwatcher, 3 May 2026": "moonwatcher",
      "<p class=author>Spring Tides Could Result in Floods": null,
      "<p class=author>Ada Marsh and Bo Reed, Special for Sea Today": "Ada Marsh; Bo Reed",
    });
    const own = "<title>Ada Marsh on the tides</title>";
    assertEquals(pageIn("en", "<p>By Ada Marsh", own).author, "Ada Marsh");
  });

  it("has no space around a name of one word in a list", () =>
    assertEquals(
      pageIn("en", "", meta("author", "Ada Marsh; Reuters")).author,
      "Ada Marsh; Reuters",
    ));

  const link = (name) => `<a rel=author href=/a>${name}</a>`;
  const box = (name) => `<div class=author>${link(name)}</div>`;

  it("names all authors that have a box of their own", () => {
    const card = (name) => `<div class=author><p>${link(name)}<p class=author-role>Pilot</div>`;
    const bylines = [
      box("Ada Marsh") + box("Bo Lind"),
      `<div class="first author">${link("Ada Marsh")}</div>${box("Bo Lind")}`,
      card("Ada Marsh") + card("Bo Lind"),
      `<ul><li>${link("Ada Marsh")}<li>${link("Bo Lind")}</ul>`,
      "<ul class=authors><li>Ada Marsh<li>Bo Lind</ul>",
      "<p class=author>Ada Marsh<p class=author>Bo Lind<p class=author>Reviewed by Cy Roy",
      `<p>By ${link("Ada Marsh")} and ${link("Bo Lind")}. Edited by ${link("Cy Roy")}`,
    ];
    for (const byline of bylines) {
      assertEquals(above("", byline).author, "Ada Marsh; Bo Lind", byline);
    }
    const html = `${box("Ada Marsh")}${box("Bo Lind")}<h1>Tides</h1><p>${PARAGRAPHS[0]}`;
    assertEquals(extractContent(html).author, "Ada Marsh; Bo Lind");
  });

  it("is no label, and no name in a menu", () => {
    const decoys = [
      "<p><span class=username>Username</span>",
      "<nav><span class=username>cy_roy</span></nav>",
      "<ul class=user-menu><li><a class=author href=/me>Cy Roy</a></ul>",
      "<p><span class='meta-prep meta-prep-author'>Posted on</span> 3 May 2026",
      "<p><span class=meta-prep-author>Julkaistu</span>",
      "<p><span class=author>Geplaatst op</span>",
      "<p><span class=author>Kirjoittaja:</span>",
      "<p><span class=byline>Written by</span> <i></i>3 May 2026",
      "<p><a class=author href=/a>View all posts</a>",
      "<p class=author>Photo: Cy Roy",
    ];
    for (const decoy of decoys) {
      assertEquals(above("", decoy).author, null, decoy);
      assertEquals(above("", `${decoy}<p>By Ada Marsh`).author, "Ada Marsh", decoy);
    }
    const header = "<header><span class=username>cy_roy</span></header>";
    assertEquals(extractContent(`${header}<h1>Tides</h1><p>${PARAGRAPHS[0]}`).author, null);
  });

  it("may be a member's link, a later line, or a name that a note explains", () => {
    assertEquals(above("", "<p><a href=/members/ada.12/>ada_m</a>").author, "ada_m");
    const page = (byline, end) =>
      extractContent(
        `<article><h1>Tides</h1>${byline}<p>${PARAGRAPHS.join("<p>")}</article>${end}`,
      );
    const links = "<p><a href=/x>Share</a>".repeat(10);
    assertEquals(page("", `${links}<p>Written by Ada Marsh`).author, "Ada Marsh");
    const note = "<p>Ada Marsh is a freelance writer who lives on a boat in Brest.";
    assertEquals(page("<p>Ada Marsh", note).author, "Ada Marsh");
    assertEquals(page("<p>Ada Marsh", "").author, null);
  });

  it("may be given in a card for sharing", () => {
    const head = meta("twitter:label1", "Written by") + meta("twitter:data1", "Ada Marsh");
    assertEquals(above(head).author, "Ada Marsh");
  });
});

describe("the name of an author", () => {
  it("is cut from what follows it in a byline", () =>
    check((line) => above("", `<p>${line}`).author, {
      "By Ada Marsh | Sea News": "Ada Marsh",
      "By Ada Marsh (Brest)": "Ada Marsh",
      "By Ada Marsh – Brest": "Ada Marsh",
      "By Ada Marsh for Sea News": "Ada Marsh",
      "By Ada Marsh May 3": "Ada Marsh",
      "By Ada Marsh 12 minutes ago": "Ada Marsh",
      "By Dr. Ada K. Marsh. Photos Bo Lind": "Dr. Ada K. Marsh",
      "By Ada Marsh, Senior Editor, Tide Tables": "Ada Marsh",
      "By Ada Marsh, M.D., Bo Lind & Cy Roy": "Ada Marsh; Bo Lind; Cy Roy",
      "By <b>Ada Marsh</b>,<b>Bo Lind</b>": "Ada Marsh; Bo Lind",
      "Par Ada Marsh et Bo Lind le 3 mai": "Ada Marsh; Bo Lind",
      "Autorin: Ada Marsh": "Ada Marsh",
      "Автор: Ада Марш": "Ада Марш",
      "作者：山田": "山田",
      "Tides posted by ada_m": "ada_m",
      "By admin": null,
      "By the way we sail": null,
      "Bylaws of Ada Marsh": null,
    }));

  it("is the text of an element or a link that is marked as the author", () =>
    check((html) => above("", html).author, {
      "<p>Meet <span itemprop=author>By Ada Marsh</span>": "Ada Marsh",
      "<p>Meet <a href=/a rel=author>Ada Marsh</a>": "Ada Marsh",
      "<p>Meet <a href=/contributors/a>Ada Marsh</a>": "Ada Marsh",
      "<p id=byline>Meet <i class=fn>Ada Marsh</i>": "Ada Marsh",
      "<div class=authors><p>Ada Marsh<p>Brest<p>France</div>": "Ada Marsh",
      "<p>Meet <span class=comment-author>Ada Marsh</span>": null,
      "<p>Meet <span class=tag-writer>Ada Marsh</span>": null,
      "<p>Meet <a href=/authors/>Ada Marsh</a>": null,
    }));

  it("is that of a link anywhere, if the page links to one author only", () => {
    const link = (name) => `<a href=/author/x>${name}</a> `;
    const authorOf = (links) => above("", `<p>${links}${PARAGRAPHS[0]} ${PARAGRAPHS[1]}`).author;
    assertEquals(authorOf(link("Ada Marsh") + link("more") + link("Ada Marsh")), "Ada Marsh");
    assertEquals(authorOf(link("Ada Marsh") + link("Bo Lind")), null);
  });

  it("in the head gives way to a byline if it is the site, a company or one word", () => {
    const pageUrl = "https://www.sea-tales.example:8080/a";
    const authorOf = (head) => above(head, "<p>By Ada Marsh", { pageUrl }).author;
    check((name) => authorOf(`<meta name=author content="${name}">`), {
      "Bo Lind": "Bo Lind",
      "Bo van der Lind (Brest)": "Bo van der Lind",
      "Sea Tales": "Ada Marsh",
      "Sea-Tales Example": "Ada Marsh",
      "Lind Media": "Ada Marsh",
      "Lind": "Ada Marsh",
      "One Two Three Four Five Six": "Ada Marsh",
    });
    const publisher = { name: "Bo Lind" };
    assertEquals(
      authorOf(jsonLd({ "@type": "Article", author: "Bo Lind", publisher })),
      "Ada Marsh",
    );
  });

  it("in JSON-LD is that of the article, and not of the page or a comment", () => {
    const thing = (type, name, more?) => ({ "@type": type, author: { name }, ...more });
    const article = thing("Recipe", "Ada Marsh", { comment: thing("Review", "Cy Roy") });
    assertEquals(
      above(jsonLd(thing("WebPage", "Bo Lind", { mainEntity: article }))).author,
      "Ada Marsh",
    );
    assertEquals(
      above(jsonLd([null, thing("Product", "Cy Roy"), thing("Book", "Bo Lind")])).author,
      "Bo Lind",
    );
  });
});

describe("a headline", () => {
  const headlineOf = (html) => extractContent(html, { pageUrl: "https://sea.example/" }).headline;

  it("is its title's first part, unless that is the site or much shorter than another", () =>
    check((title) => headlineOf(`<title>${title}</title>`), {
      "Tides | Boats": "Tides",
      "Ebb » Spring tides": "Spring tides",
      "Sea :: Ebb": "Ebb",
      "Ebb · sea.example": "Ebb",
      "大潮_海の新聞": "大潮",
      "neap_tide e-mail": "neap_tide e-mail",
      "Sea | Sea": "Sea | Sea",
      "Sea": "Sea",
    }));

  it("is the shown heading if that is an h1, or the head confirms it", () =>
    check(headlineOf, {
      "<title>Ebb</title><h1>Tides<span class=mw-editsection>[edit]</span></h1>": "Tides",
      "<title>Ebb</title><h1><b>Spring</b><div>tides §</div></h1><h2>More</h2>": "Spring tides",
      "<title>Ebb | flow</title><h1>Ebb | flow</h1>": "Ebb | flow",
      "<title>High tides today</title><h2>Today: high tides</h2>": "High tides today",
      "<title>Sea</title><h1>Sea</h1>": "Sea",
      "<title>Ebb</title><meta name=twitter:title content=Flow>": "Flow",
      "<meta name=twitter:title content=Flow><meta property=OG:title content=' Spring\ntides'>":
        "Spring tides",
      "<svg><title>Icon</title></svg><template><title>Draft</title></template><title>Ebb</title>":
        "Ebb",
    }));
});

describe("the name of a meta element", () => {
  it("may have letters beyond ASCII, in either case", () =>
    check((name) => pageIn("en", "", meta(name, "2020-05-03")).published, {
      "e:published": "2020-05-03",
      "é:published": "2020-05-03",
      "É:Published": "2020-05-03",
    }));
});
