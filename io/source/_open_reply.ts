import { quote } from "../../internal/checks.ts";
import { ignore } from "../../internal/chunk_reader.ts";
import { messageOf, readError } from "./_errors.ts";
import { failingBy, openStream } from "./_open_stream.ts";
import type { ContentCodings, OpenSource } from "./_source.ts";

/** As `fetch` does, we ignore a coding that means nothing, such as "utf-8". */
const KNOWN_CODING = /^(?:(?:x-)?gzip|deflate|br|zstd)$/;

/** Tells a `Response` by its members, because some libraries and realms have a class of their own. */
export function isResponse(value: unknown): value is Response {
  const response = value as Partial<Response> | null | undefined;
  return typeof response?.ok === "boolean" && typeof response.headers?.get === "function";
}

/** What messages call a URL. They never show its password. */
export function nameOfUrl(url: URL | string): string {
  return quote(String(url).replace(/^data:.*/s, "data:…").replace(/^([^/]*\/\/)[^/]*@/, "$1"));
}

export function nameOfReply(response: Response): string {
  return response.url ? nameOfUrl(response.url) : "the reply";
}

/** The known codings in the value of a `Content-Encoding` header. */
export function parseCodings(header: string): string[] {
  return header.toLowerCase().split(",").map((name) => name.trim())
    .filter((name) => KNOWN_CODING.test(name));
}

/** Reads the body of a 2xx reply. `isRaw` says that `fetch` was kept from unpacking it. */
export async function openReply(
  response: Response,
  name: string = nameOfReply(response),
  isRaw: boolean = false,
): Promise<OpenSource> {
  if (!response.ok) {
    return await refuseReply(
      response,
      name,
      `the server answered with HTTP status ${response.status}`,
    );
  }
  if (response.bodyUsed) throw new TypeError(`Cannot read ${name} twice: its body has been used`);
  const names = parseCodings(response.headers.get("content-encoding") ?? "");
  const length = response.headers.get("content-length");
  const body = failingBy(openStream(response.body ?? new Blob().stream()), (error) => {
    if (isAbort(error)) throw error;
    throw readError(name, `the reply is truncated or corrupt (${messageOf(error)})`, error);
  });
  return {
    ...body,
    name,
    totalBytes: length !== null && (isRaw || names.length === 0) ? Number(length) : undefined,
    contentCodings: { names, state: isRaw ? "packed" : guessState(response, names) },
  };
}

/** Frees the connection of a reply that is of no use, and throws. */
export function refuseReply(response: Response, name: string, reason: string): Promise<never> {
  // Not awaited: the body of a cloned reply is not cancelled until the other copy is.
  response.body?.cancel?.().catch(ignore);
  return Promise.reject(readError(name, reason));
}

/** The signal that the user gave to `fetch` has fired. The data is not damaged. */
function isAbort(error: unknown): boolean {
  return /^(?:Abort|Timeout)Error$/.test((error as Error | undefined)?.name ?? "");
}

/** The `fetch` of Node and of browsers always unpacks the older codings. The others may not. */
function guessState({ type }: Response, names: string[]): ContentCodings["state"] {
  const alwaysUnpacks = type !== "default" && !("Deno" in globalThis || "Bun" in globalThis);
  return alwaysUnpacks && !names.includes("zstd") ? "unpacked" : "unknown";
}
