import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { inTemporaryFolder } from "../support/platform.ts";
import { bitloom, jsonLine, objectsOf, runsCommands, titlesIn } from "./command.ts";

const meta = (name, content) => `<meta name="${name}" content="${content}">`;
const line = (title, html, headers?) =>
  `${
    JSON.stringify({ url: "https://a.example/", html: `<title>${title}</title>${html}`, headers })
  }\n`;
const REFUSING = [
  line("out", meta("ROBOTS", "NoIndex, follow")),
  line("out", meta("robots", "none")),
  line("out", meta("robots", "noai, noimageai")),
  line("out", meta("tdm-reservation", "1")),
  line("out", "", { "X-Robots-Tag": "noai" }),
  line("out", "", { "TDM-Reservation": "1" }),
];
const ALLOWING = [
  line("in", ""),
  line("in", meta("robots", "nofollow, noimageai")),
  line("in", meta("googlebot", "noindex")),
  line("in", meta("tdm-reservation", "0")),
  line("in", "", { "X-Robots-Tag": "ccbot: noindex" }),
];
const input = [...REFUSING, ...ALLOWING].join("");

describe("--obey-robots", runsCommands, () => {
  it("skips and counts the pages that opt out to all, also in earlier rows", async () => {
    const earlier = await bitloom(["extract", "-", "--fields=url,title,robots"], { input });
    for (const pages of [input, earlier.out]) {
      const { code, out, errors } = await bitloom(["extract", "-", "--obey-robots"], {
        input: pages,
      });
      assertEquals([code, objectsOf(out).map(({ title }) => title)], [0, ALLOWING.map(() => "in")]);
      assertEquals(errors, ["bitloom: read 5 pages, skipped 6 opted-out pages in all"]);
    }
  });

  it("says that a row of text cannot show an opt-out", async () => {
    const { out } = await bitloom(["extract", "-"], { input: jsonLine("<p>a") });
    const { errors } = await bitloom(["extract", "-", "--obey-robots"], { input: out });
    assert(/could not check the pages that come as text/.test(errors[0]), errors[0]);
  });

  it("replaces an earlier output, also if no page is left", () =>
    inTemporaryFolder(async (file) => {
      const inputs = [
        file("mixed.jsonl", input),
        file("refusing.jsonl", REFUSING.join("")),
        file("page.html", `<!doctype html><title>out</title>${meta("robots", "noai")}`),
      ];
      await bitloom(["extract", ...inputs, "--out", file("out")]);
      const { code } = await bitloom(["extract", ...inputs, "--out", file("out"), "--obey-robots"]);
      assertEquals([code, titlesIn(file("out"))], [0, "in,in,in,in,in"]);
    }));
});
