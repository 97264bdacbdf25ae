import { isBytes } from "../../internal/bytes.ts";
import { wrongType } from "../../internal/checks.ts";
import { findEncoding, requireEncoding } from "../../internal/encodings.ts";
import { isEdgeWorker } from "../../internal/limits.ts";
import { extractMimeType } from "../../internal/mime_type.ts";
import type { PageSettings } from "./_page_input.ts";

/** How one document is read. */
export interface ParseOptions {
  /**
   * The WHATWG label of the bytes' encoding. Only a byte-order mark overrides it. An unknown label throws a
   * `RangeError`.
   */
  encoding?: string;
  /**
   * The document's Content-Type header, as it was sent. A known charset in it is the default for
   * `encoding`. `application/xhtml+xml` turns `xhtml` on, unless the parser was given that option.
   */
  contentType?: string | null;
}

/** The default of the option `maxTokenLength`. */
export function defaultTokenLimit(): number {
  return isEdgeWorker() ? 4 * 2 ** 20 : 64 * 2 ** 20;
}

/** Checks the options of one page. `xhtml` overrides the content type, unless it is `undefined`. */
export function pageSettings(
  { encoding, contentType = null }: ParseOptions,
  xhtml?: boolean,
  maxTokenLength: number = defaultTokenLimit(),
): PageSettings {
  if (contentType !== null && typeof contentType !== "string") {
    throw wrongType(contentType, "contentType", "a string or null");
  }
  const type = contentType === null ? null : extractMimeType(contentType);
  const sent = type?.charset === undefined ? null : findEncoding(type.charset.toLowerCase());
  return {
    xhtml: xhtml ?? type?.essence === "application/xhtml+xml",
    maxTokenLength,
    encoding: encoding === undefined ? sent : requireEncoding(encoding),
  };
}

export function checkChunk(chunk: unknown, role: string): string | Uint8Array {
  if (typeof chunk === "string" || isBytes(chunk)) return chunk;
  throw wrongType(chunk, role, "a string or a Uint8Array");
}

/** `map`, `forEach` and `replace` pass other things in the place of the options. */
export function onlyOptions<Options>(options: Options | undefined): Options | undefined {
  return typeof options === "object" && options !== null ? options : undefined;
}
