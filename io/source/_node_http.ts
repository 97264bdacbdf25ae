/** Node's `fetch` has no option that leaves a body as it was sent. `node:http` always leaves it so. */

import { builtinModule } from "../../internal/builtin_module.ts";
import { readChunks } from "../../internal/chunk_reader.ts";
import { isKnownCoding, splitCodings } from "./_open_reply.ts";

/** The part of `node:http` and `node:https` in use. */
interface Http {
  get(
    url: string,
    options: { headers: Record<string, string>; signal: AbortSignal },
    onReply: (message: Message) => void,
  ): { on(event: "error", listener: (error: Error) => void): unknown };
}

interface Message extends AsyncIterable<Uint8Array> {
  readonly statusCode: number;
  readonly headersDistinct: Record<string, string[]>;
}

/** Node's `fetch` sends these too. Some servers refuse a request without them. */
const USUAL_HEADERS = { accept: "*/*", "user-agent": "node" };
const STATUSES_WITHOUT_BODY = [204, 205, 304];
/** undici is Node's `fetch`. Version 6 accepts missing chunks after `Connection: close`, and 8 does not. */
const FIRST_STRICT_UNDICI = 8;

/** Whether this is Node, and its `fetch` would report no error if the body of `response` were cut short. */
export function nodeHidesCut({ ok, headers }: Response): boolean {
  // workerd may have this module without `versions`.
  const process = builtinModule<{ versions?: { undici?: string } }>("node:process");
  const undici = process?.versions?.undici;
  if (!undici || !ok) return false;
  if (splitCodings(headers.get("content-encoding") ?? "").some(isKnownCoding)) return true;
  const closes = /close/i.test(headers.get("connection") ?? "");
  return closes && headers.has("transfer-encoding") && parseInt(undici) < FIRST_STRICT_UNDICI;
}

/** It follows no redirect. */
export async function getByNode(
  url: URL,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Response> {
  const http = builtinModule<Http>(url.protocol === "https:" ? "node:https" : "node:http")!;
  const options = { headers: { ...USUAL_HEADERS, ...headers }, signal };
  const message = await new Promise<Message>((resolve, reject) => {
    http.get(url.href, options, resolve).on("error", reject);
  });
  const status = message.statusCode;
  const fields = Object.entries(message.headersDistinct)
    .map(([name, values]): [string, string] => [name, values.join(", ")]);
  const body = STATUSES_WITHOUT_BODY.includes(status) ? null : bodyOf(message);
  const response = new Response(body, { status, headers: fields });
  return Object.defineProperty(response, "url", { value: url.href });
}

/** `Readable.toWeb` is still experimental in Node 20. */
function bodyOf(message: Message): ReadableStream<Uint8Array> {
  const reader = readChunks(message);
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const { done, value } = await reader.read();
      if (done) controller.close();
      else controller.enqueue(value!);
    },
    cancel: reader.close,
  }, { highWaterMark: 0 });
}
