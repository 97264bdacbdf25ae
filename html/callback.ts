import type { ElementType } from "./elements.ts";

/**
 * The event handlers that a parser calls. The interface follows dsiutils' `Callback`. Every method is
 * optional. A handler stops the parse by returning `false`. A callback without `configure` gets every event
 * that it has a method for.
 *
 * The text of an event is `source.slice(offset, offset + length)`. `source` is usually the input itself, so
 * nothing is copied. A slice that you keep may keep the whole page in memory.
 *
 * Be careful with short arrow functions: `(element) => element === Elements.a && count++` returns
 * `false` for most tags, and so stops the parse.
 */
export interface Callback {
  /** Asks for events. A parser calls it when it gets the callback, and skips the work for other events. */
  configure?(parser: ParserConfiguration): unknown;
  /** A document begins. It resets the callback, and is safe to call any number of times. */
  startDocument?(): unknown;
  /**
   * A start tag. `attributes` is valid during the call only: keep it with `new Map(attributes)`.
   *
   * `JSON.stringify` can write it too. Attribute names are in lower case. The first of two equal
   * names wins. A missing value is `""`.
   */
  startElement?(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): unknown;
  /** An end tag that is in the source, and is not of a void element. With `balanced`, the end of any element. */
  endElement?(element: ElementType): unknown;
  /**
   * A run of text between two pieces of markup. Only a run longer than 1 MiB may be split.
   *
   * Character references are decoded, and newlines are normalized.
   *
   * @param flowBroken Whether a tag with `breaksFlow` came since the last call.
   */
  characters?(source: string, offset: number, length: number, flowBroken: boolean): unknown;
  /**
   * The content of `script`, `style`, `iframe`, `noembed`, `noframes` or a CDATA section.
   *
   * @param element `null` for a CDATA section.
   */
  cdata?(element: ElementType | null, source: string, offset: number, length: number): unknown;
  /** The text of a comment. */
  comment?(source: string, offset: number, length: number): unknown;
  /** The text after `<!DOCTYPE`, such as `html`. Asking for tags or comments turns this event on. */
  doctype?(source: string, offset: number, length: number): unknown;
  /** The document has ended, or its parse was stopped. It is not called after an error. */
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
  /** Asks for all tags, and for the attribute with this name. */
  parseAttribute(name: string): void;
  /** Asks for tags with all their attributes. */
  parseAllAttributes(): void;
  /**
   * `parseElement(name, ...attributes)` asks for the tags of one element, with these attributes. The name
   * is a string or one of `Elements`. Every parser has this method.
   */
  // An older program may implement this interface without this method. Only `any` allows that, and also
  // lets callers use the method with no check.
  // deno-lint-ignore no-explicit-any
  parseElement?: any;
}
