/** Headless Chromium, and a static host on loopback for it. */

import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { findChromium, playwright, tool } from "./runtimes.ts";

/** The parts of Playwright that the tools use. Its own types are not installed with the project. */
export interface Browser {
  newPage(): Promise<{
    goto(url: string): Promise<unknown>;
    addInitScript(script: string): Promise<unknown>;
    evaluate<T>(script: string): Promise<T>;
    locator(selector: string): {
      click(): Promise<void>;
      pressSequentially(keys: string): Promise<void>;
    };
    url(): string;
    close(): Promise<void>;
  }>;
  close(): Promise<void>;
}

/** How a host behaves. By default it ignores `Range`, as `python -m http.server` does. */
export interface HostOptions {
  /** The path that the site is served below. */
  below?: string;
  servesRanges?: boolean;
  gzips?: boolean;
  delayMs?: number;
  headers?: Record<string, string>;
  /** It gives `true` if it has taken the request. */
  intercept?(path: string, reply: ServerResponse): boolean;
}

export interface Host extends AsyncDisposable {
  readonly url: string;
  readonly options: HostOptions;
  requests: number;
  /** The bytes of all bodies. */
  sent: number;
}

const TYPES: Record<string, string | undefined> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
};

export function launchChromium(): Promise<Browser> {
  tool("playwright-core");
  return createRequire(import.meta.url)(playwright()).chromium.launch({
    executablePath: findChromium(),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}

/** A folder is served as its `index.html`, with or without the last slash. */
export async function serveFolder(folder: string, options: HostOptions = {}): Promise<Host> {
  const { below = "/" } = options;
  async function answer({ url, headers }: IncomingMessage, reply: ServerResponse): Promise<void> {
    const path = decodeURIComponent(new URL(url!, "http://host").pathname);
    host.requests++;
    await sleep(options.delayMs ?? 0);
    if (options.intercept?.(path, reply)) return;
    const file = ["", "index.html"].map((end) => join(folder, path.slice(below.length), end))
      .find((it) => statSync(it, { throwIfNoEntry: false })?.isFile());
    if (file === undefined || !path.startsWith(below)) return void reply.writeHead(404).end();
    const whole = options.gzips ? gzipSync(readFileSync(file)) : readFileSync(file);
    const [, from, last] = options.servesRanges && /(\d+)-(\d+)/.exec(headers.range ?? "") || [];
    const body = from ? whole.subarray(Number(from), Number(last) + 1) : whole;
    host.sent += body.length;
    reply.writeHead(from ? 206 : 200, {
      "content-type": TYPES[extname(file)] ?? "application/octet-stream",
      "content-length": body.length,
      ...options.gzips && { "content-encoding": "gzip" },
      ...from &&
        { "content-range": `bytes ${from}-${Number(from) + body.length - 1}/${whole.length}` },
      ...options.headers,
    }).end(body);
  }
  const server = createServer(answer);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host: Host = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${below}`,
    options,
    requests: 0,
    sent: 0,
    async [Symbol.asyncDispose](): Promise<void> {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
  return host;
}
