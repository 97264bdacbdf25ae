import {
  BitVector,
  compose,
  extractContent,
  HtmlParser,
  LinkExtractor,
  parseHtml,
  readLines,
  TextExtractor,
  WarcFile,
} from "@bitloom/bitloom";
import { HOSTILE_PAGES } from "../../tests/html/hostile_pages.ts";
import type { Contender, Job } from "../job.ts";

const FALSE_STARTS = {
  gzip: "\x1f\x8b\x08\x00",
  "plain records": "WARC/1.0\r\nWARC-Type: a\r\nContent-Length: 300000\r\n\r\nx",
};

/** One large input against four of a quarter of its size. Linear time is a ratio of 1, quadratic 0.25. */
function growth(name: string, size: number, prepare: (size: number) => Contender): Job {
  const quarter = prepare(size / 4);
  const inQuarters = async (): Promise<void> => {
    for (let i = 0; i < 4; i++) await quarter();
  };
  return {
    name,
    amount: size / 1e6,
    unit: "MB",
    ours: prepare(size),
    peers: { "in four quarters": inQuarters },
    agrees: () => true,
  };
}

export function* scalingJobs(): Generator<Job> {
  for (const [name, make] of Object.entries(HOSTILE_PAGES)) {
    yield growth(`${name}, in chunks of 16`, 800_000, (size) => {
      const page = make(size);
      const parser = new HtmlParser(
        compose(
          new LinkExtractor({ resources: true }),
          new TextExtractor({ skipHidden: true, paragraphs: true }),
        ),
      );
      return () => {
        for (let at = 0; at < page.length; at += 16) parser.write(page.slice(at, at + 16));
        parser.end();
      };
    });
  }
  yield growth("four selectors on nested and sibling elements", 2_000_000, (size) => {
    const page = "<div>".repeat(size / 10) + "<p><span>".repeat(size / 18);
    const selectors = ["div div div div span", "div:has(span)", "p ~ p", "p:nth-last-child(2n)"];
    return () => {
      const document = parseHtml(page);
      for (const selector of selectors) document.querySelectorAll(selector);
    };
  });
  yield growth("the content of all those pages, as Markdown", 200_000, (size) => {
    const pages = Object.values(HOSTILE_PAGES).map((make) => make(size));
    return () => pages.map((page) => extractContent(page, { format: "markdown" }));
  });
  for (const [name, start] of Object.entries(FALSE_STARTS)) {
    yield growth(`a search past false starts of ${name}`, 2_000_000, (size) => {
      const bytes = Uint8Array.from({ length: size }, (_, i) => start.charCodeAt(i % start.length));
      const archive = new WarcFile(new Blob([bytes]), { onDamage() {} });
      return () => archive[Symbol.asyncIterator]().next().catch(() => {});
    });
  }
  const chunk = new Uint8Array(1024).fill(0x61);
  yield growth("one line in chunks of 1 KiB", 100e6, (size) => () =>
    readLines((async function* () {
      for (let sent = 0; sent < size; sent += chunk.length) yield chunk;
    })()).scan(() => {}));
  yield growth("pushing bits", 2e6, (size) => () => {
    const vector = new BitVector();
    for (let i = 0; i < 8 * size; i++) vector.push(true);
  });
}
