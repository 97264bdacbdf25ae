/**
 * A worker that answers with a deflate coding, which the `fetch` of workerd leaves on the body. At `/a.warc.gz`,
 * it answers with an archive that is labelled with a gzip coding.
 */

const RECORD = "WARC/1.1\r\nWARC-Type: resource\r\nContent-Length: 1\r\n\r\na\r\n\r\n";

const coded = (text, coding) =>
  new Response(new Blob([text]).stream().pipeThrough(new CompressionStream(coding)), {
    headers: { "content-encoding": coding },
    encodeBody: "manual",
  });

export default {
  fetch: ({ url }) =>
    url.endsWith("/a.warc.gz") ? coded(RECORD, "gzip") : coded("one\ntwo\n", "deflate"),
};
