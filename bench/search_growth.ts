/** The index on ten times the pages, and what a query reads of it over HTTP. */

import { once } from "node:events";
import { createReadStream, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { SearchIndex } from "@bitloom/bitloom";
import type { Row } from "./job.ts";
import { indexPath } from "./jobs/search.ts";

/** Both words of each stand on only a few of the pages. */
const RARE_QUERIES = ["writecache autocommit", "zoneinfo tzpath", "pgcrypto blowfish"];

/** `build` indexes some copies of the pages in a process of its own. */
export async function measureSearchGrowth(
  build: (copies: number) => { time: number; peak: number },
): Promise<Row[]> {
  const [small, large] = [build(1), build(10)];
  const [few, many] = [await traffic(1), await traffic(10)];
  const row = (name: string, unit: Row["unit"], ours: number, once: number): Row => (
    {
      name: `${name}, ten times the pages`,
      unit,
      ours,
      peers: { "the input once": once },
      floor: {},
    }
  );
  const describe = ({ requests, bytes }: typeof few): string =>
    `${requests} requests and ${Math.round(bytes / 1000)} KB`;
  return [
    row("time to build, for each copy", "call", 1e5 * large.time, 1e6 * small.time),
    row("memory to build", "peak", large.peak, small.peak),
    {
      ...row("bytes read for two rare words", "peak", many.bytes / 1024, few.bytes / 1024),
      note: `with the opening, at most ${describe(many)} over HTTP, and ${
        describe(few)
      } on the pages once`,
    },
  ];
}

/** The most that one query takes, with the opening of the index. */
async function traffic(copies: number): Promise<{ requests: number; bytes: number }> {
  const path = indexPath(copies);
  const { size } = statSync(path);
  const most = { requests: 0, bytes: 0 };
  let requests = 0;
  let bytes = 0;
  const server = createServer(({ headers }, reply) => {
    const [start, end] = headers.range!.match(/\d+/g)!.map(Number);
    requests++;
    bytes += end + 1 - start;
    reply.writeHead(206, { "content-range": `bytes ${start}-${end}/${size}` });
    createReadStream(path, { start, end }).pipe(reply);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  for (const query of RARE_QUERIES) {
    requests = bytes = 0;
    const index = await SearchIndex.open(
      new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/debian.index`),
    );
    if ((await index.search(query)).length === 0) throw new Error(`No page has "${query}"`);
    Object.assign(most, {
      requests: Math.max(most.requests, requests),
      bytes: Math.max(most.bytes, bytes),
    });
  }
  server.closeAllConnections();
  server.close();
  return most;
}
