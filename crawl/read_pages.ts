import type { CrawlProgress, ListedInput, PageSource, ReadOptions } from "./input.ts";
import { openSingle } from "./inputs/_open_input.ts";
import type { SingleSource } from "./inputs/_open_source.ts";
import { checkSource, resolveSource } from "./inputs/_resolve_source.ts";
import { type ReadSettings, toReadSettings } from "./inputs/_settings.ts";
import type { Page } from "./page.ts";
import { isProblem, problemAt } from "./pages/_problems.ts";

/**
 * Reads the pages of any input of the command: a WARC, WET or WACZ archive, JSON Lines, an HTML, MHTML or HAR file,
 * or a folder of those. The content shows the format. It may be packed with gzip or zstd.
 *
 * Each loop is a new pass, which closes its input at the end, on `break` and on an error. A page is cut after
 * 32 MiB, or after 400,000 links, `meta` and `script` tags.
 *
 * @param source A string is a path, an `http` or `https` address, or `"-"` for standard input.
 * @throws {Problem} During the pass, for a problem that loses a page, unless there is `onProblem`.
 *
 * @example
 * ```js
 * import { extractRows, readPages } from "@bitloom/bitloom/crawl";
 *
 * for await (const row of extractRows(readPages("crawl.warc.gz"), { fields: ["url", "links"] })) {
 *   console.log(row.url, row.links); // => http://a.example/ [ 'http://a.example/news' ]
 * }
 * ```
 */
export function readPages(
  source: PageSource | ListedInput,
  options: ReadOptions = {},
): AsyncIterable<Page> {
  checkSource(source);
  const settings = toReadSettings(options);
  return { [Symbol.asyncIterator]: () => readAll(source, settings) };
}

async function* readAll(
  source: PageSource | ListedInput,
  settings: ReadSettings,
): AsyncGenerator<Page> {
  settings.signal?.throwIfAborted();
  const { inputs, problems } = resolveSource(source);
  for (const problem of problems) settings.report(problem);
  const sizes = inputs.map((input) => (input as { size?: number }).size ?? NaN);
  const listedBytes = sizes.reduce((sum, size) => sum + size, 0) || undefined;
  let progress: CrawlProgress = { bytesRead: 0, pages: 0 };
  for (const input of inputs) {
    const before = progress;
    const onProgress = ({ bytesRead, totalBytes, pages }: CrawlProgress): void => {
      progress = {
        bytesRead: before.bytesRead + bytesRead,
        totalBytes: inputs.length > 1 ? listedBytes : totalBytes,
        pages: before.pages + pages,
      };
      settings.onProgress?.({ ...progress });
    };
    yield* readOne(input, { ...settings, onProgress });
  }
}

/** One input that fails does not stop the others. */
async function* readOne(source: SingleSource, settings: ReadSettings): AsyncGenerator<Page> {
  const reported = new WeakSet<object>();
  const report: ReadSettings["report"] = (problem) => {
    reported.add(problem);
    settings.report(problem);
  };
  try {
    const input = await openSingle(source, { ...settings, report });
    try {
      for await (const page of input.pages()) {
        if (page.damage !== null) report(problemAt(page, "damaged page", page.damage));
        yield page;
      }
    } finally {
      await input.close();
    }
  } catch (error) {
    // A problem that was thrown back ends the pass.
    if (!isProblem(error) || reported.has(error)) throw error;
    settings.report(error);
  }
}
