import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import imported from "../../examples/edge_worker.ts";
import { concat, fromHex, gzip, utf8 } from "../support/bytes.ts";

/** In workerd, the example runs as a worker of its own, behind a service binding. */
async function post(path, body, headers) {
  const request = new Request(`http://localhost${path}`, { method: "POST", body, headers });
  const response = await (globalThis.edgeWorker ?? imported).fetch(request);
  return [response.status, await response.json()];
}

describe("the edge worker", () => {
  it("digests a page in the charset of its header", async () => {
    const page = concat(utf8("<a href=/next><title>"), fromHex("cdc9d2"));
    const expected = { title: "мир", encoding: "koi8-r", links: ["/next"] };
    assertEquals(await post("/page", page, { "content-type": "text/html; charset=koi8-r" }), [
      200,
      expected,
    ]);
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
