import { NO_BYTES } from "../../internal/bytes.ts";
import { readError } from "../source/_errors.ts";
import type { Fields, HttpHead, WarcRecord } from "../warc.ts";
import { MAX_HEADER_SIZE } from "./_fields.ts";
import { type HttpMessage, parseHttp } from "./_http.ts";
import { type Body, decodeBody } from "./_http_body.ts";

/** A record's content, and what its errors must say. */
export interface Content {
  /** Only the start of the block, if `length` is past the limit. */
  readonly block: Uint8Array<ArrayBuffer>;
  readonly length: number;
  readonly maxRecordLength: number;
  readonly name: string;
  readonly place: string;
}

/** A payload as far as it could be unpacked. */
export interface Payload {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly damage: Error | null;
  /** The block is past the limit, and `bytes` come from its start only. */
  readonly isPassedOver?: boolean;
}

/** A record. Its HTTP message is parsed when it is first asked for. */
export class StoredRecord implements WarcRecord {
  readonly type: string;
  readonly id: string | null;
  readonly date: string | null;
  readonly url: string | null;
  readonly offset: number | null;
  readonly truncated: string | null;
  readonly headers: Fields;
  readonly #content: Content;
  #message: HttpMessage | null | undefined;

  constructor(headers: Fields, offset: number | null, content: Content) {
    const url = headers.get("WARC-Target-URI");
    this.type = headers.get("WARC-Type") ?? "";
    this.id = headers.get("WARC-Record-ID");
    this.date = headers.get("WARC-Date");
    // The grammar of WARC 1.0 had these brackets by mistake, and wget writes them.
    this.url = url?.startsWith("<") && url.endsWith(">") ? url.slice(1, -1) : url;
    this.offset = offset;
    this.truncated = headers.get("WARC-Truncated");
    this.headers = headers;
    this.#content = content;
  }

  get http(): HttpHead | null {
    return this.#parsed()?.head ?? null;
  }

  block(): Uint8Array<ArrayBuffer> {
    const { block, length, maxRecordLength } = this.#content;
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
    const { block, length, maxRecordLength } = record.#content, message = record.#parsed();
    if (message?.bodyStart === -1) {
      const reason = `its HTTP header is longer than ${MAX_HEADER_SIZE >> 20} MiB`;
      return {
        bytes: NO_BYTES,
        damage: new RangeError(`Cannot read ${record.#name()}: ${reason}`),
      };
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
      : readError(record.#name(), fault.reason, fault.cause);
    return { bytes, damage };
  }

  #parsed(): HttpMessage | null {
    if (this.#message === undefined) this.#message = parseHttp(this, this.#content.block);
    return this.#message;
  }

  #name(): string {
    return `the record at ${this.#content.place} of ${this.#content.name}`;
  }

  #tooLong(subject: string): RangeError {
    const limit = `maxRecordLength, ${this.#content.maxRecordLength} bytes`;
    return new RangeError(`Cannot read ${this.#name()}: ${subject} is longer than ${limit}`);
  }
}
