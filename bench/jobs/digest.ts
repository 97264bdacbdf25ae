import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { createGunzip } from "node:zlib";
import { TypedFastBitSet } from "typedfastbitset";
import { addUp, type Digest, digest, hostOf, mostLinked } from "../../cli/commands/_digest.ts";
import { toPatterns } from "../../cli/commands/_query_patterns.ts";
import { convertInputs } from "../../cli/commands/_run_job.ts";
import { Totals } from "../../cli/output/_report.ts";
import { crawl } from "../inputs.ts";
import { type Job, within } from "../job.ts";
import { readPage } from "./html_peers.ts";

type Counts = Omit<Digest, "sample">;

const QUERY = "world news";

export async function* digestJobs(): AsyncGenerator<Job> {
  const path = crawl();
  const totals = new Totals();
  const ours = await ourDigest(path, totals);
  const theirs = await theirDigest(path);
  yield {
    name: "digest",
    amount: totals.pageBytes / 1e6,
    unit: "MB",
    ours: () => ourDigest(path),
    peers: { "readline, zlib, htmlparser2, typedfastbitset": () => theirDigest(path) },
    agrees: (a, b) =>
      (["pages", "links", "matches"] as const).every((key) =>
        within(0.001)((a as Counts)[key], (b as Counts)[key])
      ),
    note:
      `${ours.links} links and ${ours.matches} matches; the peer has ${theirs.links} and ${theirs.matches}`,
  };
}

/** `bitloom digest --jobs 1`, without its printing. */
export async function ourDigest(path: string, totals = new Totals()): Promise<Counts> {
  const job = {
    command: digest.name,
    settings: QUERY,
    retries: 0,
    retriesWhenBusy: 0,
    gzip: false,
  };
  let result: Counts | undefined;
  const output = await addUp(0n, (digest) => result = digest);
  await convertInputs(
    { command: digest, program: "", totals },
    job,
    [{ path, name: path, root: "." }],
    1,
    output,
  );
  return result!;
}

/** The same job on the usual libraries, with the command's patterns and helpers. */
async function theirDigest(path: string): Promise<Digest> {
  const index = toPatterns(QUERY).map((pattern) => ({ pattern, pages: new TypedFastBitSet() }));
  const titles: string[] = [];
  const linksByHost = new Map<string, number>();
  const input = createReadStream(path).pipe(createGunzip({ chunkSize: 2 ** 18 }));
  let links = 0;
  for await (const line of createInterface({ input, crlfDelay: Infinity })) {
    const { url, html } = JSON.parse(line);
    const { urls, base, title, text } = readPage(html);
    for (const word of index) {
      if (word.pattern.test(title) || word.pattern.test(text)) word.pages.add(titles.length);
    }
    titles.push(title);
    links += urls.size;
    const baseUrl = new URL(base ?? "", url).href;
    for (const link of urls) {
      const host = hostOf(URL.parse(link, baseUrl)?.href ?? "");
      if (host !== undefined) linksByHost.set(host, (linksByHost.get(host) ?? 0) + 1);
    }
  }
  const matches = index.map((word) => word.pages).reduce((a, b) => a.intersection(b));
  const sample = matches.array().slice(0, 5).map((page) => titles[page]);
  return {
    pages: titles.length,
    links,
    topHosts: mostLinked(linksByHost),
    matches: matches.size(),
    sample,
  };
}
