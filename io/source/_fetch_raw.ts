/**
 * We unpack more strictly than `fetch` does. Deno's stops after one gzip member. Node's and Bun's accept
 * gzip that is cut short. None reports an error, so we ask for the bytes as they were sent.
 */

import { getByNode, nodeHidesCut } from "./_node_http.ts";
import { cancelBody } from "./_open_reply.ts";

/** With "no-cache", Chromium may add an `If-Range` of its own, and so get the whole file. */
const RELOAD = { cache: "reload" } as const;

/**
 * Fetches a URL. `isRaw` tells whether the runtime is known to have left the body packed. With `reloads`, a
 * browser drops what it has cached of the file.
 */
export async function fetchRaw(
  url: URL,
  given: Record<string, string>,
  signal: AbortSignal,
  reloads: boolean,
): Promise<{ response: Response; isRaw: boolean }> {
  // Deno unpacks nothing after this header.
  const headers: Record<string, string> = { ...given, "accept-encoding": "identity" };
  const init = {
    headers,
    signal,
    // This option is Bun's.
    decompress: false,
    // This option is workerd's.
    encodeResponseBody: "manual",
    ...reloads && takesCacheMode(url) ? RELOAD : {},
  };
  const response = await fetch(url, init);
  // A stand-in for `fetch` gives a reply without a URL.
  if (response.url === "") return { response, isRaw: false };
  if ("Deno" in globalThis || "Bun" in globalThis) return { response, isRaw: true };
  if (!nodeHidesCut(response)) return { response, isRaw: false };

  cancelBody(response);
  const finalUrl = new URL(response.url);
  // As in `fetch`, a password does not follow a redirect to another origin.
  if (finalUrl.origin !== url.origin) delete headers.authorization;
  return { response: await getByNode(finalUrl, headers, signal), isRaw: true };
}

/** workerd throws for this option. */
function takesCacheMode(url: URL): boolean {
  try {
    return new Request(url, RELOAD).cache === RELOAD.cache;
  } catch {
    return false;
  }
}
