/** A page to make a row of. `{ url, html }` is enough. */
export interface PageInput {
  /** The address of the page. It may be empty. */
  readonly url: string;
  /** Bytes are in the page's own encoding. It is `null` for a page that comes as text, as in a WET file. */
  readonly html: string | Uint8Array | null;
  /** The `Content-Type`, which may name the encoding of `html`. */
  readonly contentType?: string | null;
}

/** A page of a crawl. It is plain data, and stays valid after the loop has moved on. */
export interface Page extends PageInput {
  /** Bytes are in the page's own encoding. It is `null` for a page that comes as text, as in a WET file. */
  readonly html: string | Uint8Array<ArrayBuffer> | null;
  /** The `Content-Type`, for the HTML parser's option of that name. */
  readonly contentType: string | null;
  /** The HTTP headers of the reply, by lower-case name, without cookies. Commas join repeated ones. */
  readonly headers: Record<string, string> | null;
  /** The values of `X-Robots-Tag`, apart. One of them may be meant for a single crawler. */
  readonly robotsTags: string[];
  /** The ID of its record, or the `id` of its line of JSON. */
  readonly id: string | number | null;
  /** The date of its record, or the `date` of its line of JSON, as written. */
  readonly date: string | number | null;
  /** The name of its input, without the secrets of a URL. A stream has none. */
  readonly file: string | null;
  /** The folder from which the path of an HTML file counts. */
  readonly root: string | null;
  /** Whether its file is hidden or a backup, and was found in a folder. */
  readonly isPrivate: boolean;
  /** The byte offset of its record in the archive. */
  readonly offset: number | null;
  /** Its line in JSON Lines, from 1. In a shard, it counts from the start of the shard. */
  readonly line: number | null;
  /** The bytes of the page as it was stored, or of its line of JSON. */
  readonly size: number;
  /** Whether the crawler cut the page short, or it has `damage`. It is `null` if the input does not say. */
  readonly truncated: boolean | null;
  /** Why this is only a part of the page. */
  readonly damage: string | null;
  /** The fields that come ready-made, such as the `text` of a WET record or of an earlier row. */
  readonly known: Readonly<Record<string, unknown>>;
  /** The other keys of its line of JSON, if there are any. */
  readonly extra: Record<string, unknown> | null;
}
