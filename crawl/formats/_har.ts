/** The HTML pages of a HAR file, which is the network log of a browser. */

import { fromBase64 } from "../../internal/bytes.ts";
import { findByteOrderMark } from "../../internal/encodings.ts";
import { readError } from "../../internal/read_errors.ts";
import { Input } from "../../io/source/_input.ts";
import { iterateBytes } from "../../io/unpack/_unpack_reading.ts";
import { isString } from "../fields/_entry.ts";
import type { Page } from "../page.ts";
import { longestStoredPage } from "../pages/_limits.ts";
import { problemAt } from "../pages/_problems.ts";
import { fromHeaders, type PageFacts, toPage } from "../pages/_to_page.ts";
import { type HarEntry, HarSplitter } from "./_har_entries.ts";
import { isHtmlType } from "./_mhtml.ts";
import type { Reading } from "./_reading.ts";

/** The keys that we read, as HAR 1.2 has them. */
interface Entry {
  startedDateTime?: string;
  request: { url: string; method?: string };
  response: {
    status: number;
    headers?: { name: string; value: string }[];
    content?: { mimeType?: string; text?: string; encoding?: string; size?: number };
  };
}

/** A browser logs the page from its cache with this status. */
const NOT_MODIFIED = 304;
const OTHER_TYPE = /"mimeType"\s*:\s*"(?:image|audio|video|font|application\/(?!xhtml))/i;

export async function* readHar(reading: Reading): AsyncGenerator<Page> {
  const { source, origin, report } = reading;
  const splitter = new HarSplitter(longestStoredPage());
  let number = 0;
  for await (const text of readText(reading)) {
    for (const entry of splitter.add(text)) {
      const facts = readEntry(entry);
      number++;
      if (isString(facts)) report(problemAt(origin, "bad record", `entry ${number} ${facts}`));
      else if (facts !== null) yield toPage({ ...origin, ...facts });
    }
  }
  if (!splitter.isComplete) {
    throw readError(source.name, "the HAR file is truncated", { code: "truncated" });
  }
}

async function* readText({ source, signal }: Reading): AsyncGenerator<string> {
  const chunks = iterateBytes(source, true, signal);
  const input = new Input((async function* (): AsyncGenerator<Uint8Array, void> {
    yield* chunks;
  })());
  try {
    const head = await input.peek(({ length }) => length < 3);
    const decoder = new TextDecoder(findByteOrderMark(head)?.encoding, { fatal: true });
    for await (const chunk of input.pieces(0x100000)) {
      let text: string;
      try {
        text = decoder.decode(chunk, { stream: true });
      } catch {
        throw readError(source.name, "the HAR file is not UTF-8", { code: "corrupt" });
      }
      yield text;
    }
  } finally {
    await chunks.close();
  }
}

/** Gives the page, or the reason why it is lost, or `null` for an entry of another kind. */
function readEntry({ json, isTooLong }: HarEntry): PageFacts | string | null {
  if (isTooLong) return OTHER_TYPE.test(json) ? null : `has over ${longestStoredPage() >> 20} MiB`;
  try {
    return factsOf(JSON.parse(json));
  } catch {
    return "is not valid";
  }
}

function factsOf({ startedDateTime, request, response }: Entry): PageFacts | string | null {
  const { status, headers: list = [], content = {} } = response;
  const isSuccess = status >= 200 && status < 300;
  // HTTP/2 has its status among the headers, as ":status".
  const own = list.filter(({ name }) => !name.startsWith(":"));
  const { headers, robotsTags } = fromHeaders(own.map(({ name, value }) => [name, String(value)]));
  const contentType = headers?.["content-type"] ?? content.mimeType ?? null;
  if (!(isSuccess || status === NOT_MODIFIED) || !isHtmlType(contentType)) return null;
  if (!isString(request.url)) return "has no URL";
  if (!isString(content.text) || content.text === "") {
    const hadBody = isSuccess && content.size !== 0 && request.method !== "HEAD";
    return hadBody ? "is a page without its body. Save the HAR file with content" : null;
  }
  return {
    url: request.url,
    html: content.encoding === "base64" ? fromBase64(content.text) : content.text,
    contentType,
    headers,
    robotsTags,
    date: isString(startedDateTime) ? startedDateTime : null,
  };
}
