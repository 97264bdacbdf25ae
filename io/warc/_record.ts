import { NO_BYTES } from "../../internal/bytes.ts";
import { type Facts, readError } from "../../internal/read_errors.ts";
import type { ArchivedRecord, Fields, HttpHead } from "../warc.ts";
import { describe } from "./_archive.ts";
import type { Place } from "./_cursor.ts";
import { MAX_HEADER_SIZE } from "./_fields.ts";
import type { Header } from "./_framing.ts";
import { type Body, decodeBody } from "./_http_body.ts";
import { type HttpMessage, parseHttp } from "./_http.ts";

/** A record's content, and what its errors must say. */
export interface Content {
  /** Only the start of the block, if it is past the limit. */
  readonly block: Uint8Array<ArrayBuffer>;
  readonly maxRecordLength: number;
  readonly name: string;
  readonly place: Place;
}

/** A payload as far as it could be unpacked. */
export interface Payload {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly damage: Error | null;
  /** The block is past the limit, and `bytes` come from its start only. */
  readonly isPassedOver?: boolean;
}

/** A record. Its HTTP message is parsed when it is first asked for. */
export class StoredRecord implements ArchivedRecord {
  readonly type: string;
  readonly id: string | null;
  readonly date: string | null;
  readonly url: string | null;
  readonly offset: number | null;
  readonly length: number | null;
  readonly version: string;
  readonly truncated: string | null;
  readonly headers: Fields;
  readonly #blockLength: number;
  readonly #content: Content;
  #message: HttpMessage | null | undefined;

  constructor(
    { version, fields: headers, length }: Header,
    extent: Pick<ArchivedRecord, "offset" | "length">,
    content: Content,
  ) {
    const url = headers.get("WARC-Target-URI");
    this.type = headers.get("WARC-Type") ?? "";
    this.id = headers.get("WARC-Record-ID");
    this.date = headers.get("WARC-Date");
    // The grammar of WARC 1.0 had these brackets by mistake, and wget writes them.
    this.url = url?.startsWith("<") && url.endsWith(">") ? url.slice(1, -1) : url;
    this.offset = extent.offset;
    this.length = extent.length;
    this.version = version;
    this.truncated = headers.get("WARC-Truncated");
    this.headers = headers;
    this.#blockLength = length;
    this.#content = content;
  }

  get http(): HttpHead | null {
    return this.#parsed()?.head ?? null;
  }

  block(): Uint8Array<ArrayBuffer> {
    const { block, maxRecordLength } = this.#content;
    const length = this.#blockLength;
    if (length > maxRecordLength) throw this.#tooLong(`its block of ${length} bytes`);
    return block;
  }

  async payload(): Promise<Uint8Array<ArrayBuffer>> {
    const { bytes, damage } = await StoredRecord.unpack(this);
    if (damage !== null) throw damage;
    return bytes;
  }

  /** As `payload`, but it also gives what precedes any damage. */
  static async unpack(record: StoredRecord): Promise<Payload> {
    const { block, maxRecordLength } = record.#content;
    const length = record.#blockLength;
    const message = record.#parsed();
    if (message?.bodyStart === -1) {
      const reason = `its HTTP header is longer than ${MAX_HEADER_SIZE >> 20} MiB`;
      return { bytes: NO_BYTES, damage: StoredRecord.error(record, reason, { code: "too-large" }) };
    }
    const { bytes, fault }: Body = message === null
      ? { bytes: block }
      : await decodeBody(block.subarray(message.bodyStart), message.head.headers, maxRecordLength);
    if (length > maxRecordLength) {
      return { bytes, damage: record.#tooLong(`its block of ${length} bytes`), isPassedOver: true };
    }
    if (fault === undefined) return { bytes, damage: null };
    const damage = fault === "too long"
      ? record.#tooLong("its payload")
      : StoredRecord.error(record, fault.reason, fault);
    return { bytes, damage };
  }

  /** The block, or its start if it is past the limit. */
  static storedBytes(record: StoredRecord): Uint8Array<ArrayBuffer> {
    return record.#content.block;
  }

  static message(record: StoredRecord): HttpMessage | null {
    return record.#parsed();
  }

  /** An error that names a record. */
  static error(record: StoredRecord, reason: string, facts: Facts): Error {
    const { place, name } = record.#content;
    const offset = place.isStored ? place.offset : null;
    return readError(`the record at ${describe(place)} of ${name}`, reason, { ...facts, offset });
  }

  #parsed(): HttpMessage | null {
    if (this.#message === undefined) this.#message = parseHttp(this, this.#content.block);
    return this.#message;
  }

  #tooLong(subject: string): Error {
    const limit = `maxRecordLength, ${this.#content.maxRecordLength} bytes`;
    return StoredRecord.error(this, `${subject} is longer than ${limit}`, { code: "too-large" });
  }
}
