/** What the headers of a reply say about the file that it holds. */

export const PARTIAL_CONTENT = 206;
export const RANGE_NOT_SATISFIABLE = 416;

/** The place of a reply's body in its file. A number is `NaN` if the reply does not give it. */
export interface Extent {
  readonly from: number;
  readonly to: number;
  readonly fileSize: number;
}

/** `asked` is the start of the range in the request. */
export function extentOf({ status, headers, type }: Response, asked: number): Extent {
  const length = Number(headers.get("content-length") ?? NaN);
  const range = headers.get("content-range");
  const stated = parseContentRange(range);
  if (status !== PARTIAL_CONTENT && status !== RANGE_NOT_SATISFIABLE) {
    // Some servers send a part with status 200.
    const isPart = stated.to - stated.from < stated.fileSize && !(length >= stated.fileSize);
    return isPart ? stated : { from: 0, to: length, fileSize: length };
  }
  // A browser hides this header if it comes from another origin.
  if (range === null && type === "cors") return { from: asked, to: asked + length, fileSize: NaN };
  return stated;
}

export function parseContentRange(header: string | null): Extent {
  const [, first, last, size] = /^bytes[ =](?:(\d+)-(\d+)|\*)(?:\/(\d+))?/i.exec(header ?? "") ??
    [];
  return { from: Number(first), to: Number(last) + 1, fileSize: Number(size) };
}

/** Whether two replies show that their file has changed in between. */
export function isOtherVersion(first: Response, second: Response): boolean {
  const differs = (name: string): boolean => {
    const [one, other] = [first, second].map(({ headers }) => headers.get(name));
    return one !== null && other !== null && one !== other;
  };
  const growth = extentOf(second, 0).fileSize - extentOf(first, 0).fileSize;
  if (differs("etag") || Math.abs(growth) > 0) return true;
  // The servers behind one name may date their copies differently. A strong tag outranks the date.
  const haveTags = strongTagOf(first) !== null && strongTagOf(second) !== null;
  return !haveTags && differs("last-modified");
}

export function strongTagOf({ headers }: Response): string | null {
  const tag = headers.get("etag");
  return tag?.startsWith("W/") ? null : tag;
}

/** A value for `If-Range` that surely changes with the file (RFC 9110, section 8.8), or `null`. */
export function strongValidatorOf(response: Response): string | null {
  const { headers } = response;
  if (headers.has("etag")) return strongTagOf(response);
  const modified = headers.get("last-modified");
  // A date counts in seconds, so a new file could change again under the same date.
  const age = Date.parse(headers.get("date") ?? "") - Date.parse(modified ?? "");
  return age >= 1000 ? modified : null;
}

export function showsValidator({ headers }: Response, validator: string): boolean {
  return headers.get("etag") === validator || headers.get("last-modified") === validator;
}

/** The milliseconds that `Retry-After` asks for, or 0. */
export function retryAfterOf({ headers }: Response): number {
  const value = headers.get("retry-after")?.trim() ?? "";
  if (/^\d+(?:\.\d+)?$/.test(value)) return 1000 * Number(value);
  // The server's own clock counts, because ours may differ.
  const now = Date.parse(headers.get("date") ?? "") || Date.now();
  return Math.max(0, Date.parse(value) - now || 0);
}

/** Whether a lost connection could look like the end of the body. That is so if only the connection marks the end. */
export function mayHideCut({ headers, url }: Response): boolean {
  if (headers.has("content-length") || headers.has("transfer-encoding")) return false;
  return /close/i.test(headers.get("connection") ?? "") || url.startsWith("http:");
}

/** Whether another attempt may get another status. */
export function isPassingStatus(status: number): boolean {
  return status === 408 || status === 429 || (status >= 500 && status <= 599);
}
