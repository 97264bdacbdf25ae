import type { ElementType } from "./elements.ts";

/**
 * What a parser calls, after dsiutils' `Callback`. Every member is optional, and an event that returns
 * `false` stops the parse. A callback without `configure` gets all that it has methods for.
 *
 * Text comes as `source.slice(offset, offset + length)`. `source` is usually the input itself, so
 * nothing is copied; a slice that you keep may keep the whole page in memory.
 */
export interface Callback {
  /** Asks for events, when the callback is given to a parser. The work for the rest is skipped. */
  configure?(parser: ParserConfiguration): unknown;
  /** A document begins. It resets the callback, and is safe to call any number of times. */
  startDocument?(): unknown;
  /** A start tag. `attributes` is valid during the call only: keep it with `new Map(attributes)`. */
  startElement?(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): unknown;
  /** An end tag that is in the source, and is not of a void element. */
  endElement?(element: ElementType): unknown;
  /**
   * A run of text between two pieces of markup; only one past 1 MiB may be split. `flowBroken` tells
   * whether a tag that breaks the flow came since the last call.
   */
  characters?(source: string, offset: number, length: number, flowBroken: boolean): unknown;
  /** The content of `script`, `style`, `iframe`, `noembed` or `noframes`, or with `null`, of a CDATA section. */
  cdata?(element: ElementType | null, source: string, offset: number, length: number): unknown;
  /** The text of a comment. */
  comment?(source: string, offset: number, length: number): unknown;
  /** What follows the keyword of a doctype, such as `html`. It comes with tags, and with comments. */
  doctype?(source: string, offset: number, length: number): unknown;
  /** The document has ended, or its parse was stopped. It does not come after an error. */
  endDocument?(): unknown;
}

/** What a callback can ask for. It can only switch things on. */
export interface ParserConfiguration {
  /** Whether the parser has the option `xhtml`. */
  readonly xhtml?: boolean;
  /** Asks for `startElement` and `endElement`. */
  parseTags(): void;
  /** Asks for `characters`. */
  parseText(): void;
  /** Asks for `cdata`. */
  parseCdata(): void;
  /** Asks for `comment`. */
  parseComments(): void;
  /** Asks for tags, and among their attributes for the one of this name. */
  parseAttribute(name: string): void;
  /** Asks for tags with all their attributes. */
  parseAllAttributes(): void;
  /**
   * `parseElement(name, ...attributes)` asks for the tags of one element, with these attributes. The name
   * is a string or one of `Elements`. Every parser has this method.
   */
  // An older program may implement this interface. No other type lets it omit a member that all can call.
  // deno-lint-ignore no-explicit-any
  parseElement?: any;
}
