import { membersOf, record, response } from "../io/warc/archives.ts";
import { concat, gzip, latin1 } from "../support/bytes.ts";

const PAGE = '<title>Home</title><h1>Hello</h1><p>Read the <a href="/news">news</a>.';

// `lines.txt`, as `xz` and `bzip2` compress it. Only the examples that run those programs need them.
const XZ =
  "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQANb25lCnR3bwp0aHJlZQoAAACUhJIr6JdbfQABJg4IG+AEH7bzfQEAAAAABFla";
const BZIP2 = "QlpoOTFBWSZTWQh7fdcAAATBgAAQAkGUgCAAMQwIIaPUyIVHMjio8XckU4UJAIe33XA=";

/** Writes the files that the manual's examples open. `lines.txt` is also their standard input. */
export async function writeManualFiles(file) {
  file("lines.txt", "one\ntwo\nthree\n");
  file("lines.txt.gz", await gzip("one\ntwo\nthree\n"));
  file("lines.txt.xz", latin1(atob(XZ)));
  file("cut.txt.xz", latin1(atob(XZ).slice(0, -20)));
  file("lines.txt.bz2", latin1(atob(BZIP2)));
  file("page.html", PAGE);
  file("page.html.gz", await gzip(PAGE));
  file("pages.jsonl", `${JSON.stringify({ url: "http://a.example/", html: PAGE })}\n`);
  file("crawl.warc.gz", concat(...await membersOf([record("warcinfo", ""), response(PAGE)])));
  file("crawl.warc.wet.gz", await gzip(record("conversion", "Read the news.")));
}
