/**
 * We unpack more strictly than `fetch` does. Deno's stops after one gzip member. Node's and Bun's accept
 * gzip that is cut short. None reports an error, so we ask for the bytes as they were sent.
 */

import { getByNode, nodeHidesCut } from "./_node_http.ts";
import { cancelBody } from "./_open_reply.ts";

/**
 * Fetches a URL. `isRaw` tells whether the runtime is known to have left the body packed. `rangeStart` is
 * that of a reader of ranges.
 */
export async function fetchRaw(
  url: URL,
  given: Record<string, string>,
  signal: AbortSignal,
  rangeStart: number | undefined,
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
    ...cacheOptionOf(url, rangeStart),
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

function cacheOptionOf(url: URL, rangeStart: number | undefined): Pick<RequestInit, "cache"> {
  if (rangeStart === undefined) return {};
  // Chromium's cache lets only one request for a URL run at a time.
  if (rangeStart > 0) {
    return /Chrome\//.test(globalThis.navigator?.userAgent) ? { cache: "no-store" } : {};
  }
  // A stale first range would not fit the later ones. With "no-cache", Chromium may get the whole file.
  try {
    return new Request(url, { cache: "reload" }).cache === "reload" ? { cache: "reload" } : {};
  } catch {
    // workerd throws for this option.
    return {};
  }
}
