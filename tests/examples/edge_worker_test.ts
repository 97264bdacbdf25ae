import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { response } from "../io/warc/archives.ts";
import { concat, fromHex, gzip, utf8 } from "../support/bytes.ts";

/**
 * In workerd, the example runs as a worker of its own, behind a service binding. It is not imported there,
 * so that the other tests meet a runtime that refuses Wasm.
 */
async function send(request) {
  const worker = globalThis.edgeWorker ?? (await import("../../examples/edge_worker.ts")).default;
  return await worker.fetch(request);
}

async function post(path, body, headers) {
  const request = new Request(`http://localhost${path}`, { method: "POST", body, headers });
  const reply = await send(request);
  return [reply.status, await reply.json()];
}

describe("the edge worker", () => {
  it("runs the kernels wherever there is Wasm, also in workerd", async () => {
    const request = new Request("http://localhost/health");
    const reply = await send(request);
    assertEquals(await reply.json(), { hasKernels: "WebAssembly" in globalThis });
  });

  it("digests a page in the charset of its header", async () => {
    const page = concat(utf8("<a href=/next><title>"), fromHex("cdc9d2"));
    const expected = { title: "мир", encoding: "koi8-r", links: ["/next"] };
    assertEquals(await post("/page", page, { "content-type": "text/html; charset=koi8-r" }), [
      200,
      expected,
    ]);
  });

  it("turns an uploaded archive into rows", async () => {
    const archive = await gzip(response("<title>Tides</title><h1>Spring</h1>"));
    const row = { url: "http://a.example/", title: "Tides", markdown: "# Spring" };
    assertEquals(await post("/rows", archive), [200, row]);
  });

  it("digests gzip of many members, and explains a failure", async () => {
    const members = concat(await gzip("a\n".repeat(50_000) + "lon"), await gzip("gest\n"));
    assertEquals(await post("/lines", members), [200, { lines: 50_001, longest: 7 }]);
    assertEquals(await post("/lines", members.slice(0, -3)), [400, {
      error: "Cannot read the stream: the gzip data is truncated",
    }]);
    assertEquals((await post("/other", ""))[0], 404);
  });
});
