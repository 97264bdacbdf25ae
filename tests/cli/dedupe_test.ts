import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { NearDuplicates, Xoshiro256Plus } from "../../mod.ts";
import { fs, inTemporaryFolder, zlib } from "../support/platform.ts";
import { bitloom, jsonLine, linesOf, objectsOf, runsCommands } from "./command.ts";

const random = new Xoshiro256Plus(41);
const prose = (length = 200) =>
  Array.from({ length }, () => random.nextInt(50_000).toString(36)).join(" ");
const toLines = (...rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");
const dedupe = (input, ...flags) => bitloom(["dedupe", "-", ...flags], { input });

describe("dedupe", runsCommands, () => {
  it("prints kept rows unchanged, and says what the others repeat", () =>
    inTemporaryFolder(async (file) => {
      const text = prose();
      const first = `{ "url": "a",  "id": 12345678901234567890, "Content": "\\u0041 ${text}" }`;
      const copy = `{"url":"b","id":1.50,"content":"${text.toUpperCase()}"}`;
      const empty = ['{"url":"c","content":""}', '{"url":"d","content":null}', '{"content":"…"}'];
      const input = `\ufeff${[first, ...empty, "", `\ufeff${copy} `, ...empty].join("\r\n")}`;
      const { code, out, errors } = await dedupe(input, "--removed", file("removed"));
      assertEquals([code, linesOf(out)], [0, [first, ...empty, ...empty]]);
      assertEquals(errors, ["bitloom: kept 7 rows, removed 1 duplicate"]);
      assertEquals(
        fs.readFileSync(file("removed"), "utf8"),
        `${copy.slice(0, -1)},"duplicateOf":"a"}\n`,
      );
    }));

  it("gives the library's results, for any number of jobs", () =>
    inTemporaryFolder(async (file) => {
      const texts = Array.from({ length: 3000 }, () => prose(400));
      const rows = Array.from({ length: 7000 }, (_, i) => (
        { url: `https://a.example/${i}`, text: `${texts[random.nextInt(texts.length)]} ${i}` }
      ));
      const seen = new NearDuplicates();
      const repeated = rows.map(({ text }) => seen.add(text));
      const input = file("rows.jsonl", toLines(...rows));
      for (const jobs of ["1", "3"]) {
        const { out } = await bitloom(["dedupe", input, "-j", jobs, "--removed", file("r.gz")]);
        assert(out === toLines(...rows.filter((_, i) => repeated[i] === null)));
        assertEquals(
          objectsOf(String(zlib.gunzipSync(fs.readFileSync(file("r.gz"))))).map((it) =>
            it.duplicateOf
          ),
          repeated.flatMap((first) => rows[first]?.url ?? []),
        );
      }
    }));

  it("reads an --out folder, and does not count the addresses in Markdown", () =>
    inTemporaryFolder(async (file) => {
      const html = prose().replace(/(\w+) (\w+ \w+ \w+ \w+)/g, "<a href=/$1>$1</a> $2");
      const inputs = ["a", "b"].map((host) =>
        file(`${host}.jsonl`, jsonLine(`<p>${html}`, `https://${host}.example/`))
      );
      await bitloom([
        "extract",
        ...inputs,
        "--fields=url,markdown",
        "--gzip",
        "--out",
        file("out"),
      ]);
      const { out } = await bitloom(["dedupe", file("out")]);
      assertEquals(objectsOf(out).map(({ url }) => url), ["https://a.example/"]);
    }));

  it("follows --field and --threshold", async () => {
    const text = prose(100);
    const input = toLines({ h: ["A", "B"], text }, { h: "a b", text: `${text} ${prose(50)}` });
    const countKept = async (...flags) => linesOf((await dedupe(input, ...flags)).out).length;
    assertEquals(await countKept(), 2);
    assertEquals(await countKept("--field=h"), 1);
    assertEquals(await countKept("--threshold=.4"), 1);
    for (const value of ["0", "80", "x", ""]) {
      assertEquals((await dedupe(input, `--threshold=${value}`)).code, 2);
    }
  });

  it("names what it cannot compare", async () => {
    const misspelt = await dedupe(toLines({ text: "a" }), "--field=txet");
    assertEquals([misspelt.code, linesOf(misspelt.out).length], [1, 1]);
    assert(/No row has the field "txet"/.test(misspelt.errors[0]), misspelt.errors[0]);
    const page = await dedupe("<!doctype html><p>a");
    assertEquals([page.code, page.out], [1, ""]);
    assert(/Extract their rows first/.test(page.errors[0]), page.errors[0]);
    const mixed = await dedupe(`${toLines({ url: "a", text: "a" }, { id: 1 }, [])}{"cut`);
    assert(
      /line 3.*not an object[^]*line 4.*not JSON[^]*1 of the kept/.test(mixed.errors.join("\n")),
      mixed.errors.join("\n"),
    );
  });

  it("replaces only a file of removed rows, and only after it has read some", () =>
    inTemporaryFolder(async (file) => {
      const rows = toLines({ url: "a", text: "a" }, { url: "b", text: "A" });
      const [input, other] = [file("a.jsonl", rows), file("b.jsonl", rows)];
      for (const removed of [input, other]) {
        const { code, out } = await bitloom(["dedupe", input, "--removed", removed]);
        assertEquals([code, out, fs.readFileSync(removed, "utf8")], [1, "", rows]);
      }
      await bitloom(["dedupe", input, "--removed", file("r")]);
      await bitloom(["dedupe", file("missing.jsonl"), "--removed", file("r")]);
      assertEquals(objectsOf(fs.readFileSync(file("r"), "utf8")).length, 1);
      assertEquals(fs.readdirSync(file("")).sort(), ["a.jsonl", "b.jsonl", "r"]);
    }));
});
