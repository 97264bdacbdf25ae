/** The bytes of a record (WARC 1.1). */

import { concatBytes, isBytes } from "../../internal/bytes.ts";
import { show, wrongType } from "../../internal/checks.ts";
import { tooLarge } from "../../internal/errors.ts";
import type { ArchivedRecord, NewRecord, WarcRecord } from "../warc.ts";
import { checkAgainstStandard } from "./_field_rules.ts";
import { FieldList, MAX_HEADER_SIZE } from "./_fields.ts";
import { parseHttp } from "./_http.ts";

type Field = [name: string, value: string];

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const BASE_32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
const ENDING = [0x0d, 0x0a, 0x0d, 0x0a];
/** The block of any other type is no payload, or is only a part of one. */
const HAS_PAYLOAD = /^(?:response|request|resource|conversion)$/i;

export async function serialize(record: WarcRecord | NewRecord): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof record !== "object" || record === null) {
    throw wrongType(record, "a record", "an object");
  }
  if (typeof record.block === "function") return copy(record as ArchivedRecord);
  const { block } = record as NewRecord;
  if (typeof block !== "string" && !isBytes(block)) {
    throw wrongType(block, "the block of a record", "a Uint8Array or a string");
  }
  // The copy keeps the digests right, even if the caller reuses the block.
  const bytes = typeof block === "string" ? new TextEncoder().encode(block) : new Uint8Array(block);
  return join(encodeHeader("1.1", await fieldsOf(record as NewRecord, bytes)), bytes);
}

function copy(record: ArchivedRecord): Uint8Array<ArrayBuffer> {
  const { version = "1.1", headers } = record;
  const block = record.block();
  const fields = [...headers];
  // A record that bitloom has read cannot fail these checks, but an object of the user's can.
  for (const text of [version, ...fields.flat()]) refuseLineBreak(text, /\n/, "a field");
  if (Number(headers.get("Content-Length") ?? NaN) !== block.length) {
    throw wrongType(
      headers.get("Content-Length"),
      "the Content-Length of a record",
      `${block.length}`,
    );
  }
  const stored = FieldList.storedBytesOf(headers);
  if (stored === undefined) return join(encodeHeader(version, fields), block);
  return join(concatBytes(new TextEncoder().encode(`WARC/${version}\r\n`), stored), block);
}

async function fieldsOf(record: NewRecord, block: Uint8Array<ArrayBuffer>): Promise<Field[]> {
  const { type, url, date = new Date(), headers = {} } = record;
  if (typeof type !== "string" || !TOKEN.test(type)) {
    throw wrongType(type, "the type of a record", 'a word, such as "resource"');
  }
  if (!(date instanceof Date) || Number.isNaN(date.getTime())) {
    throw wrongType(date, "the date of a record", "a valid Date");
  }
  if (typeof headers !== "object" || headers === null) {
    throw wrongType(headers, "the headers of a record", "an object");
  }
  const given =
    (Symbol.iterator in headers ? [...headers as Iterable<Field>] : Object.entries(headers)).map(
      checkField,
    );
  const fields = new FieldList(toSection("", given));
  const http = parseHttp({ type, headers: fields }, block);
  const payload = http === null ? block : block.subarray(http.bodyStart);
  const isWhole = fields.get("WARC-Segment-Number") === null && http?.bodyStart !== -1;
  const blockDigest = await digestOf(block);

  const settled = {
    "WARC-Type": type,
    "WARC-Target-URI": (url as unknown) instanceof URL ? String(url) : url,
    "Content-Length": `${block.length}`,
  };
  for (const [name, value] of Object.entries(settled)) {
    const other = fields.getAll(name).find((other) => value !== undefined && other !== value);
    if (other !== undefined) throw wrongType(other, `the field ${name}`, show(value));
  }
  let contentType: string | undefined;
  if (http !== null) {
    contentType = `application/http; msgtype=${http.head.status === null ? "request" : "response"}`;
  } else if (type === "warcinfo") contentType = "application/warc-fields";
  let payloadDigest: string | undefined;
  if (HAS_PAYLOAD.test(type) && isWhole) {
    payloadDigest = http === null ? blockDigest : await digestOf(payload);
  }
  const defaults = {
    ...settled,
    "WARC-Record-ID": `<urn:uuid:${crypto.randomUUID()}>`,
    "WARC-Date": date.toISOString(),
    "Content-Type": contentType,
    "WARC-Block-Digest": blockDigest,
    "WARC-Payload-Digest": payloadDigest,
  };
  const added = Object.entries(defaults).filter(([name, value]) =>
    value !== undefined && fields.get(name) === null
  );
  const all = [...(added as Field[]).map(checkField), ...given];
  checkAgainstStandard(type, all);
  return all;
}

function checkField([name, value]: Field): Field {
  if (!TOKEN.test(name)) throw wrongType(name, "the name of a field", "a word with no line break");
  if (typeof value !== "string") throw wrongType(value, `the field ${name}`, "a string");
  refuseLineBreak(value, /[\r\n]/, `the field ${name}`);
  return [name, value];
}

function refuseLineBreak(text: string, lineBreak: RegExp, role: string): void {
  if (lineBreak.test(text)) throw wrongType(text, role, "one line, with no line break");
}

function toSection(version: string, fields: Field[]): string {
  return `WARC/${version}\r\n${
    fields.map(([name, value]) => `${name}: ${value}\r\n`).join("")
  }\r\n`;
}

function encodeHeader(version: string, fields: Field[]): Uint8Array {
  return new TextEncoder().encode(toSection(version, fields));
}

function join(header: Uint8Array, block: Uint8Array): Uint8Array<ArrayBuffer> {
  if (header.length > MAX_HEADER_SIZE) {
    throw tooLarge(
      `Cannot write a record whose header has ${header.length} bytes: the limit is 1 MiB`,
    );
  }
  const bytes = new Uint8Array(header.length + block.length + ENDING.length);
  bytes.set(header);
  bytes.set(block, header.length);
  bytes.set(ENDING, header.length + block.length);
  return bytes;
}

/** SHA-1 in base 32 is what CDX indexes and replay tools expect. */
async function digestOf(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  let text = "sha1:";
  let bits = 0;
  let count = 0;
  for (const byte of new Uint8Array(await crypto.subtle.digest("SHA-1", bytes))) {
    bits = bits << 8 | byte;
    for (count += 8; count >= 5;) text += BASE_32[bits >> (count -= 5) & 31];
  }
  return text;
}
