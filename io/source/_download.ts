import { describeIgnoredProxy } from "../../internal/proxy.ts";
import { codeOf, messageOf, readError } from "../../internal/read_errors.ts";
import { fetchRaw } from "./_fetch_raw.ts";
import { Fingerprint } from "./_fingerprint.ts";
import { cancelBody, openReply, statusError } from "./_open_reply.ts";
import {
  type Extent,
  extentOf,
  isOtherVersion,
  isPassingStatus,
  PARTIAL_CONTENT,
  RANGE_NOT_SATISFIABLE,
  retryAfterOf,
  showsValidator,
  strongValidatorOf,
} from "./_reply_facts.ts";
import { LONGEST_RETRY_AFTER_MS, Retries, Setback, type WhenBusy } from "./_retry.ts";
import type { OpenSource } from "./_source.ts";

/** What to fetch. */
export interface Target {
  readonly url: URL;
  readonly name: string;
  readonly headers: Record<string, string>;
  readonly retries: number;
  readonly whenBusy?: WhenBusy;
  /** Without it, the whole file is wanted. */
  readonly range?: { readonly from: number; readonly to?: number };
}

/** Any other 2xx status, such as "202 Accepted", does not come with the file. */
const STATUSES_WITH_FILE = [200, 203, 204, PARTIAL_CONTENT];
/** An unknown host, a bad certificate and a missing permission stay as they are. */
const LASTING_FAILURE = /ENOTFOUND|CERT|NotCapable|PermissionDenied/;
/** The body of a reply that says that no byte is left. */
const NO_BODY: OpenSource = { read: () => Promise.resolve(null), close: () => Promise.resolve() };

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
  /** Where the latest request has asked to start. */
  #asked = 0;
  /** The place of the body in the file, if its bytes are those of the file. */
  #extent: Extent | undefined;
  /** The content codings of a body that is a range. */
  #rangeCodings = "";
  #fingerprint: Fingerprint | undefined;
  #repeated: Fingerprint | undefined;

  constructor(target: Target) {
    this.#target = target;
    this.#from = this.#reached = target.range?.from ?? 0;
    this.#retries = new Retries(target.retries, this.#closing.signal, target.whenBusy);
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
    const body = this.#body;
    const request = this.#request;
    this.#body = this.#request = undefined;
    await (body === undefined ? request?.abort() : body.close());
  }

  /** `next` is the end of a sound reply that held only a part of what was asked for. */
  async #connect(next?: number): Promise<OpenSource> {
    const { name, range, retries } = this.#target;
    const validator = this.#validator;
    const from = this.#asked = next ?? (validator === null ? this.#from : this.#reached);
    const headers = { ...this.#target.headers };
    if (range !== undefined || from > 0) {
      headers.range = `bytes=${from}-${range?.to === undefined ? "" : range.to - 1}`;
    }
    if (from > this.#from && validator !== null) headers["if-range"] = validator;
    const { response, isRaw } = await this.#fetch(headers, this.#request = new AbortController());
    const extent = extentOf(response, from);
    const isFirst = this.#first === undefined;
    try {
      this.#checkStatus(response);
      if (!isFirst) await this.#checkVersion(response);
      this.#checkExtent(response, from, headers.range);
    } catch (failure) {
      cancelBody(response);
      throw failure;
    }
    if (response.status === RANGE_NOT_SATISFIABLE) {
      cancelBody(response);
      this.#end = this.#bodyAt = this.#reached;
      this.#rangeCodings = "";
      return this.#body = NO_BODY;
    }

    const body = this.#body = await openReply(response, name, isRaw);
    const codings = body.contentCodings!.names.join(", ");
    // A body that `fetch` has unpacked has other positions than the file. Another origin hides that.
    const hasPositions = isRaw || (codings === "" && response.type !== "cors");
    this.#bodyAt = extent.from;
    this.#extent = hasPositions ? extent : undefined;
    this.#rangeCodings = isRaw && response.status === PARTIAL_CONTENT ? codings : "";
    if (hasPositions) this.#learnEnd(extent);
    if (isFirst) {
      this.#first = response;
      if (hasPositions) this.#validator = strongValidatorOf(response);
      if (retries > 0 && this.#validator === null) this.#fingerprint = new Fingerprint();
    }
    if (extent.from === this.#from) this.#repeated = this.#fingerprint && new Fingerprint();
    return body;
  }

  /** Any reply may be the first to give the size of the file. */
  #learnEnd({ to, fileSize }: Extent): void {
    const { range } = this.#target;
    if (fileSize >= 0) this.#end = Math.min(range?.to ?? Infinity, fileSize);
    else if (to >= 0 && !(this.#end >= to)) {
      // After a part of a file of unknown size, only status 416 shows that no more follows.
      this.#end = range === undefined ? Infinity : Math.min(range.to ?? to, to);
    }
  }

  #fetch(
    headers: Record<string, string>,
    { signal }: AbortController,
  ): ReturnType<typeof fetchRaw> {
    const { url, name, range } = this.#target;
    this.#closing.signal.throwIfAborted();
    const answer = fetchRaw(url, headers, signal, range?.from).catch((cause) => {
      const reason = messageOf(cause) + describeIgnoredProxy(url);
      const error = readError(name, reason, { cause, code: "http" });
      const isLasting = !url.protocol.startsWith("http") ||
        LASTING_FAILURE.test([cause?.name, codeOf(cause), codeOf(cause?.cause)].join());
      throw isLasting ? error : new Setback(error);
    });
    return this.#retries.unlessStalled(
      answer,
      (seconds) => {
        const reason = `the server did not answer in ${seconds} s${describeIgnoredProxy(url)}`;
        return readError(name, reason, { code: "http" });
      },
    );
  }

  #checkStatus(response: Response): void {
    const { name } = this.#target;
    const { status } = response;
    if (isPassingStatus(status)) {
      const wait = retryAfterOf(response);
      if (wait <= LONGEST_RETRY_AFTER_MS) throw new Setback(statusError(name, status), wait);
      throw statusError(name, status, `, and asks for a wait of ${Math.ceil(wait / 60_000)} min`);
    }
    if (status === RANGE_NOT_SATISFIABLE && this.#first !== undefined) {
      const { fileSize } = extentOf(response, 0);
      // All bytes had come, and only the mark of the end was lost.
      if (fileSize === this.#reached && this.#validator !== null) return;
      if (fileSize >= 0) throw this.#changed();
    }
    if (!STATUSES_WITH_FILE.includes(status)) throw statusError(name, status);
  }

  async #checkVersion(response: Response): Promise<void> {
    const first = this.#first!;
    const validator = this.#validator;
    const { status } = response;
    const [coding, firstCoding] = [response, first].map((it) => it.headers.get("content-encoding"));
    const isRecoded = status !== RANGE_NOT_SATISFIABLE && coding !== firstCoding;
    if (isRecoded || isOtherVersion(first, response)) throw this.#changed();
    if (validator === null || showsValidator(response, validator)) return;
    // A server may ignore `If-Range`. So the head of the whole file must vouch for a bare range.
    const isRange = status === PARTIAL_CONTENT || status === RANGE_NOT_SATISFIABLE;
    if (!isRange || !showsValidator(await this.#fetchHead(), validator)) throw this.#changed();
  }

  /** It uses GET, because a signed URL is valid for one method only. */
  async #fetchHead(): Promise<Response> {
    const request = new AbortController();
    const abort = (): void => request.abort();
    this.#closing.signal.addEventListener("abort", abort);
    try {
      const { response } = await this.#fetch(this.#target.headers, request);
      cancelBody(response);
      this.#checkStatus(response);
      return response;
    } finally {
      this.#closing.signal.removeEventListener("abort", abort);
      abort();
    }
  }

  /** The reply should start at `from`. */
  #checkExtent(response: Response, from: number, rangeHeader?: string): void {
    const { status } = response;
    const extent = extentOf(response, from);
    if (status === RANGE_NOT_SATISFIABLE) return;
    if (rangeHeader === undefined) {
      const isSizeUnknown = status !== PARTIAL_CONTENT && Number.isNaN(extent.fileSize);
      if (isSizeUnknown || (extent.from === 0 && extent.to === extent.fileSize)) return;
      const reason =
        `the server answered with HTTP status ${status}, and sent only a part of the file`;
      throw this.#refusal(reason, status);
    }
    // A server that cannot resume starts over. The bytes that were given are then skipped.
    if (extent.from === from || extent.from === this.#from) return;
    throw this.#refusal(`the server did not honour "Range: ${rangeHeader}"`, status);
  }

  async #read(): Promise<Uint8Array | null> {
    for (let next: number | undefined;;) {
      const chunk = await this.#readBody(this.#body ?? await this.#connect(next));
      this.#checkRangeSize(chunk);
      if (chunk === null) {
        if (!(this.#bodyAt < this.#reached || this.#reached < this.#end)) return null;
        if (!this.#isAtCap) {
          throw new Setback(this.#truncated(`it ends after byte ${this.#bodyAt}`));
        }
        next = this.#bodyAt;
        await this.#disconnect();
        continue;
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

  /** Whether the body was a whole range that has brought us further. Some servers cap each range. */
  get #isAtCap(): boolean {
    const extent = this.#extent;
    return extent?.to === this.#bodyAt && extent.to > this.#asked && extent.to !== extent.fileSize;
  }

  /** A range of a stored ".gz" file may have a coding. A range that was packed for the trip has another size. */
  #checkRangeSize(chunk: Uint8Array | null): void {
    if (this.#rangeCodings === "") return;
    const left = this.#extent!.to - this.#bodyAt;
    if (!(chunk === null ? left > 0 : chunk.length > left)) return;
    const header = `"Content-Encoding: ${this.#rangeCodings}"`;
    const reason =
      `the server sent a range with ${header} and a wrong size. Serve the file without it`;
    throw this.#refusal(reason, PARTIAL_CONTENT);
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

  #refusal(reason: string, status: number): Error {
    return readError(this.#target.name, reason, { code: "http", status });
  }

  #changed(): Error {
    const facts = { code: "http", offset: this.#reached } as const;
    return readError(this.#target.name, "the file has changed during the download", facts);
  }
}
