/** Serves a site on this machine, as a static host would. */

import { once } from "node:events";
import { createReadStream, realpathSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, relative, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { reasonOf } from "../../internal/system_errors.ts";

/** A page's own `meta` tag tells its encoding. */
const TYPES: Record<string, string | undefined> = {
  ".html": "text/html",
  ".htm": "text/html",
  ".xhtml": "application/xhtml+xml",
  ".css": "text/css",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".json": "application/json",
  ".txt": "text/plain; charset=utf-8",
  ".xml": "application/xml",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".pdf": "application/pdf",
  ".wasm": "application/wasm",
};
/** Another name is that of a web page which has pointed its own name at this machine. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;

/** Gives the address of the site. The server runs until the process ends. Port 0 is any free one. */
export async function servePreview(site: string, port: number): Promise<string> {
  const root = realpathSync(site);
  const server = createServer((request, reply) => answer(root, request, reply));
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    throw new Error(`Cannot serve on port ${port}: ${reasonOf(error)}`);
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

function answer(root: string, { url, headers }: IncomingMessage, reply: ServerResponse): void {
  const [, path, query] = /^([^?]*)(.*)/s.exec(url!)!;
  const file = OWN_HOST.test(headers.host ?? "") ? findFile(root, path) : undefined;
  if (file === undefined) {
    reply.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  } else if (file.isIndex && !path.endsWith("/")) {
    reply.writeHead(302, { location: `./${path.replace(/.*\//, "")}/${query}` }).end();
  } else {
    const type = TYPES[extname(file.path).toLowerCase()] ?? "application/octet-stream";
    reply.writeHead(200, { "content-type": type, "cache-control": "no-cache" });
    pipeline(createReadStream(file.path), reply).catch(() => reply.destroy());
  }
}

/** It finds no hidden file, and none outside the site. */
function findFile(root: string, link: string): { path: string; isIndex: boolean } | undefined {
  for (const end of ["", "/index.html", ".html"]) {
    try {
      const path = realpathSync(join(root, decodeURIComponent(link) + end));
      const isHidden = relative(root, path).split(sep).some((name) => name.startsWith("."));
      if (!isHidden && statSync(path).isFile()) return { path, isIndex: end.startsWith("/") };
    } catch {
      continue;
    }
  }
}
