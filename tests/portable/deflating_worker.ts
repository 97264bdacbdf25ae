/** A worker that answers with a deflate coding, which the `fetch` of workerd leaves on the body. */

export default {
  fetch: () =>
    new Response(new Blob(["one\ntwo\n"]).stream().pipeThrough(new CompressionStream("deflate")), {
      headers: { "content-encoding": "deflate" },
      encodeBody: "manual",
    }),
};
