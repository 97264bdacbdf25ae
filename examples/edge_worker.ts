/**
 * An edge worker that digests an upload as it streams in, and answers in JSON. POST a page to `/page`,
 * or lines, plain or gzip, to `/lines`. POST an archive to `/rows` for its pages as JSON Lines.
 */

import {
  compose,
  HtmlParser,
  LinkExtractor,
  loadKernels,
  readLines,
  readPages,
  TextExtractor,
  writeRows,
} from "@bitloom/bitloom";

// An edge worker may compile Wasm only while its top level runs.
const hasKernels = loadKernels();

async function digestPage(request: Request): Promise<object> {
  const found = new LinkExtractor();
  const shown = new TextExtractor();
  const parser = new HtmlParser(compose(found, shown), { maxTokenLength: 1_000_000 });
  // As a Response, the body comes with the charset of its Content-Type.
  await parser.parseStream(new Response(request.body, { headers: request.headers }));
  return { title: shown.title, encoding: parser.encoding, links: [...found.urls] };
}

async function digestLines(body: ReadableStream<Uint8Array>): Promise<object> {
  let lines = 0;
  let longest = 0;
  await readLines(body, { maxLineLength: 1_000_000 }).scan((_chunk, start, end) => {
    lines++;
    longest = Math.max(longest, end - start);
  });
  return { lines, longest };
}

/** The rows go out while the upload comes in. A page that is lost ends the reply with an error. */
function toRows(body: ReadableStream<Uint8Array>): Response {
  const rows = writeRows(readPages(body), { fields: ["url", "title", "markdown"] });
  return new Response(rows, { headers: { "content-type": "application/jsonl" } });
}

export default {
  async fetch(request: Request): Promise<Response> {
    const route = `${request.method} ${new URL(request.url).pathname}`;
    try {
      if (route === "GET /health") return Response.json({ hasKernels });
      if (route === "POST /page") return Response.json(await digestPage(request));
      const body = request.body ?? new Blob().stream();
      if (route === "POST /lines") return Response.json(await digestLines(body));
      if (route === "POST /rows") return toRows(body);
      return Response.json({ error: "POST to /page, /lines or /rows" }, { status: 404 });
    } catch (error) {
      return Response.json({ error: (error as Error).message }, { status: 400 });
    }
  },
};
