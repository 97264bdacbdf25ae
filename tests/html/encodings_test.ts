import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractText, HtmlParser, TextExtractor } from "../../mod.ts";
import { concat, cut, fromHex, latin1, utf16, utf8 } from "../support/bytes.ts";

/** Checks the text and the encoding, whole and in chunks. */
function check(bytes, text, encoding) {
  const page = new TextExtractor(), parser = new HtmlParser(page);
  parser.parse(bytes);
  assertEquals([page.text, parser.encoding], [text, encoding]);
  for (const size of [1, 5, 1500]) {
    for (const chunk of cut(bytes, size)) parser.write(chunk);
    parser.end();
    assertEquals([page.text, parser.encoding], [text, encoding], `in chunks of ${size}`);
  }
}

const FILLER = `<!--${" ".repeat(1100)}-->`;
const MIR = fromHex("cdc9d2");

describe("the bytes of a page", () => {
  it("give the same text however it was saved", () => {
    const text = "“Café” €5 – ÿ", html = `<p>${text}`;
    check(utf8(html), text, "utf-8");
    check(utf8(`\ufeff<meta charset=koi8-r>${html}`), text, "utf-8");
    for (const mark of ["\ufeff", ""]) {
      check(utf16(mark + html, true), text, "utf-16le");
      check(utf16(mark + html, false), text, "utf-16be");
    }
    check(latin1("<p>\x93Caf\xe9\x94 \x805 \x96 \xff"), text, "windows-1252");
    check(concat(utf8("<meta charset=Shift_JIS>"), fromHex("93fa967b955c")), "日本表", "shift_jis");
    check(
      concat(utf8('<meta http-equiv=content-type content="text/html; charset=KOI8-R">'), MIR),
      "мир",
      "koi8-r",
    );
  });

  it("follow a declaration in the first 1,024 bytes, or a later one after ASCII alone", () => {
    check(concat(MIR, utf8("<meta charset=koi8-r>")), "мир", "koi8-r");
    check(concat(utf8(`${FILLER}<meta charset=koi8-r><meta charset=utf-8>`), MIR), "мир", "koi8-r");
    check(concat(utf8(`é${FILLER}<meta charset=koi8-r>é`)), "éé", "utf-8");
    check(concat(utf8(`${FILLER}<script><meta charset=koi8-r></script>é`)), "é", "utf-8");
    check(utf8(`<meta charset=utf-16><meta charset=koi8-r>é`), "é", "utf-8");
    check(utf8(`<meta charset=nonsense>é`), "é", "utf-8");
    for (const filler of ["", FILLER]) {
      check(utf8(`${filler}<meta charset=iso-2022-jp>\x1b$BF|K\\\x1b(B`), "日本", "iso-2022-jp");
    }
  });

  it("are UTF-8 unless their first bytes outside ASCII are not", () => {
    check(utf8("plain"), "plain", "utf-8");
    check(latin1("caf\xe9"), "café", "windows-1252");
    check(latin1(`\x1b${FILLER}\x1b\xe2\x82 `), "\x1b\x1bâ‚", "windows-1252");
    check(concat(utf8(`${FILLER}😀 `), [0xff]), "😀 \ufffd", "utf-8");
  });

  it("follow the option or the Response before a declaration, and a mark before all", async () => {
    const page = new TextExtractor(), parser = new HtmlParser(page);
    const bytes = concat(utf8("<meta charset=utf-8>"), MIR);
    const response = (charset) =>
      new Response(bytes, { headers: { "content-type": `text/html; charset="${charset}"` } });
    await parser.parseStream(response("KOI8-R"));
    assertEquals(page.text, "мир");
    await parser.parseStream(response("koi8-r"), { encoding: "latin1" });
    assertEquals([page.text, parser.encoding], ["ÍÉÒ", "windows-1252"]);
    await parser.parseStream(response("nonsense"));
    assertEquals(parser.encoding, "utf-8");
    parser.parse(utf8("\ufeffé"), { encoding: "koi8-r" });
    assertEquals(page.text, "é");
    parser.parse("text");
    assertEquals(parser.encoding, null);
  });

  it("are decoded in pieces when very many", () => {
    assertEquals(extractText(utf8(`é<style>${"é".repeat(9e6)}</style>é`)), "éé");
  });
});
