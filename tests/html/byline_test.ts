/** The rules for the headline, the author and the date, one by one. */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { findDate, toDate } from "../../html/content/_dates.ts";
import { extractContent } from "../../mod.ts";
import { above, jsonLd, PARAGRAPHS } from "./content_pages.ts";

function check(read, cases) {
  for (const [input, expected] of Object.entries(cases)) assertEquals(read(input), expected, input);
}

describe("a written date", () => {
  it("is read in each month, as the runtime writes it in 21 locales", () => {
    const locales = "en-US en-GB de de-AT fr es it pt nl sv da nb pl cs tr fi ru uk ja ko zh";
    for (const locale of locales.split(" ")) {
      const format = new Intl.DateTimeFormat(locale, { dateStyle: "long", timeZone: "UTC" });
      for (let month = 0; month < 12; month++) {
        const day = new Date(Date.UTC(2015 + month, month, 2 * month + 1)),
          text = format.format(day);
        assertEquals(findDate(text, false), day.toISOString().slice(0, 10), text);
      }
    }
  });

  it("is a day of the calendar from 1971 to 2099", () => {
    for (const year of [1970, 1971, 2023, 2024, 2099, 2100]) {
      for (let month = 0; month <= 13; month++) {
        for (const day of [0, 1, 28, 29, 30, 31, 32]) {
          const date = new Date(Date.UTC(year, month - 1, day));
          const isReal = year > 1970 && year < 2100 && date.getUTCMonth() + 1 === month;
          assertEquals(
            toDate(year, month, day),
            isReal ? date.toISOString().slice(0, 10) : undefined,
          );
        }
      }
    }
  });

  it("is the first in its text, and no part of a longer number", () =>
    check((text) => findDate(text, true), {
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
