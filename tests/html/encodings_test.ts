import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { extractText, HtmlParser, TextExtractor } from "../../mod.ts";
import { concat, cut, fromHex, latin1, utf16, utf8 } from "../support/bytes.ts";

/** Checks the text and the encoding, whole and in chunks. */
function check(bytes, text, encoding) {
  const page = new TextExtractor();
  const parser = new HtmlParser(page);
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
  it("keep a first character that ends as a byte-order mark does", () => {
    check(utf8("\u203fa"), "\u203fa", "utf-8");
  });

  it("follow a label with spaces, and keep U+FEFF within legacy text", () => {
    check(latin1('<meta charset=" ISO-8859-16 ">\xa4'), "€", "iso-8859-16");
    check(latin1("<meta charset=gb18030>a\x84\x31\x95\x33b"), "a\ufeffb", "gb18030");
  });

  it("have the symbols, kana and Cyrillic of Big5 that Node lacks", () => {
    const codes = fromHex("a3c0c6a1c6abc6b5c6e7c740c7a1c7f3c840c85c");
    check(concat(utf8("<meta charset=big5>"), codes), "␀①⑴ⅰぁすゥАЛж", "big5");
  });

  it("are prescanned for exactly 1,024 bytes", () => {
    // Only the prescan finds a `meta` within a script.
    const pageOf = (size) =>
      concat(utf8(`${"<script><meta charset=koi8-r>".padStart(size)}</script>`), MIR);
    check(pageOf(1024), "мир", "koi8-r");
    check(pageOf(1025), "ÍÉÒ", "windows-1252");
  });

  it("are decoded by a late meta that follows a long tag in tiny chunks", () => {
    const head = `<a title="${">".repeat(20_000)}"><meta charset=koi8-r>`;
    check(concat(utf8(head), MIR, utf8("<p>")), "мир", "koi8-r");
  });

  it("give the same text however it was saved", () => {
    const text = "“Café” €5 – ÿ";
    const html = `<p>${text}`;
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

  it("are UTF-8 unless another encoding reads better", () => {
    check(utf8("plain"), "plain", "utf-8");
    check(latin1("caf\xe9"), "café", "windows-1252");
    check(latin1(`\x1b${FILLER}\x1b\xe2\x82 `), "\x1b\x1bâ‚", "windows-1252");
    check(concat(utf8(`${FILLER}😀 `), [0xff]), "😀 \ufffd", "utf-8");
  });

  it("follow the option or the Response before a declaration, and a mark before all", async () => {
    const page = new TextExtractor();
    const parser = new HtmlParser(page);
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

  it("follow an XML declaration, unless a meta says otherwise", () => {
    const xml = (label) => `<?xml version="1.0" encoding = '${label}'?>`;
    check(latin1(`${xml("ISO-8859-2")}<p>\xb1`), "ą", "iso-8859-2");
    check(latin1(`${xml("ISO-8859-2")}plain`), "plain", "iso-8859-2");
    check(
      concat(utf8(`${xml("latin2")}\x1b${FILLER}<meta charset=koi8-r>`), MIR),
      "\x1bмир",
      "koi8-r",
    );
    check(utf8(`${xml("iso-2022-jp")}\x1b$BF|K\\\x1b(B`), "日本", "iso-2022-jp");
    for (
      const start of [
        xml("utf-16"),
        xml("nonsense"),
        ` ${xml("latin2")}`,
        "<?xml?><!encoding='latin2'>",
      ]
    ) {
      check(utf8(`${start}é`), "é", "utf-8");
    }
  });

  it("follow a late meta before they fall back to windows-1252", () => {
    const late = (before) =>
      latin1(
        `${before}${
          " ".repeat(2000)
        }<script><meta charset=koi8-r></script><meta charset=iso-8859-2>`,
      );
    assertEquals(extractText(late("<meta content=\xb1\xb1\xb1\xb1><p>\xb1")), "ą");
    assertEquals([extractText(late("<p>\xb1")), extractText(late("\xc3\xa9"))], ["ą", "é"]);
    check(late("<p>\xb1"), "ą", "iso-8859-2");
  });

  it("follow contentType, as the Fetch standard reads it", () => {
    const parser = new HtmlParser({});
    for (
      const [contentType, encoding] of Object.entries({
        'TEXT/HTML ; x="a;charset=gbk," ; Charset=KOI8-R ;charset=gbk': "koi8-r",
        'text/html;charset=;charset="koi\\8-r"junk': "koi8-r",
        "text/html;charset=koi8-r, text/html, */*, nonsense": "koi8-r",
        "text/html;charset=gbk, text/html;charset=koi8-r": "koi8-r",
        "text/plain;charset=koi8-r, text/html": "utf-8",
        "text/html;charset =koi8-r;xcharset=koi8-r": "utf-8",
        "text/html;charset='koi8-r'": "utf-8",
        "text/html;charset=nonsense": "utf-8",
        "charset=koi8-r": "utf-8",
        "": "utf-8",
      })
    ) {
      parser.parse(utf8("é"), { contentType });
      assertEquals(parser.encoding, encoding, contentType);
    }
    parser.parse(MIR, { contentType: "text/html;charset=gbk", encoding: "koi8-r" });
    assertEquals(parser.encoding, "koi8-r");
  });

  it("are XHTML for one document if its type says so, unless the option was given", async () => {
    const page = new TextExtractor();
    const parser = new HtmlParser(page);
    const html = "<title/><p>Hello";
    const contentType = "Application/XHTML+xml; charset=utf-8";
    await parser.parseStream(new Response(html, { headers: { "content-type": contentType } }));
    assertEquals(page.text, "Hello");
    await parser.parseStream(new Blob([html]).stream(), { contentType });
    assertEquals(page.text, "Hello");
    parser.parse(html, { contentType: null });
    assertEquals(page.text, "");
    new HtmlParser(page, { xhtml: false }).parse(html, { contentType });
    assertEquals(page.text, "");
  });

  it("are read as the standard says where Node's decoders differ", () => {
    for (
      const [label, bytes, text] of [
        ["euc-kr", "\x81\x41\x81<b>a", "갂\ufffda"],
        ["koi8-u", "\xbe", "Ў"],
        ["iso-8859-16", "\xaa", "Ș"],
        ["gbk", "\x81\x30\x81a\x81\x30b", "\ufffd0乤\ufffd0b"],
        ["euc-jp", "\x8f\xa1a\xa4\xa2\x8e", "\ufffdaあ\ufffd"],
      ]
    ) check(latin1(`<meta charset=${label}>${" ".repeat(1100)}${bytes}`), text, label);
  });

  it("are decoded in pieces when very many", () => {
    assertEquals(extractText(utf8(`é<style>${"é".repeat(9e6)}</style>é`)), "éé");
  });
});
