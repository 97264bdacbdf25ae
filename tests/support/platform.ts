/** What only some runtimes have. Tests that need it are skipped elsewhere. */

export const builtin = (name) => globalThis.process?.getBuiltinModule?.(`node:${name}`);

export const fs = builtin("fs");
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
