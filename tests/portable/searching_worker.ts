/** Keeps one index between requests. A PUT gives the file, which it then reads by ranges from a stand-in server. */

import { SearchIndex } from "../../mod.ts";

let file;
let index;

globalThis.fetch = async (_url, { headers, signal }) => {
  await new Promise((resolve) => setTimeout(resolve, 2));
  // A real `fetch` listens too, and workerd refuses that for the signal of another request.
  await new Response("").body.pipeTo(new WritableStream(), { signal });
  const [from, last] = headers.range.match(/\d+/g).map(Number);
  const part = file.subarray(from, last + 1);
  const range = `bytes ${from}-${from + part.length - 1}/${file.length}`;
  return new Response(part, { status: 206, headers: { "content-range": range } });
};

export default {
  async fetch(request) {
    if (request.method === "PUT") {
      file = new Uint8Array(await request.arrayBuffer());
      index = await SearchIndex.open(new URL("http://localhost/site.index"));
      return new Response("");
    }
    const hits = index.search(new URL(request.url).searchParams.get("q"));
    return new Response(await hits.then(([{ url }]) => url, ({ message }) => message));
  },
};
