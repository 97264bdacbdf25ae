import { ByteList } from "../internal/byte_list.ts";
import { concatBytes } from "../internal/bytes.ts";
import { wrongType } from "../internal/checks.ts";
import { readError } from "../internal/read_errors.ts";
import {
  cancelBody,
  guessState,
  isKnownCoding,
  isResponse,
  nameOfUrl,
  openBody,
  splitCodings,
  withoutCredentials,
} from "./source/_open_reply.ts";
import { defaultLimit } from "./source/_option_checks.ts";
import type { NewRecord } from "./warc.ts";
import { FieldList } from "./warc/_fields.ts";
import { decodeBody, TEXTUAL_TYPE } from "./warc/_http_body.ts";

/**
 * Makes a `response` record of a reply from `fetch`, for `writeWarc`. It reads a clone, so you can still
 * read the body yourself. `fetch` unchunks and unpacks a body, so the stored headers are made to fit it.
 *
 * @param url The address of the record. The default is the reply's own, after any redirects.
 * @throws {TypeError} If the body has been used, or there is no address.
 * @throws {Error} With the code `"truncated"`, if the body breaks off.
 * @throws {RangeError} If the body is longer than 256 MiB, or 8 MiB on an edge worker. It is then cancelled.
 *
 * @example
 * ```js
 * import { responseRecord } from "@bitloom/bitloom/io";
 *
 * const record = await responseRecord(new Response("Hello"), "http://a.example/");
 * console.log(record.type); // => response
 * ```
 */
export async function responseRecord(response: Response, url?: string | URL): Promise<NewRecord> {
  if (!isResponse(response) || response.status === 0) {
    throw wrongType(response, "the response", "a Response that can be read");
  }
  // `map` passes an index.
  const address = url === undefined || typeof url === "number" ? response.url : String(url);
  if (!URL.canParse(address)) throw wrongType(address, "the URL of a response", "an absolute URL");
  const name = nameOfUrl(address);
  const date = new Date();
  if (response.bodyUsed) throw new TypeError(`Cannot store ${name}: its body has been used`);

  const body = await readBody(response, name);
  const dropped = ["transfer-encoding", "content-length"];
  if (!await isStillPacked(response, body)) dropped.push("content-encoding");
  const head = [`HTTP/1.1 ${response.status} ${response.statusText}`];
  response.headers.forEach((value, name) => {
    if (!dropped.includes(name)) head.push(`${name}: ${value}`);
  });
  head.push(`content-length: ${body.length}`, "\r\n");
  const block = concatBytes(encodeHead(head.join("\r\n")), body);
  const { href } = Object.assign(withoutCredentials(address), { hash: "" });
  return { type: "response", url: href, date, block };
}

async function readBody(response: Response, name: string): Promise<Uint8Array<ArrayBuffer>> {
  const buffer = new ByteList({ limit: defaultLimit() });
  const { body } = response.clone();
  if (body === null) return buffer.content;
  const stream = openBody(body, name);
  for (let chunk; (chunk = await stream.read()) !== null;) {
    if (buffer.add(chunk)) continue;
    cancelBody(response);
    await stream.close();
    const reason = `its body is longer than ${defaultLimit() / 2 ** 20} MiB`;
    throw readError(name, reason, { code: "too-large" });
  }
  return buffer.content;
}

/** Some runtimes keep the header of a coding that they have undone. Others leave a coding on. */
async function isStillPacked(response: Response, body: Uint8Array<ArrayBuffer>): Promise<boolean> {
  const codings = response.headers.get("content-encoding");
  const names = splitCodings(codings ?? "");
  if (codings === null) return false;
  if (names.every(isKnownCoding) && guessState(response, names) === "unpacked") return false;
  const type = response.headers.get("content-type") ?? "text/plain";
  if (response.url !== "" && names.every(isKnownCoding)) {
    // A ".gz" file still looks packed after `fetch` has undone a gzip coding.
    const sentSize = response.headers.get("content-length");
    const isUndone = sentSize === null
      ? names.join().endsWith("gzip") && !TEXTUAL_TYPE.test(type)
      : Number(sentSize) !== body.length;
    if (isUndone) return false;
  }
  const fields = new FieldList(`\nContent-Encoding: ${codings}\nContent-Type: ${type}`);
  return (await decodeBody(body, fields, defaultLimit())).bytes !== body;
}

/** `Headers` has a character for each byte. workerd decodes UTF-8 instead. */
function encodeHead(head: string): Uint8Array {
  if (/[\u0100-\uffff]/.test(head)) return new TextEncoder().encode(head);
  return Uint8Array.from(head, (character) => character.charCodeAt(0));
}
