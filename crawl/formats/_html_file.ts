import { publicUrl } from "../../internal/public_url.ts";
import type { Page } from "../page.ts";
import { describeCut, longestStoredPage, PAGE_LIMITS } from "../pages/_limits.ts";
import { fromHeaders, toPage } from "../pages/_to_page.ts";
import type { Reading } from "./_reading.ts";
import { readWhole } from "./_whole_file.ts";

const URL_IN_HEADER = /(?:https?:\/)?\/[^\s<>"]*/gi;

/** The one page of an HTML file, or of a reply. */
export async function* readHtmlFile(
  reading: Reading,
  reply: Response | undefined,
): AsyncGenerator<Page> {
  const limit = Math.min(PAGE_LIMITS.size, longestStoredPage());
  const bytes = await readWhole(reading, limit);
  // The server may repeat the secrets of the request, as in `Content-Location`.
  const pairs = reply && Array.from(
    reply.headers as unknown as Iterable<[string, string]>,
    ([name, value]): [string, string] => [name, value.replace(URL_IN_HEADER, publicUrl)],
  );
  yield toPage({
    ...reading.origin,
    url: reading.url,
    html: bytes.subarray(0, limit),
    contentType: reply?.headers.get("content-type"),
    headers: pairs && fromHeaders(pairs).headers,
    size: bytes.length,
    ...bytes.length > limit && { truncated: true, damage: describeCut(limit) },
  });
}
