/**
 * We unpack more strictly than `fetch` does. Deno's stops after one gzip member. Node's and Bun's accept
 * gzip that is cut short. None reports an error, so we ask for the bytes as they were sent.
 */

/** The part of the `fetch` of Node, which is undici, that sends a request and reports the reply. */
interface Dispatcher {
  dispatch(request: unknown, handler: Handler): unknown;
}

/** undici has the first method up to version 7, and the second after it. */
interface Handler {
  onHeaders?(status: number, rawHeaders: unknown[], ...rest: unknown[]): unknown;
  onResponseStart?(
    controller: { rawHeaders?: unknown },
    status: number,
    headers: Record<string, unknown>,
    ...rest: unknown[]
  ): unknown;
}

/** undici unpacks nothing if it does not know one of the codings. */
const MARK = "bitloom";
const HEADER = "content-encoding";
/** With "no-cache", Chromium may add an `If-Range` of its own, and so get the whole file. */
const RELOAD = { cache: "reload" } as const;

/**
 * Fetches a URL. `isRaw` tells whether the runtime is known to have left the body packed. With `reloads`, a
 * browser drops what it has cached of the file.
 */
export async function fetchRaw(
  url: URL,
  headers: Record<string, string>,
  signal: AbortSignal,
  reloads: boolean,
): Promise<{ response: Response; isRaw: boolean }> {
  const needsNoMark = "Deno" in globalThis || "Bun" in globalThis;
  const init = {
    // Deno unpacks nothing after this header. The next three options are for Bun, workerd and Node.
    headers: { ...headers, "accept-encoding": "identity" },
    decompress: false,
    encodeResponseBody: "manual",
    dispatcher: needsNoMark ? undefined : markingDispatcher(),
    signal,
    ...reloads && takesCacheMode(url) ? RELOAD : {},
  };
  const response = await fetch(url, init);
  const isMarked = response.headers.get(HEADER)?.includes(MARK) ?? false;
  return { response, isRaw: isMarked || (needsNoMark && response.url !== "") };
}

/** workerd throws for this option. */
function takesCacheMode(url: URL): boolean {
  try {
    return new Request(url, RELOAD).cache === RELOAD.cache;
  } catch {
    return false;
  }
}

/** Passes each request to the current dispatcher, so that a proxy or a mock still works. */
function markingDispatcher(): Dispatcher {
  const globalDispatcher = (version: number): Dispatcher =>
    (globalThis as Record<symbol, Dispatcher>)[Symbol.for(`undici.globalDispatcher.${version}`)];
  return {
    dispatch(request, handler) {
      const { onHeaders, onResponseStart } = handler;
      if (onHeaders !== undefined) {
        handler.onHeaders = function (status, rawHeaders, ...rest) {
          return onHeaders.call(this, status, [...rawHeaders, HEADER, MARK], ...rest);
        };
      }
      if (onResponseStart !== undefined) {
        handler.onResponseStart = function (controller, status, headers, ...rest) {
          const { rawHeaders } = controller;
          if (Array.isArray(rawHeaders)) rawHeaders.push(HEADER, MARK);
          const marked = { ...headers, [HEADER]: [headers[HEADER] ?? [], MARK].flat() };
          return onResponseStart.call(this, controller, status, marked, ...rest);
        };
      }
      return globalDispatcher(onHeaders === undefined ? 2 : 1).dispatch(request, handler);
    },
  };
}
