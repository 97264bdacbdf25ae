import { membersOf, record, response } from "../io/warc/archives.ts";
import { concat, gzip } from "../support/bytes.ts";

const PAGE = '<title>Home</title><h1>Hello</h1><p>Read the <a href="/news">news</a>.';

/** Writes the files that the manual's examples open. `lines.txt` is also their standard input. */
export async function writeManualFiles(file) {
  file("lines.txt", "one\ntwo\nthree\n");
  file("lines.txt.gz", await gzip("one\ntwo\nthree\n"));
  file("page.html", PAGE);
  file("pages.jsonl", `${JSON.stringify({ url: "http://a.example/", html: PAGE })}\n`);
  file("crawl.warc.gz", concat(...await membersOf([record("warcinfo", ""), response(PAGE)])));
}
