/** How the command treats a server that refuses or is busy, and a proxy. */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { builtin, withServer } from "../support/platform.ts";
import { bitloom, objectsOf, runsCommands, titled } from "./command.ts";

describe("a host", runsCommands, () => {
  it("that keeps refusing is asked no more, and the others are", () => {
    let requests = 0;
    const refuseMost = ({ url }, reply) =>
      reply.writeHead(++requests && url === "/9" ? 200 : 403).end(titled(1));
    return withServer(
      refuseMost,
      (refusing) =>
        withServer((_, reply) => reply.end(titled(2)), async (other) => {
          const input = [...Array(500).keys()].map((i) => `${refusing}${i}\n`).join("") + other;
          const { code, out, errors } = await bitloom(["extract", "--list=-", "-j1"], { input });
          assertEquals([code, requests, objectsOf(out).map(({ title }) => title)], [1, 20, [
            "1",
            "2",
          ]]);
          assert(/stopped asking .* 403\. 480 more inputs/.test(errors.at(-2)), errors.at(-2));
          assertEquals(errors.at(-1), "bitloom: 499 inputs could not be read whole");
        }),
    );
  });

  it("that is busy is waited for past the usual retries", { ignore: !globalThis.Deno }, () => {
    let requests = 0;
    return withServer(
      (_, reply) => reply.writeHead(++requests > 6 ? 200 : 503).end(titled(1)),
      async (url) => {
        const { code, out, errors } = await bitloom(["extract", url.href, "--fields=title"]);
        assertEquals([code, out, errors.length], [0, '{"title":"1"}\n', 1]);
        assert(errors[0].includes("503. It is tried again"), errors[0]);
      },
    );
  });
});

describe("HTTP_PROXY", runsCommands, () => {
  it("is used, or else named as the cause of a failed connection", async () => {
    const closed = await withServer(() => {}, (url) => url);
    const reply = `HTTP/1.1 200 OK\r\nContent-Length: ${titled(1).length}\r\n\r\n${titled(1)}`;
    const proxy = builtin("net").createServer((socket) =>
      socket.on("error", () => {}).on("data", (request) => {
        if (String(request).startsWith("CONNECT")) socket.write("HTTP/1.1 200 OK\r\n\r\n");
        else socket.end(reply);
      })
    );
    await new Promise((resolve) => proxy.listen(0, "127.0.0.1", resolve));
    const address = `http://127.0.0.1:${proxy.address().port}`;
    const env = { HTTP_PROXY: address, http_proxy: address, NO_PROXY: "", no_proxy: "" };
    const args = ["extract", closed.href, "--retries=0", "--fields=title"];
    const { out, errors } = await bitloom(args, { env }).finally(() => proxy.close());
    if (globalThis.Deno || globalThis.Bun || builtin("http").setGlobalProxyFromEnv) {
      assertEquals([out, errors], ['{"title":"1"}\n', []]);
    } else assert(errors[0].includes("http_proxy is set, but this Node has ignored it"), errors[0]);
  });
});
