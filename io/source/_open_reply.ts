import { quote } from "../../internal/checks.ts";
import { ignore } from "../../internal/chunk_reader.ts";
import { publicUrl } from "../../internal/public_url.ts";
import { messageOf, readError } from "../../internal/read_errors.ts";
import { failingBy, openStream } from "./_open_stream.ts";
import type { ContentCodings, OpenSource } from "./_source.ts";

const ACCEPTED = 202;

/** Tells a `Response` by its members, because some libraries and realms have a class of their own. */
export function isResponse(value: unknown): value is Response {
  const response = value as Partial<Response> | null | undefined;
  return typeof response?.ok === "boolean" && typeof response.headers?.get === "function";
}

/** What messages call a URL. They never show its password or its signature. */
export function nameOfUrl(url: URL | string): string {
  return quote(publicUrl(String(url).replace(/^data:.*/s, "data:…")));
}

export function withoutCredentials(url: URL | string): URL {
  return Object.assign(new URL(url), { username: "", password: "" });
}

export function nameOfReply(response: Response): string {
  return response.url ? nameOfUrl(response.url) : "the reply";
}

/** The names in the value of a `Content-Encoding` header. */
export function splitCodings(header: string): string[] {
  return header.toLowerCase().split(",").map((name) => name.trim());
}

/** Whether bitloom can undo a coding. As `fetch` does, it ignores any other on a reply. */
export function isKnownCoding(name: string): boolean {
  return /^(?:(?:x-)?gzip|deflate|br|zstd)$/.test(name);
}

/** Reads the body of a 2xx reply. `isRaw` says that `fetch` was kept from unpacking it. */
// deno-lint-ignore require-await -- A refusal must be a rejection.
export async function openReply(
  response: Response,
  name: string = nameOfReply(response),
  isRaw: boolean = false,
): Promise<OpenSource> {
  const { ok, status, headers } = response;
  const length = headers.get("content-length");
  if (!ok) {
    cancelBody(response);
    throw statusError(name, status);
  }
  if (response.bodyUsed) throw new TypeError(`Cannot read ${name} twice: its body has been used`);
  const names = splitCodings(headers.get("content-encoding") ?? "").filter(isKnownCoding);
  const body = openBody(response.body ?? new Blob().stream(), name);
  return {
    ...status === ACCEPTED ? refusingEmpty(body, name) : body,
    name,
    totalBytes: length !== null && (isRaw || names.length === 0) ? Number(length) : undefined,
    contentCodings: { names, state: isRaw ? "packed" : guessState(response, names) },
  };
}

/** Reads the body of a reply. Its failures get a code and the name. */
export function openBody(stream: ReadableStream<Uint8Array>, name: string): OpenSource {
  return failingBy(openStream(stream), (error) => {
    if (isAbort(error)) throw error;
    throw readError(name, `the reply is truncated or corrupt (${messageOf(error)})`, {
      code: "truncated",
      cause: error,
    });
  });
}

/** A server that has only accepted the request has not sent the file. */
function refusingEmpty(body: OpenSource, name: string): OpenSource {
  let isEmpty = true;
  async function read(): Promise<Uint8Array | null> {
    const chunk = await body.read();
    if (chunk === null && isEmpty) throw statusError(name, ACCEPTED);
    isEmpty &&= chunk?.length === 0;
    return chunk;
  }
  return { ...body, read };
}

export function statusError(name: string, status: number, remark: string = ""): Error {
  const reason = `the server answered with HTTP status ${status}${remark}`;
  return readError(name, reason, { code: "http", status });
}

/** Frees the connection of a reply that is of no use. */
export function cancelBody(response: Response): void {
  // Not awaited: the body of a cloned reply is not cancelled until the other copy is.
  response.body?.cancel?.().catch(ignore);
}

/** The signal that the user gave to `fetch` has fired. The data is not damaged. */
function isAbort(error: unknown): boolean {
  return /^(?:Abort|Timeout)Error$/.test((error as Error | undefined)?.name ?? "");
}

/** The `fetch` of Node and of browsers always unpacks the older codings. The others may not. */
export function guessState({ type }: Response, names: string[]): ContentCodings["state"] {
  const alwaysUnpacks = type !== "default" && !("Deno" in globalThis || "Bun" in globalThis);
  return alwaysUnpacks && !names.includes("zstd") ? "unpacked" : "unknown";
}
