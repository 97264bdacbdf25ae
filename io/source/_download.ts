import { codeOf, messageOf, readError } from "./_errors.ts";
import { fetchRaw } from "./_fetch_raw.ts";
import { cancelBody, openReply, statusError } from "./_open_reply.ts";
import {
  extentOf,
  isOtherVersion,
  PARTIAL_CONTENT,
  retryAfterOf,
  strongValidatorOf,
} from "./_reply_facts.ts";
import { LONGEST_RETRY_AFTER_MS, Retries, Setback } from "./_retry.ts";
import type { OpenSource } from "./_source.ts";

/** What to fetch. */
export interface Target {
  readonly url: URL;
  readonly name: string;
  readonly headers: Record<string, string>;
  readonly retries: number;
  /** Without it, the whole file is wanted. */
  readonly range?: { readonly from: number; readonly to?: number };
}

/** Any other 2xx status, such as "202 Accepted", does not come with the file. */
const STATUSES_WITH_FILE = [200, 203, 204, PARTIAL_CONTENT];
const PASSING_STATUS = /^(?:408|429|5..)$/;
/** An unknown host, a bad certificate and a missing permission stay as they are. */
const LASTING_FAILURE = /ENOTFOUND|CERT|NotCapable|PermissionDenied/;

/** The bytes of a URL. After a failure, it goes on from the byte that it has reached. */
export class Download {
  readonly #target: Target;
  readonly #from: number;
  readonly #closing = new AbortController();
  readonly #retries: Retries;
  #request: AbortController | undefined;
  #body: OpenSource | undefined;
  #first: Response | undefined;
  /** Without it, a retry must read the file from its start, and compare fingerprints. */
  #validator: string | null = null;
  /** Positions in the file: of the next byte to give, of the body's next byte, and of the promised end. */
  #reached: number;
  #bodyAt = 0;
  #end = NaN;
  #fingerprint: Fingerprint | undefined;
  #repeated: Fingerprint | undefined;

  constructor(target: Target) {
    this.#target = target;
    this.#from = this.#reached = target.range?.from ?? 0;
    this.#retries = new Retries(target.retries, this.#closing.signal);
  }

  async open(signal: AbortSignal): Promise<OpenSource> {
    signal.throwIfAborted();
    const close = (): Promise<void> => {
      this.#closing.abort();
      return this.#disconnect();
    };
    signal.addEventListener("abort", close);
    try {
      const body = await this.#retries.run(() => this.#attempt(() => this.#connect()));
      const read = (): Promise<Uint8Array | null> =>
        this.#retries.run(() => this.#attempt(() => this.#read()));
      return { ...body, reply: this.#first, read, close };
    } finally {
      signal.removeEventListener("abort", close);
    }
  }

  async #attempt<T>(step: () => Promise<T>): Promise<T> {
    try {
      return await step();
    } catch (failure) {
      await this.#disconnect();
      throw failure;
    }
  }

  async #disconnect(): Promise<void> {
    const body = this.#body, request = this.#request;
    this.#body = this.#request = undefined;
    await (body === undefined ? request?.abort() : body.close());
  }

  async #connect(): Promise<OpenSource> {
    const { name, range, retries } = this.#target, validator = this.#validator;
    const from = validator === null ? this.#from : this.#reached;
    const headers = { ...this.#target.headers };
    if (range !== undefined || from > 0) {
      headers.range = `bytes=${from}-${range?.to === undefined ? "" : range.to - 1}`;
    }
    if (from > this.#from) headers["if-range"] = validator!;
    const { response, isRaw } = await this.#fetch(headers);
    const failure = this.#check(response, from, headers.range);
    if (failure !== undefined) {
      cancelBody(response);
      throw failure;
    }

    const body = this.#body = await openReply(response, name, isRaw);
    const extent = extentOf(response, from);
    this.#bodyAt = extent.from;
    if (this.#first === undefined) {
      this.#first = response;
      // A body that `fetch` has unpacked has other positions than the file. Another origin hides that.
      const mayBeUnpacked = body.contentCodings!.names.length > 0 || response.type === "cors";
      if (isRaw || !mayBeUnpacked) {
        this.#validator = strongValidatorOf(response);
        this.#end = Math.min(range?.to ?? Infinity, extent.fileSize);
      }
      if (retries > 0 && this.#validator === null) this.#fingerprint = new Fingerprint();
    }
    this.#repeated = this.#fingerprint && new Fingerprint();
    return body;
  }

  #fetch(headers: Record<string, string>): ReturnType<typeof fetchRaw> {
    const { url, name } = this.#target;
    this.#closing.signal.throwIfAborted();
    this.#request = new AbortController();
    const answer = fetchRaw(url, headers, this.#request.signal).catch((cause) => {
      const error = readError(name, messageOf(cause), {
        cause,
        code: codeOf(cause) === undefined ? "http" : undefined,
      });
      const isLasting = !url.protocol.startsWith("http") ||
        LASTING_FAILURE.test([cause?.name, codeOf(cause), codeOf(cause?.cause)].join());
      throw isLasting ? error : new Setback(error);
    });
    return this.#retries.unlessStalled(
      answer,
      (seconds) => readError(name, `the server did not answer in ${seconds} s`, { code: "http" }),
    );
  }

  /** Why a reply is of no use, if so. It should start at `from`. */
  #check(response: Response, from: number, rangeHeader?: string): Error | Setback | undefined {
    const { name, range } = this.#target, { status } = response;
    const refuse = (reason: string): Error => readError(name, reason, { code: "http", status });
    if (PASSING_STATUS.test(`${status}`)) {
      const wait = retryAfterOf(response);
      if (wait <= LONGEST_RETRY_AFTER_MS) return new Setback(statusError(name, status), wait);
      return statusError(name, status, `, and asks for a wait of ${Math.ceil(wait / 60_000)} min`);
    }
    if (!STATUSES_WITH_FILE.includes(status)) return statusError(name, status);
    if (this.#first !== undefined && !this.#isSameFile(response)) return this.#changed();
    const extent = extentOf(response, from);
    if (rangeHeader === undefined) {
      const isWhole = extent.from === 0 && extent.to === extent.fileSize;
      if (status !== PARTIAL_CONTENT || isWhole) return undefined;
      return refuse("the server answered with HTTP status 206, and sent only a part of the file");
    }
    // A server that cannot resume starts over. The bytes that were given are then skipped.
    if (extent.from === from || extent.from === (range?.from ?? 0)) return undefined;
    return refuse(`the server did not honour "Range: ${rangeHeader}"`);
  }

  #isSameFile(response: Response): boolean {
    const first = this.#first!, validator = this.#validator;
    const [coding, firstCoding] = [response, first].map((it) => it.headers.get("content-encoding"));
    // A server sends a range only if `If-Range` holds. A whole file must show its version itself.
    const isVouchedFor = validator === null || response.status === PARTIAL_CONTENT ||
      strongValidatorOf(response) === validator;
    return isVouchedFor && coding === firstCoding && !isOtherVersion(first, response);
  }

  async #read(): Promise<Uint8Array | null> {
    for (;;) {
      const chunk = await this.#readBody(this.#body ?? await this.#connect());
      if (chunk === null) {
        if (!(this.#bodyAt < this.#reached || this.#reached < this.#end)) return null;
        throw new Setback(this.#truncated(`it ends after byte ${this.#bodyAt}`));
      }
      const known = Math.min(chunk.length, this.#reached - this.#bodyAt);
      this.#bodyAt += chunk.length;
      if (known > 0) this.#repeated?.add(chunk.subarray(0, known));
      if (this.#bodyAt < this.#reached) continue;
      if (this.#repeated?.differsFrom(this.#fingerprint!)) throw this.#changed();
      this.#repeated = undefined;
      if (known === chunk.length) continue;

      const fresh = chunk.subarray(known);
      this.#fingerprint?.add(fresh);
      this.#reached += fresh.length;
      this.#retries.reset();
      return fresh;
    }
  }

  #readBody(body: OpenSource): Promise<Uint8Array | null> {
    return this.#retries.unlessStalled(
      body.read().catch((error) => Promise.reject(new Setback(error))),
      (seconds) => this.#truncated(`the server sent nothing for ${seconds} s`),
    );
  }

  #truncated(reason: string): Error {
    const facts = { code: "truncated", offset: this.#reached } as const;
    return readError(this.#target.name, `the reply is truncated (${reason})`, facts);
  }

  #changed(): Error {
    const facts = { code: "http", offset: this.#reached } as const;
    return readError(this.#target.name, "the file has changed during the download", facts);
  }
}

/** 64 bits of hash, from two multiplicative lanes. They guard against chance, and not against forgery. */
class Fingerprint {
  #low = 0;
  #high = 0;

  add(bytes: Uint8Array): void {
    let low = this.#low, high = this.#high;
    for (let i = 0; i < bytes.length; i++) {
      low = Math.imul(low ^ bytes[i], 0x01000193) + 1 | 0;
      high = Math.imul(high << 5 | high >>> 27, 0x9e3779b1) ^ low;
    }
    this.#low = low;
    this.#high = high;
  }

  differsFrom(other: Fingerprint): boolean {
    return this.#low !== other.#low || this.#high !== other.#high;
  }
}
