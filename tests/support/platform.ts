/** What only some runtimes have. Tests that need it are skipped elsewhere. */

export const builtin = (name) => globalThis.process?.getBuiltinModule?.(`node:${name}`);

const { Bun, Deno, navigator, process } = globalThis;
export const isWorkerd = navigator?.userAgent === "Cloudflare-Workers";

/** workerd has a `node:fs` too, but it cannot reach the checkout. */
export const fs = isWorkerd ? undefined : builtin("fs");
export const zlib = builtin("zlib");
export const needsFiles = { ignore: !fs };

/** Runs `work` with a function that gives paths in a new folder, and can write files there. */
export async function inTemporaryFolder(work) {
  const folder = fs.mkdtempSync(`${builtin("os").tmpdir()}/bitloom-`);
  try {
    return await work((name, content) => {
      if (content !== undefined) fs.writeFileSync(`${folder}/${name}`, content);
      return `${folder}/${name}`;
    });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Runs `work` with the URL of a server on loopback. */
export async function withServer(handle, work) {
  const server = builtin("http").createServer(handle);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    return await work(new URL(`http://127.0.0.1:${server.address().port}/`));
  } finally {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await closed;
  }
}

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export const collectGarbage = globalThis.Bun ? () => Bun.gc(true) : globalThis.gc;

/** What `console.log` would show. */
export const inspect = (value) => value[Symbol.for("nodejs.util.inspect.custom")]();

/** `docs/runtimes.md` lists what an older Deno lacks. */
export const isDenoBefore = (version) =>
  (globalThis.Deno?.version.deno ?? version).localeCompare(version, "en", { numeric: true }) < 0;

export const onLinux = { ignore: !fs?.existsSync("/proc/self/fd") };

const isNode20 = !Deno && !Bun && !isWorkerd && process?.versions.node.startsWith("20.");

/** Whether `node:zlib` must unpack these, by the table in `docs/runtimes.md`. */
export const hasBrotli = Boolean(process) && !isDenoBefore("2.5");
export const hasZstd = Boolean(process) && !isNode20 && !isDenoBefore("2.7");
export const hasZstdDictionary = hasZstd && !Deno && !isWorkerd;

/** Whether bitloom must read a format here. Only a browser is asked, as its version is not pinned. */
export function mustRead(format) {
  if (globalThis.document) return hasDecompressionStream(format);
  return { brotli: hasBrotli || isWorkerd, zstd: hasZstd }[format] ?? true;
}

/** The number of this process's descriptors that are open on a path with this start. */
export function countOpenFiles(prefix) {
  return fs.readdirSync("/proc/self/fd").filter((descriptor) => {
    try {
      return fs.readlinkSync(`/proc/self/fd/${descriptor}`).startsWith(prefix);
    } catch {
      return false;
    }
  }).length;
}

/** Runs `work` while `process.getBuiltinModule` is `replacement`. */
export async function withBuiltins(replacement, work) {
  const original = globalThis.process?.getBuiltinModule;
  if (original) globalThis.process.getBuiltinModule = (name) => replacement(name, original);
  try {
    return await work();
  } finally {
    if (original) globalThis.process.getBuiltinModule = original;
  }
}

export const withoutZlib = (work) =>
  withBuiltins((name, original) => name === "node:zlib" ? undefined : original(name), work);

function hasDecompressionStream(format) {
  try {
    return Boolean(new DecompressionStream(format));
  } catch {
    return false;
  }
}

/** The `node:http` server of an older Deno cannot drop a connection. */
export const dropsConnections = !isDenoBefore("2.8");

/** A handler that serves `bytes` with ranges, as a static host does. It counts what it is asked and sends. */
export function staticHost(bytes, headers = {}) {
  function handle(request, reply) {
    const [, from = 0, last] = /(\d+)-(\d*)/.exec(request.headers.range ?? "") ?? [];
    const part = handle.bytes.subarray(Number(from), last ? Number(last) + 1 : undefined);
    const range = `bytes ${from}-${Number(from) + part.length - 1}/${handle.bytes.length}`;
    handle.requests++;
    handle.sent += part.length;
    const all = { ...headers, "content-length": part.length };
    if (!request.headers.range) reply.writeHead(200, all).end(part);
    else if (part.length === 0) reply.writeHead(416).end();
    else reply.writeHead(206, { ...all, "content-range": range }).end(part);
  }
  return Object.assign(handle, { bytes, requests: 0, sent: 0 });
}
